"""The exercise guide's vocabulary (Caderno Técnico PROCIV 22), and who may do what in an exercise."""

from enum import StrEnum

from django.db.models import TextChoices
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

# Guide 5.2 and 5.2.5: said three times before every message, in any language. A profile may reword it.
EXERCISE_CALL = "EXERCÍCIO – EXERCÍCIO – EXERCÍCIO"
NO_PLAY_CALL = "NO PLAY – NO PLAY – NO PLAY"
ABORT_CALL = "ABORT – ABORT – ABORT"


class Status(TextChoices):
    PLANNED = "planned", pgettext_lazy("exercise", "Before STARTEX")
    RUNNING = "running", pgettext_lazy("exercise", "Running")
    PAUSED = "paused", pgettext_lazy("exercise", "Paused")
    NO_PLAY = "no_play", "NO PLAY"
    ENDED = "ended", "ENDEX"
    ABORTED = "aborted", "ABORT"


class Kind(TextChoices):  # 4.1
    TTX = "ttx", _("TTX, table-top")
    CPX = "cpx", _("CPX, command posts")
    LIVEX = "livex", _("LIVEX, full scale")


class Purpose(TextChoices):  # 4.2
    PROCEDURES = "procedures", pgettext_lazy("exercise", "Procedures")
    PLANS = "plans", pgettext_lazy("exercise", "Plans")


class Scope(TextChoices):  # 4
    MUNICIPAL = "municipal", pgettext_lazy("exercise", "Municipal")
    SUPRAMUNICIPAL = "supramunicipal", pgettext_lazy("exercise", "Supramunicipal")
    DISTRICT = "district", pgettext_lazy("exercise", "District")
    SUPRADISTRICT = "supradistrict", pgettext_lazy("exercise", "Supradistrict")
    REGIONAL = "regional", pgettext_lazy("exercise", "Regional")
    NATIONAL = "national", pgettext_lazy("exercise", "National")
    INTERNATIONAL = "international", pgettext_lazy("exercise", "International")


class Part(TextChoices):  # 5.1, 5.2.1 to 5.2.7
    PLAYER = "player", _("Player")
    DIREX = "direx", _("DIREX, director")
    DIRDEX = "dirdex", _("DIRDEX, directing staff")
    OSE = "ose", _("OSE, supervisor")
    ECP = "ecp", _("ECP, planning team")
    EQINJ = "eqinj", _("EQINJ, injector")
    EQARB = "eqarb", _("EQARB, referee")
    MODERATOR = "moderator", _("Moderator")
    EQAV = "eqav", _("EQAV, evaluator")
    OFSEC = "ofsec", _("OFSEC, safety officer")
    RIPE = "ripe", _("RIPE, public information")
    GUEST = "guest", _("Guest observer")


class Right(StrEnum):
    SEE = "see"  # the open part of the plan
    READ_SCRIPT = "read_script"
    PLAN = "plan"
    DIRECT = "direct"
    INJECT = "inject"
    EVALUATE = "evaluate"


# Guide 5.2.2 keeps the script to the direction; 5.1 and 5.3 have planners write it and evaluators study it.
RIGHTS: dict[str, set[Right]] = {
    Part.DIREX: set(Right),
    Part.DIRDEX: set(Right),
    Part.OSE: set(Right) - {Right.DIRECT},
    Part.ECP: {Right.READ_SCRIPT, Right.PLAN},
    Part.EQINJ: {Right.READ_SCRIPT, Right.INJECT},
    Part.MODERATOR: {Right.READ_SCRIPT, Right.INJECT},
    Part.EQARB: {Right.READ_SCRIPT, Right.EVALUATE},
    Part.EQAV: {Right.READ_SCRIPT, Right.EVALUATE},
}


class Likelihood(TextChoices):  # annex II
    A = "A", _("A, very likely")
    B = "B", _("B, likely")
    C = "C", _("C, not very likely")
    D = "D", _("D, unlikely")


class Gravity(TextChoices):  # annex II
    VERY_SERIOUS = "1", _("1, very serious")
    SERIOUS = "2", _("2, serious")
    SLIGHT = "3", _("3, slight")
    NONE = "4", _("4, not serious")


class Effect(TextChoices):
    MESSAGE = "message", _("Message to the players")
    ALERT = "alert", _("Registers the occurrence")
    POSIT = "posit", _("POSIT from the scene")
    STATE = "state", _("Changes its state")
    FORCES = "forces", _("Sends simulated teams")


class Evidence(TextChoices):
    REGISTERED = "registered", _("Registering it")
    DISPATCHED = "dispatched", _("A dispatch")
    POSIT = "posit", _("A POSIT")
    STATE = "state", _("A change of state")
    PHASE = "phase", _("A declared phase")
    ACKNOWLEDGED = "acknowledged", _("An acknowledged alarm")
    WORDS = "words", _("Any entry with these words")
    KIND = "kind", _("An entry of this kind")
    OBSERVED = "observed", _("Nothing: an evaluator judges it")


class Topic(TextChoices):  # the headings of annex V
    GENERAL = "general", _("General remarks")
    OBJECTIVES = "objectives", _("Meeting the objectives")
    COORDINATION = "coordination", _("General coordination")
    OPERATIONS = "operations", pgettext_lazy("exercise", "Operations")
    PLANNING = "planning", pgettext_lazy("exercise", "Planning")
    LOGISTICS = "logistics", pgettext_lazy("exercise", "Logistics")
    COMMUNICATIONS = "communications", _("Communications")
    EXTERNAL = "external", _("Civil protection agents and outside entities")
    CONSTRAINTS = "constraints", _("Constraints met")
    STRONG = "strong", _("Strong points")
    WEAK = "weak", _("Weak points")
    PROPOSALS = "proposals", _("Proposals")


# Those that an evaluator's sheet has a row for.
EVALUATED_TOPICS = (
    Topic.COORDINATION,
    Topic.OPERATIONS,
    Topic.PLANNING,
    Topic.LOGISTICS,
    Topic.COMMUNICATIONS,
    Topic.EXTERNAL,
)
