from datetime import UTC, datetime

import pytest

from atalaia.incidents.tasks import sweep_deadlines
from tests.support.api import LocalApi
from tests.support.fixtures import Clock
from tests.support.racing import race


def alarms(api):
    rows = api.get("picture/")["collections"]["alarms"].values()
    return [deadline["rule"] for row in rows for deadline in row["deadlines"]]


@pytest.mark.parametrize(
    ("rule", "minutes", "citation"),
    [
        ("dispatch_2min", 2, "7.e(4)(a)"),
        ("posit_overdue", 30, "7.e(4)(n)"),
        ("ati_90min", 90, "7.e(4)(r)"),
        ("sinop_2h", 120, "7.k"),
        ("pmepc_24h", 1440, "7.l(1)"),
    ],
)
def test_each_clock_is_raised_exactly_once_at_its_limit_with_its_citation(
    api, clock, rule, minutes, citation
):
    fire = api.register()
    deadline = fire.deadlines()[rule]
    assert deadline["warn_at"] < deadline["due_at"] == clock.at(minutes)
    clock.go_to(minutes - 0.01)
    assert fire.raised(rule) == []
    for later in (0, 0, 500):
        clock.go_to(minutes + later)
    (entry,) = [entry for entry in fire.log("deadline.raised") if entry["data"]["rule"] == rule]
    assert citation in entry["text"] and deadline["actions"][0] in entry["text"]
    assert fire.deadlines()[rule]["raised_at"] == clock.at(minutes)


def test_the_arrival_clock_runs_from_the_first_dispatch_to_the_first_arrival(api, clock):
    api.add_units("A", "B")
    slow, quick = api.register(), api.register()
    assert "arrival_20min" not in slow.deadlines()
    clock.go_to(1)
    slow.dispatch("A", "en_route")
    quick.dispatch("B", "on_scene")
    clock.go_to(21)
    assert (slow.raised(), quick.raised()) == (["arrival_20min"], [])


@pytest.mark.parametrize("state", ["controlled", "watch", "closed", "false_alarm"])
def test_a_fire_that_is_over_in_time_raises_nothing(api, clock, state):
    fire = api.register()
    fire.state(state)
    clock.go_to(2000)
    assert fire.raised() == []


def test_other_natures_have_no_clocks_until_they_become_rural_fires(api, clock):
    fire = api.register(nature="2101")
    clock.go_to(100)
    assert fire.deadlines() == {}
    fire.edit(nature="3101")
    clock.go_to(100)
    assert fire.raised("ati") == ["ati_90min"]
    fire.edit(nature="2101")
    clock.go_to(200)
    assert fire.raised("sinop") == []


def test_control_counts_by_when_it_happened_not_when_it_was_typed(api, clock):
    fire = api.register()
    clock.go_to(95, sweep=False)
    fire.state("controlled", happened_at=clock.at(90))
    clock.go_to(96)
    assert fire.raised("ati") == []
    assert fire.deadlines()["ati_90min"]["status"] == "met"


def test_a_limit_passed_while_the_sweep_was_down_is_raised_even_if_met_since(api, clock):
    fire = api.register()
    clock.go_to(125, sweep=False)
    fire.state("controlled")
    clock.go_to(126)
    assert fire.raised("sinop") == ["sinop_2h"]


def test_an_alarm_stays_until_acknowledged_even_after_the_fire_closes(api, clock):
    fire = api.register()
    fire.post("deadlines/dispatch_2min/acknowledge", expect=409)
    clock.go_to(3)
    fire.state("closed")
    assert alarms(api) == ["dispatch_2min"]
    for _twice in range(2):
        assert fire.post("deadlines/dispatch_2min/acknowledge")["acknowledged_by"] == "admin"
    assert alarms(api) == []
    assert len(fire.log("deadline.acknowledged")) == 1


@pytest.mark.parametrize(
    "rule", ["dispatch_2min", "arrival_20min", "ati_90min", "sinop_2h", "pmepc_24h", "posit_overdue"]
)
def test_each_clock_can_be_foreseen_and_is_then_not_raised_again(api, clock, rule):
    fire = api.register()
    if rule == "arrival_20min":
        fire.state("dispatched")
    assert fire.post(f"deadlines/{rule}/foresee", text="Wind is rising")["foreseen"]
    assert alarms(api) == [rule]
    fire.post(f"deadlines/{rule}/foresee", expect=409)
    clock.go_to(2000)
    assert fire.raised(rule) == [rule]


def test_a_corrected_alert_time_moves_only_the_clocks_not_yet_raised(api, clock):
    fire = api.register()
    clock.go_to(3)
    fire.edit(alerted_at=clock.at(-10))
    due = {rule: deadline["due_at"] for rule, deadline in fire.deadlines().items()}
    assert (due["dispatch_2min"], due["ati_90min"]) == (clock.at(2), clock.at(80))


def test_a_reactivation_raises_at_once_what_was_never_raised_and_nothing_twice(api, clock):
    fire = api.register()
    clock.go_to(100)
    fire.state("controlled")
    clock.go_to(130)
    assert fire.raised("sinop") == []
    fire.state("active")
    assert (fire.raised("ati"), fire.raised("sinop")) == (["ati_90min"], ["sinop_2h"])
    assert fire.deadlines()["posit_overdue"]["due_at"] == clock.at(190)


def test_clocks_run_in_elapsed_time_across_the_end_of_summer_time(api, clock):
    clock.set(datetime(2025, 10, 26, 0, 0, tzinfo=UTC))
    due = {rule: d["due_at"] for rule, d in api.register(alerted_at="26/10/2025 00:45").deadlines().items()}
    assert (due["sinop_2h"], due["pmepc_24h"]) == ("2025-10-26T01:45:00Z", "2025-10-26T23:45:00Z")


def test_the_posit_clock_restarts_with_each_posit_and_lengthens_in_extended_attack(api, clock):
    fire = api.register()
    for minute, due in ((20, 50), (70, 100), (95, 155)):
        clock.go_to(minute)
        fire.post("posits", text="Burning")
        assert fire.deadlines()["posit_overdue"]["due_at"] == clock.at(due)
    fire.post("posits", text="An older one", happened_at=clock.at(80))
    clock.go_to(155)
    assert fire.raised("posit") == ["posit_overdue"] * 2


def test_an_administrator_can_change_our_defaults_but_not_the_doctrines(api, clock):
    fire = api.register()
    api.post("settings/posit_ati_minutes/", value=10)
    assert fire.deadlines()["posit_overdue"]["due_at"] == clock.at(10)
    api.post("settings/posit_ati_minutes/", value=0, expect=400)
    api.post("settings/ati_90min/", value=60, expect=404)


def test_sweeps_running_at_once_raise_each_clock_once(committing):
    clock, api = Clock(), LocalApi("admin", "admin")
    fires = [api.register() for _ in range(12)]
    clock.go_to(100, sweep=False)
    race(
        *[sweep_deadlines] * 4,
        *(lambda fire=fire: fire.post("notes", text="Meanwhile") for fire in fires[:6]),
    )
    sweep_deadlines()
    # A sweep that finds a fire locked skips one clock and may get the next, so the order is by true time.
    for fire in fires:
        raised = api.list(f"{fire.path}timeline/", kind="deadline.raised", order="time")
        assert [entry["data"]["rule"] for entry in raised] == ["dispatch_2min", "posit_overdue", "ati_90min"]
