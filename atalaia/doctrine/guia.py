"""The guias de comando of SGO art. 42: for rural fires, for structural ones, and a plain one of ours.

BOXES and FIGURES are the rural guia's. A name means the same in every guia, so answers need not say which.
"""

from dataclasses import dataclass
from typing import Any

from django.utils.functional import Promise
from django.utils.translation import pgettext_lazy

from atalaia.doctrine.wording import term
from atalaia.inputs.names import fold


@dataclass(frozen=True)
class Box:
    section: str  # VEJO, FAÇO or PEÇO
    label: Promise
    options: dict[str, Promise | str]
    multiple: bool = False


BOXES = {
    "intensity": Box(
        "VEJO",
        pgettext_lazy("guia", "Intensity"),
        {"low": pgettext_lazy("guia", "Low"), "high": pgettext_lazy("guia", "High")},
    ),
    "fuel": Box(
        "VEJO",
        pgettext_lazy("guia", "Burning in"),
        {
            "pine": pgettext_lazy("guia", "Pine"),
            "eucalyptus": pgettext_lazy("guia", "Eucalyptus"),
            "mixed": pgettext_lazy("guia", "Mixed stand"),
            "scrub": pgettext_lazy("guia", "Scrub"),
            "farmland": pgettext_lazy("guia", "Farmland"),
        },
        multiple=True,
    ),
    "spread": Box(
        "VEJO",
        pgettext_lazy("guia", "Spread"),
        {"surface": pgettext_lazy("guia", "Surface"), "crown": pgettext_lazy("guia", "Crown")},
    ),
    "slope": Box(
        "VEJO",
        pgettext_lazy("guia", "Slope"),
        {
            "flat": pgettext_lazy("guia", "Flat"),
            "gentle": pgettext_lazy("guia", "Gentle"),
            "moderate": pgettext_lazy("guia", "Moderate"),
            "steep": pgettext_lazy("guia", "Steep"),
        },
    ),
    "heading": Box(
        "VEJO",
        pgettext_lazy("guia", "Heading"),
        {point: point for point in ("N", "NE", "E", "SE", "S", "SW", "W", "NW")},
    ),
    "access": Box(
        "VEJO",
        pgettext_lazy("guia", "Access"),
        {
            "good": pgettext_lazy("guia", "Good"),
            "difficult": pgettext_lazy("guia", "Difficult"),
            "none": pgettext_lazy("guia", "No access"),
            "paved": pgettext_lazy("guia", "Paved road"),
            "track": pgettext_lazy("guia", "Dirt road"),
            "off_road": pgettext_lazy("guia", "Off-road"),
        },
        multiple=True,
    ),
    "sensitive_points": Box(
        "VEJO",
        pgettext_lazy("guia", "Sensitive points"),
        {
            "homes": pgettext_lazy("guia", "Homes"),
            "industry": pgettext_lazy("guia", "Industry"),
            "commerce": pgettext_lazy("guia", "Commerce"),
            "other": pgettext_lazy("guia", "Other"),
        },
        multiple=True,
    ),
    "doing": Box(
        "FAÇO",
        pgettext_lazy("guia", "Doing"),
        {
            "head_attack": pgettext_lazy("guia", "Head attack"),
            "flank_attack": pgettext_lazy("guia", "Flank attack"),
            "mop_up": pgettext_lazy("guia", "Mop-up"),
            "defence": pgettext_lazy("guia", "Defending a sensitive point"),
        },
        multiple=True,
    ),
}


@dataclass(frozen=True)
class Figure:
    section: str
    label: Promise | str
    minimum: int
    maximum: int


FIGURES = {
    "wind_kmh": Figure("VEJO", pgettext_lazy("guia", "Wind, km/h"), 0, 300),
    "temperature_c": Figure("VEJO", pgettext_lazy("guia", "Air, °C"), -30, 60),
    "humidity_percent": Figure("VEJO", pgettext_lazy("guia", "Humidity, %"), 0, 100),
    "brigades": Figure("PEÇO", pgettext_lazy("guia", "Brigades requested"), 0, 99),
    "groups": Figure("PEÇO", pgettext_lazy("guia", "Groups requested"), 0, 99),
    "aircraft": Figure("PEÇO", pgettext_lazy("guia", "Aircraft requested"), 0, 99),
}

STRUCTURAL_BOXES = {
    "flames": Box(
        "VEJO",
        pgettext_lazy("guia", "Fire"),
        {"showing": pgettext_lazy("guia", "Showing"), "not_showing": pgettext_lazy("guia", "Not showing")},
    ),
    "premises": Box(
        "VEJO",
        pgettext_lazy("guia", "Burning in"),
        {
            "home": pgettext_lazy("guia", "Dwelling"),
            "commerce": pgettext_lazy("guia", "Commerce"),
            "industry": pgettext_lazy("guia", "Industry"),
            "other": pgettext_lazy("guia", "Other"),
        },
        multiple=True,
    ),
    "building": Box(
        "VEJO",
        pgettext_lazy("guia", "Building"),
        {
            "house": pgettext_lazy("guia", "Single-family"),
            "high_rise": pgettext_lazy("guia", "High-rise"),
            "public": pgettext_lazy("guia", "Public use"),
            "care": pgettext_lazy("guia", "Hospital, care home or school"),
            "security": pgettext_lazy("guia", "Military or security"),
            "other": pgettext_lazy("guia", "Other"),
        },
    ),
    "extension": Box(
        "VEJO",
        pgettext_lazy("guia", "Spread"),
        {"horizontal": pgettext_lazy("guia", "Horizontal"), "vertical": pgettext_lazy("guia", "Vertical")},
        multiple=True,
    ),
    "hydrants": Box(
        "VEJO",
        pgettext_lazy("guia", "Hydrants"),
        {"pillar": pgettext_lazy("guia", "Pillar hydrant"), "other": pgettext_lazy("guia", "Other")},
    ),
    "sensitive_points": BOXES["sensitive_points"],
    "operations": Box(
        "FAÇO",
        pgettext_lazy("guia", "Doing"),
        {
            "reconnaissance": pgettext_lazy("guia", "Reconnaissance"),
            "rescue": pgettext_lazy("guia", "Rescue"),
            "laying_out": pgettext_lazy("guia", "Laying out lines"),
            "exposures": pgettext_lazy("guia", "Protecting exposures"),
            "offensive": pgettext_lazy("guia", "Offensive strategy"),
            "defensive": pgettext_lazy("guia", "Defensive strategy"),
            "mop_up": pgettext_lazy("guia", "Mop-up"),
            "watch": pgettext_lazy("guia", "Watch"),
        },
        multiple=True,
    ),
}

STRUCTURAL_FIGURES = {
    name: Figure("PEÇO", label, 0, 99)
    for name, label in (
        ("engines", "VUCI/VECI"),
        ("tankers", "VTT"),
        ("ladders", "VE/VP"),
        ("ambulances", "ABSC/ABTD/ABTM"),
        ("medical_cars", "VMER"),
        ("municipal_services", "SMPC"),
        ("command_officers", pgettext_lazy("guia", "Command officers")),
    )
}

ALL_BOXES = BOXES | STRUCTURAL_BOXES
ALL_FIGURES = FIGURES | STRUCTURAL_FIGURES

GUIAS: dict[str, tuple[dict[str, Box], dict[str, Figure]]] = {
    "rural": (BOXES, FIGURES),
    "structural": (STRUCTURAL_BOXES, STRUCTURAL_FIGURES),
    "plain": ({"sensitive_points": BOXES["sensitive_points"]}, {}),
}
BY_NATURE = {"31": "rural", "21": "structural"}  # by the first two digits

# What a figure under PEÇO asks for, where the forces have a name for it. The rest are asked for in words.
REQUESTED = {
    "brigades": "BCIN",
    "groups": "GCIN",
    "aircraft": "aircraft",
    "tankers": "VTT",
    "engines": "VUCI",
    "ambulances": "ABSC",
}

LINES = {
    "location": ("ESTOU", pgettext_lazy("guia", "I am at")),
    "coordinates": ("ESTOU", pgettext_lazy("guia", "Coordinates")),
    "channel": ("ESTOU", pgettext_lazy("guia", "Manoeuvre channel")),
    "cos": ("ESTOU", pgettext_lazy("guia", "COS, rank and name")),
    "other_requests": ("PEÇO", pgettext_lazy("guia", "Other requests")),
}

SECTIONS = ("ESTOU", "VEJO", "FAÇO", "PEÇO")


def describe(answers: dict[str, str | int | list[str]]) -> list[tuple[str, str]]:
    """Each section that has answers, with them in words."""
    parts: dict[str, list[str]] = {section: [] for section in SECTIONS}
    for name, box in ALL_BOXES.items():
        if answer := answers.get(name):
            ticked = answer if isinstance(answer, list) else [str(answer)]
            said = ", ".join(str(box.options[key]) for key in ticked)
            repeats_section = fold(str(box.label)) == fold(term(box.section))
            parts[box.section].append(said if repeats_section else f"{box.label}: {said}")
    for name, figure in ALL_FIGURES.items():
        if answers.get(name) is not None:
            parts[figure.section].append(f"{figure.label}: {answers[name]}")
    for name, (section, label) in LINES.items():
        if answers.get(name):
            parts[section].append(f"{label}: {answers[name]}")
    return [(section, " · ".join(said)) for section, said in parts.items() if said]


def guia_for(nature: str) -> str:
    return BY_NATURE.get(nature[:2], "plain")


def requests_in(answers: dict[str, Any]) -> tuple[dict[str, int], str]:
    """What PEÇO asks for: by kind of force, and in words."""
    asked = {
        n: answers[n] for n, figure in ALL_FIGURES.items() if figure.section == "PEÇO" and answers.get(n)
    }
    words = [f"{count} {ALL_FIGURES[name].label}" for name, count in asked.items() if name not in REQUESTED]
    needs = {REQUESTED[name]: count for name, count in asked.items() if name in REQUESTED}
    return needs, "; ".join(filter(None, [*words, answers.get("other_requests")]))
