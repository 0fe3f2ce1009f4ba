"""The profiles and their versions, as the API and the screen show them."""

import re
from datetime import datetime

from django.db.models import Count
from django.utils.translation import gettext as _

from atalaia.doctrine import sources
from atalaia.doctrine.models import Edition
from atalaia.errors import NotFound
from atalaia.incidents.models import Occurrence
from atalaia.timeline.models import Workspace
from atalaia.timeline.picture import Json


def list_profiles(workspace: Workspace) -> list[Json]:
    shelf, now = workspace.shelf(), workspace.now()
    still_open = Occurrence.objects.filter(workspace=workspace, ended_at=None)
    counted = still_open.values_list("profile_name", "profile_version").annotate(count=Count("pk"))
    fires = {(name, version): count for name, version, count in counted}
    dates = {(one["profile"], one["version"]): one["applies_from"] for one in workspace.editions}
    in_force, rows = shelf.in_force(), dict[str, Json]()
    for one in shelf.every_version():
        key, current = (one.name, one.version), shelf.profile(one.name)
        begins = datetime.fromisoformat(dates[key]) if key in dates else None
        about = {
            "title": current.title,
            "territory": current.territory or None,
            "time_zone": current.zone.key,
        }
        row = rows.setdefault(one.name, {"name": one.name, **about, "versions": []})
        applying = one.name in in_force and one.version == current.version
        row["versions"].append(
            {
                "version": one.version,
                "title": one.title,
                "applies_from": begins,
                "day": begins and begins.astimezone(one.zone).date(),
                "status": "in_force" if applying else "to_come" if begins and begins > now else "past",
                "open_occurrences": fires.get(key, 0),
            }
        )
    return list(rows.values())


def profile_text(workspace: Workspace, name: str, version: str = "") -> tuple[str, str]:
    """Its version, and its file, ready to be edited and loaded again."""
    shelf = workspace.shelf()
    profile = shelf.profile(name, version) if name in shelf.names() else None
    if profile is None or version not in ("", profile.version):
        raise NotFound(_("No such version has been loaded."))
    own = [one for one in workspace.editions if (one["profile"], one["version"]) == (name, profile.version)]
    if own:
        return profile.version, Edition.objects.get(digest=own[-1]["digest"]).text
    named = rf'\g<0>\nname = "{name}"'  # a built-in profile is named by its folder
    return profile.version, re.sub(r"(?m)^format = .*", named, sources.built_in_text(name), count=1)
