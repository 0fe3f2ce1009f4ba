from dataclasses import dataclass, field
from datetime import datetime

from django.utils.translation import gettext as _

from atalaia.doctrine.profile import Profile, load_profile
from atalaia.doctrine.wording import speaking, spoken
from atalaia.incidents.past import Pasts, Replayable
from atalaia.sgo.forms import Form, Values, words
from atalaia.sgo.forms.profiled import forms_of
from atalaia.timeline.facts import Fact, with_words


def _profile_named(name: str) -> Profile:
    """In the fire's own version, where the reader is looking at that fire."""
    profile = spoken()
    return profile if profile and profile.name == name else load_profile(name)


@dataclass(frozen=True)
class PhaseDeclared(Replayable, kind="sgo.phase_declared"):
    phase: str
    previous: str
    suggested: str
    text: str = ""
    authority: str = ""  # whose decision it is, where the profile names one
    relayed_from: str = ""  # who gave the order, if someone else recorded it

    def sentence(self) -> str:
        if self.authority:
            said = _("Grade %(grade)s declared by: %(authority)s") % {
                "grade": self.phase,
                "authority": self.authority,
            }
            return with_words(f"{said} ({self.relayed_from})" if self.relayed_from else said, self.text)
        said = _("SGO phase %(phase)s declared") % {"phase": self.phase}
        if self.suggested != self.phase:
            said += " (" + _("suggested: %(phase)s") % {"phase": self.suggested} + ")"
        return with_words(said, self.text)

    def replay(self, pasts: Pasts, number: str, at: datetime) -> None:
        pasts[number].values["phase"] = self.phase


@dataclass(frozen=True)
class AboutRecord(Fact):
    form: str
    key: str
    title: Values  # the values that named it then
    profile: str

    def _form(self, profile: Profile) -> Form:
        """A form that only another version of the profile has is known by its bare name."""
        return forms_of(profile).get(self.form) or Form(self.form, words(self.form), "", {}, {}, ())

    def name(self) -> str:
        profile = _profile_named(self.profile)
        with speaking(profile):
            return self._form(profile).name_of(self.key, self.title, profile.zone)

    def details(self, values: Values) -> str:
        profile = _profile_named(self.profile)
        with speaking(profile):
            return " · ".join(
                f"{one.label}: {one.say(values[name], profile.zone) or '—'}"
                for name, one in self._form(profile).fields.items()
                if name in values and name not in self.title and one.type != "geometry" and not one.unsaid
            )


@dataclass(frozen=True)
class RecordSaved(AboutRecord, kind="sgo.record_saved"):
    """Holds only what changed, with None for what was cleared. Of personal fields, only their names."""

    version: int
    changes: Values
    in_force_at: str  # when it happened, unless it replaced something newer
    removed: bool = False
    personal: list[str] = field(default_factory=list)

    def sentence(self) -> str:
        if self.removed:
            return _("%(record)s: removed") % {"record": self.name()}
        details = self.details(self.changes)
        if self.version > 1 and not details:
            return _("%(record)s: changed") % {"record": self.name()}
        return " — ".join(filter(None, [self.name(), details]))


@dataclass(frozen=True)
class ClashFound(AboutRecord, kind="sgo.conflict_found"):
    clash: int
    proposed: Values
    removed: bool | None = None

    def sentence(self) -> str:
        said = _("Conflicting change to %(record)s, kept for someone to choose") % {"record": self.name()}
        return with_words(said, self.details(self.proposed))


@dataclass(frozen=True)
class ClashSettled(AboutRecord, kind="sgo.conflict_settled"):
    clash: int
    keep: str

    def sentence(self) -> str:
        said = (
            _("Conflict over %(record)s settled: the other version is taken")
            if self.keep == "proposed"
            else _("Conflict over %(record)s settled: the version in force stays")
        )
        return said % {"record": self.name()}


@dataclass(frozen=True)
class PersonalErased(AboutRecord, kind="sgo.personal_erased"):
    def sentence(self) -> str:
        return _("%(record)s: personal data erased") % {"record": self.name()}


@dataclass(frozen=True)
class LeftOpen(Fact, kind="sgo.left_open"):
    records: list[Values]  # each as the fields of an AboutRecord

    def sentence(self) -> str:
        names = "; ".join(AboutRecord(**about).name() for about in self.records)
        return with_words(_("Still open at closing"), names)
