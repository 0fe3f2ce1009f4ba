"""A profile's own words. While one is spoken, its `[messages]` and `[terms]` reword every translated message.

A message is reworded before its values are filled in, so nothing that a person typed is ever touched.
"""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import lru_cache

from django.utils.functional import lazy
from django.utils.translation import trans_real

from atalaia.doctrine.profile import Profile, load_profile
from atalaia.doctrine.words import Words

# A list, so that what is set deep within a request lasts until the request's own scope ends.
_scope: ContextVar[list[Profile | None] | None] = ContextVar("spoken_profile", default=None)


@contextmanager
def speaking(profile: Profile | None = None) -> Iterator[None]:
    reset = _scope.set([profile])
    try:
        yield
    finally:
        _scope.reset(reset)


def speak_of(profile: Profile) -> None:
    """For the rest of the enclosing `speaking`, which every request has. Outside one it does nothing."""
    if scope := _scope.get():
        scope[0] = profile


def spoken() -> Profile | None:
    scope = _scope.get()
    return scope[0] if scope else None


def terms_of(profile: Profile) -> dict[str, str]:
    """In the active language. Messages name the levels of command as the default profile does."""
    usual = load_profile().levels
    levels = {str(usual[level]): str(name) for level, name in profile.levels.items()}
    own = {word: str(Words.of(written)) for word, written in profile.data["terms"].items()}
    return {word: other for word, other in (levels | own).items() if word != other}


def messages_of(profile: Profile) -> dict[str, str]:
    return {message: str(Words.of(written)) for message, written in profile.data["messages"].items()}


def term(text: str) -> str:
    """For words that are not translated, such as an acronym on its own."""
    profile = spoken()
    if profile is None or not (terms := _terms(profile, trans_real.get_language())):
        return text
    return _pattern(tuple(terms)).sub(lambda found: terms[found[0]], text)


term_lazy = lazy(term, str)


@lru_cache(maxsize=64)
def _terms(profile: Profile, language: str) -> dict[str, str]:
    return terms_of(profile)


@lru_cache(maxsize=64)
def _pattern(words: tuple[str, ...]) -> re.Pattern[str]:
    longest_first = sorted(words, key=len, reverse=True)
    return re.compile(rf"(?<!\w)(?<!%\()(?:{'|'.join(map(re.escape, longest_first))})(?!\w)")


_translate = trans_real.DjangoTranslation.gettext


def _reword(catalogue: trans_real.DjangoTranslation, message: str) -> str:
    profile = spoken()
    if profile is None:
        return _translate(catalogue, message)
    source = message.rpartition(trans_real.CONTEXT_SEPARATOR)[2]
    if source in profile.data["messages"]:
        return str(Words.of(profile.data["messages"][source]))
    return term(_translate(catalogue, message).rpartition(trans_real.CONTEXT_SEPARATOR)[2])


def install() -> None:
    """Django picks a catalogue by language alone, and has no hook for this."""
    trans_real.DjangoTranslation.gettext = _reword  # type: ignore[method-assign,assignment]
