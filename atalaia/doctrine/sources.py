"""Where a profile's data comes from: a built-in folder, or an edition that an administrator loaded."""

import json
import tomllib
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any

from django.apps import apps

Data = dict[str, Any]

PROFILES = Path(__file__).parent / "profiles"


@cache
def built_in_names() -> tuple[str, ...]:
    return tuple(sorted(path.parent.name for path in PROFILES.glob("*/_profile.toml")))


def built_in_text(name: str) -> str:
    """The folder's files end to end, which is itself a profile, with all its comments."""
    files = sorted((PROFILES / name).glob("*.toml"))
    return "\n".join(path.read_text(encoding="utf-8") for path in files)


@cache
def built_in_data(name: str) -> Data:
    return complete(with_borrowed(tomllib.loads(built_in_text(name))))


@cache
def edition_data(digest: str) -> Data:
    """An edition never changes, so each process may keep what it has read."""
    stored = apps.get_model("doctrine", "Edition").objects.values_list("data", flat=True).get(digest=digest)
    return complete(json.loads(stored))


def latest_digest(name: str) -> str:
    editions = apps.get_model("doctrine", "Edition").objects.filter(profile=name)
    return str(editions.latest("pk").digest)


def with_borrowed(data: Data) -> Data:
    """`[borrows]` names tables of built-in profiles, such as `clocks.pea_expiry`. Its own rows go on top."""
    borrowed: Data = {}
    for lender, paths in data.get("borrows", {}).items():
        for path in paths:
            found: Any = built_in_data(lender)
            for key in path.split("."):
                found = found[key]
            for key in reversed(path.split(".")):
                found = {key: found}
            borrowed = overlay(borrowed, found)
    return overlay(borrowed, data)


def complete(data: Data) -> Data:
    """A version that has no `[citations]` has those of the built-in profile that it follows."""
    if "citations" not in data and data.get("name") in built_in_names():
        data = data | {"citations": built_in_data(data["name"])["citations"]}
    return overlay(_common(), data)


@cache
def _common() -> Data:
    return tomllib.loads(Path(__file__).with_name("common.toml").read_text(encoding="utf-8"))


def overlay(under: Mapping[str, Any], over: Mapping[str, Any]) -> Data:
    """Tables are joined, at every depth. Any other value is replaced."""
    joined = dict(under)
    for key, value in over.items():
        both_tables = isinstance(value, dict) and isinstance(under.get(key), dict)
        joined[key] = overlay(under[key], value) if both_tables else value
    return joined
