"""What each acronym stands for: glossary.toml, and whatever the profiles add."""

import tomllib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from django.utils.translation import get_language

from atalaia.doctrine.profile import Profile
from atalaia.doctrine.shelf import Shelf
from atalaia.doctrine.words import Words


@dataclass(frozen=True)
class Term:
    acronym: str
    full: str  # its expansion, in the language of its text
    says: Mapping[str, str]  # our gloss, for readers of other languages
    source: str  # blank if no doctrine text spells it out

    @property
    def gloss(self) -> str:
        return self.says.get((get_language() or "")[:2], "")


def glossary(shelf: Shelf, home: Profile) -> list[Term]:
    """Alphabetical. Of an acronym with several meanings, those of the profile `home` come first."""
    own, foreign = home.data, [profile.data for profile in shelf.in_force().values()]
    terms: dict[tuple[str, str], Term] = {}
    for data in (own, _common(), *foreign):
        for term in _written(data):
            terms.setdefault((term.acronym, term.full.casefold()), term)
    known = {acronym for acronym, _full in terms}
    for data in (own, *foreign):
        for term in _force_types(data):
            if term.acronym not in known:
                terms.setdefault((term.acronym, ""), term)
    return sorted(terms.values(), key=lambda term: term.acronym.upper())


@cache
def _common() -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_name("glossary.toml").read_text(encoding="utf-8"))


def _written(data: Mapping[str, Any]) -> Iterator[Term]:
    for acronym, row in data.get("glossary", {}).items():
        # A loaded profile's glossary is only words: a line that makes no sense must not stop every page.
        if (
            isinstance(row, dict)
            and isinstance(row.get("full"), str)
            and isinstance(row.get("says", {}), dict)
        ):
            yield Term(acronym, row["full"], row.get("says", {}), str(row.get("source", "")))


def _force_types(data: Mapping[str, Any]) -> Iterator[Term]:
    for code, row in (data.get("unit_types", {}) | data.get("group_types", {})).items():
        (_language, full), *glosses = Words.of(row["name"]).by_language.items()
        if code.isupper() and len(code) > 1:
            yield Term(code, full, dict(glosses), row.get("citation", ""))
