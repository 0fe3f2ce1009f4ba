"""A scenario as one file: the plan's words, objectives, hazards and script, with no person in it."""

import tomllib
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any

import orjson
from django.utils.translation import gettext as _
from rest_framework import serializers

from atalaia.errors import Invalid
from atalaia.exercises.lists import IN_A_SCENARIO, LISTS, PLAN_FIELDS, ExercisePlan
from atalaia.exercises.models import Exercise
from atalaia.inputs.text import decode
from atalaia.sgo.forms import words
from atalaia.territory.divisions import TERRITORIES
from atalaia.timeline.api.fields import NumberField, Shape
from atalaia.timeline.picture import Json

FORMAT = 1
MAX_LINES = 30_000
BUNDLED = Path(__file__).with_name("scenarios")


@dataclass
class Scenario:
    plan: Json
    # By list: where each line came from, for error messages, and its checked values.
    lines: dict[str, list[tuple[str, Json]]] = field(default_factory=dict)
    bases: list[Json] = field(default_factory=list)
    bundled: str = ""


class MadeUpBase(Shape):
    name = serializers.CharField(max_length=40)
    latitude = NumberField(min_value=-90, max_value=90)
    longitude = NumberField(min_value=-180, max_value=180)
    units = serializers.DictField(child=serializers.IntegerField(min_value=1, max_value=50))


def ground_of(bases: list[Json]) -> str:
    """The territory of a scenario, which is played on the map and under the doctrine it was written for."""
    places = [(base["latitude"], base["longitude"]) for base in bases]
    return next((code for code, one in TERRITORIES.items() if places and one.frames(*places[0])), "")


def checked(shape: serializers.Serializer[Any], place: str, values: Any) -> Json:
    try:
        return dict(shape.run_validation(values))
    except serializers.ValidationError as error:
        faults: Any = error.detail if isinstance(error.detail, dict) else {"": error.detail}
        name, said = next(iter(faults.items()))
        first = said[0] if isinstance(said, list) else next(iter(said.values()))[0]
        where = place if name in ("", "non_field_errors") else f"{place}, {name}"
        raise Invalid(f"{where}: {first}", "file") from None


def read_scenario(data: bytes) -> Scenario:
    try:
        written = orjson.loads(decode(data))
    except orjson.JSONDecodeError as error:
        raise Invalid(_("This is not a scenario file: %(cause)s.") % {"cause": error}, "file") from None
    return scenario_of(written)


def scenario_of(written: Any) -> Scenario:
    if not isinstance(written, dict) or "atalaia_scenario" not in written:
        raise Invalid(_("This is not a scenario file: %(cause)s.") % {"cause": "atalaia_scenario?"}, "file")
    if written["atalaia_scenario"] not in (FORMAT, str(FORMAT)):
        formats = {"found": str(written["atalaia_scenario"])[:20], "known": FORMAT}
        raise Invalid(_("Its format is %(found)s, and this release reads %(known)s.") % formats, "file")
    if unknown := set(written) - {"atalaia_scenario", "bases", *ExercisePlan.Meta.fields, *IN_A_SCENARIO}:
        raise Invalid(_("A scenario has no part called “%(name)s”.") % {"name": min(unknown)[:40]}, "file")
    scenario = Scenario(checked(ExercisePlan(), _("Scenario"), written))
    for name in IN_A_SCENARIO:
        shape = LISTS[name].shape()
        scenario.lines[name] = [(place, checked(shape, place, line)) for place, line in _lines(written, name)]
    scenario.bases = [checked(MadeUpBase(), place, base) for place, base in _lines(written, "bases", 300)]
    return scenario


def _lines(written: Json, name: str, most: int = MAX_LINES) -> list[tuple[str, Any]]:
    lines = written.get(name, [])
    if not isinstance(lines, list) or len(lines) > most:
        raise Invalid(
            _("“%(name)s” must be a list of %(most)s lines at most.") % {"name": name, "most": most}, "file"
        )
    return [(f"{name} {index}", line) for index, line in enumerate(lines, start=1)]


def write_scenario(exercise: Exercise) -> bytes:
    written: Json = {"atalaia_scenario": FORMAT, "name": exercise.workspace.name, "speed": exercise.speed}
    written |= {name: getattr(exercise, name) for name in PLAN_FIELDS} | {"bases": exercise.bases}
    for name in IN_A_SCENARIO:
        listing = LISTS[name]
        written[name] = [{f: getattr(line, f) for f in listing.fields} for line in listing.in_order(exercise)]
    return orjson.dumps(written, option=orjson.OPT_INDENT_2)


def bundled_scenarios() -> dict[str, Json]:
    """In the reader's language."""
    return {key: _translated(written) for key, written in _bundled_files().items()}


@cache
def _bundled_files() -> dict[str, Json]:
    """Written in TOML, which is kinder to people, with the same fields as a scenario file."""
    files = sorted(BUNDLED.glob("*.toml"))
    return {path.stem.partition("-")[2]: tomllib.loads(path.read_text(encoding="utf-8")) for path in files}


def _translated(value: Any) -> Any:
    """Words are written "pt | en | es", as in the SGO's forms."""
    if isinstance(value, dict):
        return {name: _translated(inner) for name, inner in value.items()}
    if isinstance(value, list):
        return list(map(_translated, value))
    return str(words(value)) if isinstance(value, str) else value


def bundled_scenario(key: str) -> Scenario:
    if key not in bundled_scenarios():
        said = {"value": key, "known": ", ".join(bundled_scenarios())}
        raise Invalid(_("“%(value)s” is not one of: %(known)s.") % said, "scenario")
    scenario = scenario_of(bundled_scenarios()[key])
    scenario.bundled = key
    return scenario
