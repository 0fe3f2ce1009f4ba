"""Requests and mission orders as the API shows them."""

from django.db.models import Prefetch, QuerySet

from atalaia.accounts.access import Action
from atalaia.doctrine.forces import Engagement, count_forces
from atalaia.resources.commands.demobilisation import name_forces, needs_assent
from atalaia.resources.commands.reinforcement import PERSONAL
from atalaia.resources.levels import area_at, commands_at, highest, subregion_of
from atalaia.resources.models import Dispatch, ForceRequest, MissionOrder, Status
from atalaia.territory.divisions import ALL_MUNICIPALITIES
from atalaia.timeline.actors import Actor
from atalaia.timeline.picture import Json


def requests_for(actor: Actor) -> QuerySet[ForceRequest]:
    """Those of the occurrences that the actor works on."""
    found = ForceRequest.objects.filter(occurrence__workspace=actor.workspace)
    if actor.access.subregions is not None:
        found = found.filter(occurrence__areas__overlap=sorted(actor.access.subregions))
    dispatches = Dispatch.objects.select_related("unit__group").order_by("pk")
    return found.select_related("occurrence", "destination").prefetch_related(
        Prefetch("orders", MissionOrder.objects.order_by("pk")),
        Prefetch("orders__dispatches", dispatches),
        Prefetch("leaving", dispatches),
    )


def request_json(actor: Actor, request: ForceRequest) -> Json:
    subregion, leaving = subregion_of(request.occurrence), list(request.leaving.all())
    return {
        "id": request.pk,
        "kind": request.kind,
        "occurrence": request.occurrence.number,
        "place": request.occurrence.place,
        "latitude": request.occurrence.latitude,
        "longitude": request.occurrence.longitude,
        "status": request.outcome or "waiting",
        "profile": request.occurrence.profile_name,
        "level": request.level,
        "area": area_at(request.level, subregion),
        "may_decide": not request.closed_at and commands_at(actor.access, request.level, subregion),
        "owner": highest(*(dispatch.level for dispatch in leaving)) if leaving else None,
        "needs_assent": not request.closed_at and needs_assent(actor, request, leaving),
        "leaving": name_forces(leaving),
        "destination": request.destination.name if request.destination else None,
        "orders": [order_json(actor, request, order) for order in request.orders.all()],
        **{
            name: getattr(request, name)
            for name in (
                "text",
                "requested_by",
                "requested_at",
                "level_since",
                "closed_at",
                "needs",
                "lacking",
                "leave_at",
                "steps",
            )
        },
    }


def order_json(actor: Actor, request: ForceRequest, order: MissionOrder) -> Json:
    fire, dispatches = request.occurrence, list(order.dispatches.all())
    municipality, may_phone = (
        ALL_MUNICIPALITIES.get(fire.municipality_code),
        actor.access.allows(Action.REPORT),
    )
    return {
        "id": order.pk,
        "occurrence": fire.number,
        "location": {
            "name": fire.locality,
            "parish": fire.parish,
            "municipality": municipality.name if municipality else "",
            **fire.point._asdict(),
        },
        "status": min(
            (d.status for d in dispatches), key=Status.values.index, default=Status.DISPATCHED.value
        ),
        "forces": count_forces(Engagement(d.status, d.strength) for d in dispatches),
        "departed_at": min((d.departed_at for d in dispatches if d.departed_at), default=None),
        "vehicles": [
            {"unit": d.unit.call_sign, "type": d.unit.type, "crew": d.strength["personnel"]}
            for d in dispatches
        ],
        **{name: getattr(order, name) if may_phone else None for name in PERSONAL},
        **{
            name: getattr(order, name)
            for name in (
                "force",
                "level",
                "mission",
                "mobilised_at",
                "siresp_channel",
                "zone",
                "zone_place",
                "expected_at",
                "received_at",
            )
        },
    }
