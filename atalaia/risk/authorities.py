"""In whose name an act is done, where a profile names its authorities (MAD arts. 4, 5 and 18)."""

from collections.abc import Collection

from django.utils.translation import gettext as _

from atalaia.accounts.access import Access
from atalaia.doctrine.profile import Profile
from atalaia.doctrine.shapes import one_of, rows, table, text
from atalaia.errors import Forbidden, Invalid
from atalaia.risk.territories import profile_over, require_authority
from atalaia.territory.divisions import ALL_REGIONS, AREAS
from atalaia.timeline.actors import Actor

ACTS = ("readiness", "alert", "aviso", "press")
ACT_OF_NOTICE = {"alert": "alert", "preventive": "aviso", "action": "aviso", "press": "press"}


def bodies_of(access: Access, profile: Profile) -> dict[str, dict[str, str]]:
    """By act, the body that this account speaks for. An act that it may not do has none."""
    level = "subregional" if access.area and access.area not in ALL_REGIONS else "regional"
    where = f" {AREAS[access.area].name}" if level == "subregional" else ""
    return {
        act: {way: f"{name}{where}" for way, name in row.get(level, {}).items()}
        for act, row in profile.data["authorities"].items()
    }


def authority_for(actor: Actor, act: str, territory: Collection[str], *, urgent: bool = False) -> str:
    """Refuses whoever may not do it. Blank if the profile names nobody, and any commander may."""
    require_authority(actor, territory)
    name = ""
    for profile in dict.fromkeys(profile_over(actor.workspace, [code]) for code in territory):
        if (body := bodies_of(actor.access, profile).get(act)) is None:
            continue
        row = profile.data["authorities"][act]
        if not body:
            others = (row[level]["body"] for level in ("regional", "subregional") if level in row)
            message = _("This is for the %(command)s to decide.") % {"command": next(others, "—")}
            raise Forbidden(f"{message} ({row['citation']})")
        if urgent and "urgent" not in body:
            raise Invalid(_("Nobody stands in for the %(body)s in this.") % body, "urgent")
        name = body["urgent" if urgent else "body"]
    return name


def check_authorities(profile: Profile) -> None:
    levels = dict.fromkeys(("subregional", "regional"), table({"body": text}, {"urgent": text}))
    rows(table({"citation": text}, levels), one_of(ACTS))(profile.data["authorities"], ("authorities",))
