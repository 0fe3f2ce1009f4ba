"""Whatever is done, in whatever order, no unit is in two places or in none."""

import itertools
import random
from collections import Counter

import pytest

from atalaia.resources.models import Dispatch, Group

pytestmark = pytest.mark.long

STEPS = 120
UNITS = [f"U{index}" for index in range(8)]
STATUSES = ["en_route", "on_scene", "returning", "at_base"]


def moves(chance, fires, groups, dispatches, requests):
    """Each kind of move with random arguments. Many are refused, which must change nothing."""
    fire, some = chance.choice(fires).path, chance.sample(UNITS, chance.randint(1, 2))
    group, other = (
        chance.choice(groups) if groups else {"id": 0, "name": "?", "units": []} for _each in range(2)
    )
    dispatch, request = chance.choice(dispatches or [0]), f"requests/{chance.choice(requests or [0])}/"
    divert, status = chance.random() < 0.4, chance.choice(STATUSES)
    return {
        "dispatch": (f"{fire}dispatches/", {"units": some, "divert": divert}),
        "dispatch group": (f"{fire}dispatches/", {"groups": [group["name"]], "divert": divert}),
        "status": (f"dispatches/{dispatch}/status/", {"status": status}),
        "group status": (f"groups/{group['id']}/status/", {"status": status}),
        "form": ("groups/", {"type": "BCIN", "units": some}),
        "join": (
            f"groups/{group['id']}/members/",
            chance.choice([{"add": some}, {"add_groups": [other["name"]]}]),
        ),
        "detach": (f"groups/{group['id']}/members/", {"detach": group["units"][:1]}),
        "dissolve": (f"groups/{group['id']}/dissolve/", {}),
        "relieve": ("reliefs/", {"dispatches": [dispatch], "crew": chance.randint(2, 5)}),
        "request": (f"{fire}reinforcements/", {"needs": {"VCI": 2}}),
        "fill": (f"{request}fill/", {"units": some}),
        "release": (f"{fire}release-ati/", {}),
        "close": (f"{fire}state/", {"state": "closed"}),
    }


def check(api, fires):
    units = api.list("units/")
    assert [unit["unit"] for unit in units] == UNITS
    dispatches = list(Dispatch.objects.select_related("unit", "occurrence", "relief_clock").order_by("pk"))
    engaged = [(d.unit.call_sign, d.occurrence.number) for d in dispatches if not d.ended_at]
    assert sorted(engaged) == [(unit["unit"], unit["occurrence"]) for unit in units if not unit["free"]]
    assert {number for _unit, number in engaged} <= {fire.number for fire in fires}
    for unit in UNITS:
        for before, after in itertools.pairwise(d for d in dispatches if d.unit.call_sign == unit):
            assert before.ended_at and before.busy_until <= after.dispatched_at
    for d in dispatches:
        assert bool(d.relief_clock and not d.relief_clock.met_at) == (not d.left_at and not d.ended_at)
    groups = api.list("groups/")
    assert Counter(unit for group in groups for unit in group["units"]) == {
        u["unit"]: 1 for u in units if u["group"]
    }
    assert sum(group["strength"]["teams"] for group in groups if not group["within"]) == sum(
        bool(u["group"]) for u in units
    )
    present = sum(d.strength["personnel"] for d in dispatches if d.status == "on_scene")
    now = api.get("situation/")
    assert now["totals"]["personnel"] == api.get("situation/", at=now["at"])["totals"]["personnel"] == present
    return groups, [d.pk for d in dispatches if not d.returned_at]


@pytest.mark.parametrize("seed", range(2))
def test_dispatch_regrouping_relief_and_release_never_double_book_or_lose_a_unit(api, clock, seed):
    chance, done = random.Random(seed), Counter()
    api.add_units(*UNITS[:6])
    api.add_units(*UNITS[6:], type="ESF")
    fires, groups, dispatches, requests = [api.register() for _each in range(3)], [], [], []
    for step in range(STEPS):
        clock.go_to(step + 1, sweep=False)
        name, (path, body) = chance.choice(list(moves(chance, fires, groups, dispatches, requests).items()))
        status, answer = api.request("POST", path, body)
        assert status in (200, 201, 400, 404, 409), (name, answer)
        done[name] += status < 300
        if name == "close":
            fires = [fire for fire in fires if fire.number != answer["number"]] + [api.register()]
        elif name == "request":
            requests.append(answer["id"])
        groups, dispatches = check(api, fires)
    assert all(done[name] for name in ("dispatch", "form", "relieve", "close")) and Group.objects.exists()
    for fire in fires:
        fire.state("closed")
    assert all(unit["free"] for unit in api.list("units/"))
