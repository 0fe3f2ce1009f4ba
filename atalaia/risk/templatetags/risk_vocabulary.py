"""The words and places that this app's scripts need, on its own pages and on those it adds to."""

from collections import Counter
from typing import Any

from django import template
from django.utils.html import json_script

from atalaia.outbox.models import Cause, Channel, Delivery
from atalaia.risk import mad, models
from atalaia.risk.authorities import ACT_OF_NOTICE, bodies_of
from atalaia.risk.facts import level_name
from atalaia.risk.territories import COUNTRY, country_name, has_authority
from atalaia.territory.divisions import ALL_MUNICIPALITIES, AREAS, MAINLAND

register = template.Library()


@register.simple_tag(takes_context=True)
def risk_vocabulary(context: dict[str, Any]) -> str:
    actor = context["actor"]
    own = actor.territory
    places = {COUNTRY: country_name()} | {place.code: place.name for place in AREAS.values()}
    # Where a sub-region is a single municipality, only the municipality is offered.
    sizes = Counter(place.subregion.code for place in own.municipalities.values())
    offered = [*(code for code in own.areas if sizes[code] != 1), *own.municipalities]
    # The names of other territories' municipalities are sent only where their profile has this section.
    named = {one.territory for one in actor.workspace.shelf().in_force().values() if one.can("risk")} | {
        own.code
    }
    municipalities = [place for place in ALL_MUNICIPALITIES.values() if place.territory in named]
    vocabulary = {
        "authority": has_authority(actor),
        "bodies": bodies_of(actor.access, actor.profile()),
        "acts": ACT_OF_NOTICE,
        "offered": [COUNTRY, *offered] if own.code == MAINLAND else offered,
        "places": places | {place.code: place.name for place in municipalities},
        "subregionOf": {place.code: place.subregion.code for place in own.municipalities.values()},
        "districts": {place.district_code: place.district for place in municipalities},
        "levels": {
            name: {
                "name": level_name(name),
                "from": level.from_rpc,
                "percent": level.extra_percent,
                "hours": level.response_hours,
                "public": str(level.public),
            }
            for name, level in mad.levels(actor.profile()).items()
        },
        "deliveries": dict(Delivery.choices),
        "causes": dict(Cause.choices),
        "channels": dict(Channel.choices),
        "roles": dict(models.ContactRole.choices),
        "planStates": dict(models.PlanState.choices),
        "kinds": dict(models.NoticeKind.choices),
        "statuses": dict(models.NoticeStatus.choices),
        "severities": dict(models.Severity.choices),
    }
    return json_script(vocabulary, "risk-data")
