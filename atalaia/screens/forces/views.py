from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.cache import never_cache

from atalaia.accounts.access import Action
from atalaia.doctrine.catalogue import group_types
from atalaia.doctrine.conventions import stamp
from atalaia.errors import NotFound
from atalaia.resources.models import Availability, BaseKind, Level, Mission
from atalaia.resources.queries import units_of
from atalaia.resources.request_rows import order_json, requests_for
from atalaia.screens.forces.catalogue import catalogue_tables
from atalaia.screens.pages import page
from atalaia.territory.points import Point
from atalaia.timeline.actors import Actor

TABS = (
    ("", "units", _("Units"), "truck"),
    ("board/", "board", _("Force board"), "layout-dashboard"),
    ("groups/", "groups", _("Groups"), "layers"),
    ("air/", "air", _("Air board"), "helicopter"),
    ("requests/", "requests", _("Requests"), "arrow-up-from-line"),
    ("coverage/", "coverage", _("Coverage"), "radar"),
    ("bases/", "bases", _("Bases"), "warehouse"),
    ("catalogue/", "catalogue", _("Catalogue"), "library"),
)


@page(Action.VIEW)
def tab(request: HttpRequest, actor: Actor, name: str) -> HttpResponse:
    profile = actor.profile()
    context = {
        "tabs": TABS,
        "tab": name,
        "title": next(label for _path, one, label, _icon in TABS if one == name),
        "script": f"atalaia/js/forces/pages/{name}.js",
        "unit_types": profile.unit_types.values(),
        "group_types": group_types(profile).values(),
        "availabilities": Availability.choices,
        "base_kinds": BaseKind.choices,
        "levels": [(level, Level(level).label) for level in profile.levels],
        "missions": Mission.choices,
        "refuelling": list(profile.data["refuelling"]),
        "lacks_roster": name in ("board", "air", "coverage") and not units_of(actor.workspace).exists(),
    }
    if name == "catalogue":
        context |= catalogue_tables(profile, actor.workspace.now().astimezone(profile.zone).date())
    return render(request, f"forces/{name}.html", context)


@page(Action.VIEW)
def mission_order(request: HttpRequest, actor: Actor, id: int) -> HttpResponse:
    asked = requests_for(actor).filter(orders=id).first()
    if asked is None:
        raise NotFound(_("There is no mission order %(id)s.") % {"id": id})
    order, zone = order_json(actor, asked, asked.orders.get(pk=id)), actor.profile().zone
    for name in ("mobilised_at", "departed_at", "expected_at", "received_at"):
        order[name] = order[name] and stamp(order[name], zone)
    for place in filter(None, (order["location"], order["zone_place"])):
        place["names"] = ", ".join(
            dict.fromkeys(filter(None, (place[k] for k in ("name", "parish", "municipality"))))
        )
        place["as_radio"] = Point(place["latitude"], place["longitude"]).as_radio()
    return render(request, "forces/order.html", {"order": order, "command": Level(order["level"]).label})


@never_cache
def crew(request: HttpRequest) -> HttpResponse:
    """It holds nothing: its script asks the API, with the key that is in the address's fragment."""
    return render(request, "forces/crew.html")


crew.open_to_all = True  # type: ignore[attr-defined]
