"""What an exercise's own log says of its conduct. Players read it, so it holds nothing of the script."""

from dataclasses import dataclass

from django.utils.translation import gettext as _

from atalaia.doctrine.wording import term
from atalaia.exercises.terms import ABORT_CALL, EXERCISE_CALL, NO_PLAY_CALL
from atalaia.timeline.facts import Fact, with_words


@dataclass(frozen=True)
class Signalled(Fact, kind="exercise.signal"):
    signal: str
    speed: float = 1
    minutes: int = 0
    text: str = ""

    def sentence(self) -> str:
        said = {
            "start": "STARTEX",
            "pause": _("Exercise paused"),
            "resume": _("Exercise resumed"),
            "speed": _("The exercise's clock now runs at %(speed)s×") % {"speed": f"{self.speed:g}"},
            "jump": _("The exercise's clock jumped %(minutes)s min ahead") % {"minutes": self.minutes},
            "no-play": NO_PLAY_CALL,
            "end": "ENDEX",
            "abort": ABORT_CALL,
        }
        return with_words(said[self.signal], self.text)


@dataclass(frozen=True)
class Injected(Fact, kind="exercise.message"):
    text: str
    recipient: str = ""

    def sentence(self) -> str:
        return with_words(" · ".join(filter(None, [term(EXERCISE_CALL), self.recipient])), self.text)
