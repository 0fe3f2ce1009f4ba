"""A profile's `[grades]` and `[duties]`, read into plain values."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from atalaia.doctrine.profile import Profile
from atalaia.doctrine.words import Words
from atalaia.sgo.forms import words


@dataclass(frozen=True)
class Post:
    key: str
    label: Words
    under: str = ""  # another post, or else the director
    held_by: Sequence[str] = ()  # the categories that the text names for it
    optional: bool = False
    at_post: bool = False  # sits at the command post
    radio: str = ""


@dataclass(frozen=True)
class Duty:
    key: str
    text: Words
    optional: bool = False
    shown_by: Sequence[str] = ()  # it is done once the record shows all of these

    @property
    def passage(self) -> str:
        return self.key.replace("-", ".")


@dataclass(frozen=True)
class Grade:
    key: str
    name: Words
    attack: Words
    citation: str
    declared_by: str
    director: Sequence[str]  # the categories that may direct it
    posts: tuple[Post, ...]
    duties: tuple[Duty, ...]
    radio: str = ""
    places: Sequence[str] = ()
    plan: str = ""  # validated or signed
    teams: int = 0  # at least
    all_in_teams: bool = False
    sectors: str = ""  # drawn, or led by chiefs
    zones_like: str = ""  # the grade whose chart each of its zones has


@lru_cache(maxsize=64)
def grades_of(profile: Profile) -> dict[str, Grade]:
    """Empty for a profile whose phases are not grades."""
    data, grades = profile.data, {}
    for key, row in data.get("grades", {}).items():
        posts = tuple(
            Post(post, words(data["posts"][post]), **(about | {"at_post": _sits_at_post(about)}))
            for post, about in row.get("posts", {}).items()
        )
        duties = tuple(
            Duty(duty, **(about | {"text": words(about["text"])}))
            for duty, about in data.get("duties", {}).get(key, {}).items()
        )
        read = {"name": words(row["name"]), "attack": words(row["attack"]), "posts": posts, "duties": duties}
        grades[key] = Grade(key, **(row | read))
    return grades


def _sits_at_post(about: dict[str, object]) -> bool:
    return bool(about.get("at_post") or about.get("radio"))
