"""A stand-in force for Castilla-La Mancha. The towns are real; every base, unit and zone is invented."""

from collections import Counter

from atalaia.autodispatch.zones import save_zone
from atalaia.resources.commands.groups import form_group
from atalaia.resources.commands.roster import RosterLine, save_units
from atalaia.territory.atlas import current_atlas
from atalaia.territory.places import Place, all_places
from atalaia.timeline.actors import Actor

# By the letters of its call signs, the towns of each province's bases. The capital is first.
TOWNS = {
    "AB": ["Albacete", "Yeste", "Alcaraz", "Hellín", "Almansa", "Molinicos"],
    "CR": [
        "Ciudad Real",
        "Piedrabuena",
        "Almadén",
        "Fuencaliente",
        "Viso del Marqués",
        "Retuerta del Bullaque",
    ],
    "CU": ["Cuenca", "Priego", "Cañete", "Beteta", "Motilla del Palancar", "Huete"],
    "GU": [
        "Guadalajara",
        "Cogolludo",
        "Sigüenza",
        "Molina de Aragón",
        "Cifuentes",
        "Sacedón",
        "Atienza",
        "Zaorejas",
    ],
    "TO": ["Toledo", "Talavera de la Reina", "Los Yébenes", "Los Navalucillos", "Almorox", "Oropesa"],
}
AT_EVERY_BASE = ["JEFE-ZONA", "BRIGADA", "BRIGADA", "BRIGADA", "AUTOBOMBA", "AUTOBOMBA", "PATRULLA"]
# What each base has besides, by its place in the list.
BESIDES = [
    ["COMARCAL", "NODRIZA", "SANITARIO", "MAQUINARIA", "BOMBEROS"],
    ["BIFOR-B", "AB-RETEN", "MAQUINARIA"],
    ["COMARCAL", "ACT", "NODRIZA"],
    ["BIFOR-B", "AB-RETEN", "COMARCAL"],
    ["MAQUINARIA", "BIFOR-B", "COMARCAL"],
]
REGIONAL = {"Toledo": ["PMA", "UNAP", "ACO", "AEREO-REG"], "Cuenca": ["BIFOR-A", "UNAP", "ACO", "PMA"]}
LETTERS = {
    "JEFE-ZONA": "JZ",
    "BRIGADA": "BT",
    "AUTOBOMBA": "AUT",
    "PATRULLA": "PAT",
    "COMARCAL": "CC",
    "NODRIZA": "NOD",
    "MAQUINARIA": "MAQ",
    "SANITARIO": "SAN",
    "BOMBEROS": "BOM",
    "AB-RETEN": "ABR",
}
ZONED = ("JEFE-ZONA", "BRIGADA", "AUTOBOMBA", "AB-RETEN")
# Teams kept formed to go to another province, each from the spare units of one base.
STANDING_TEAMS = {"Equipo Cuenca 1": "Priego", "Equipo Cuenca 2": "Beteta", "Equipo Toledo 1": "Toledo"}


def seats(territory: str) -> dict[str, Place]:
    return {
        place.name: place for place in all_places(current_atlas(), territory) if place.kind == "municipality"
    }


def raise_force(actor: Actor, territory: str) -> None:
    towns, numbers, at = seats(territory), Counter[str](), dict[str, list[RosterLine]]()
    for province, names in TOWNS.items():
        for index, name in enumerate(names):
            kinds = [
                *AT_EVERY_BASE,
                *(BESIDES[index] if index < len(BESIDES) else ()),
                *REGIONAL.get(name, ()),
            ]
            for kind in kinds:
                prefix = f"{LETTERS.get(kind, kind)} {province}"
                numbers[prefix] += 1
                line = RosterLine(
                    f"{prefix}-{numbers[prefix]:02d}",
                    kind,
                    f"Base {name} (demo)",
                    towns[name].point,
                    "SEIF (demo)",
                )
                at.setdefault(name, []).append(line)
    save_units(actor, [line for lines in at.values() for line in lines])
    for team, name in STANDING_TEAMS.items():
        form_group(actor, "EQUIPO", name=team, units=[line.unit for line in at[name][2:5]])
    for names in TOWNS.values():
        _draw_zones(actor, [towns[name] for name in names], list(towns.values()), at)


def _draw_zones(
    actor: Actor, bases: list[Place], towns: list[Place], at: dict[str, list[RosterLine]]
) -> None:
    """Each municipality of the province goes to its nearest base."""
    zones: dict[str, list[str]] = {base.name: [] for base in bases}
    for town in towns:
        if town.municipality.subregion == bases[0].municipality.subregion:
            zones[min(bases, key=lambda base: base.point.km_to(town.point)).name].append(
                town.municipality.code
            )
    for name, codes in zones.items():
        save_zone(actor, f"{name} (demo)", codes, [line.unit for line in at[name] if line.type in ZONED])
