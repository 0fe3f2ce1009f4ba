import io
import itertools
import tarfile

import pytest

from atalaia.errors import Invalid
from atalaia.timeline.models import Entry
from tests.support.api import Fire
from tests.support.feeds import fogospt_row, run_command, write_snapshot

OTHER = fogospt_row("20250000002")


@pytest.fixture
def load(tmp_path, clock):
    return lambda time, *rows: run_command("import_occurrences", write_snapshot(tmp_path, time, *rows))


@pytest.fixture
def fire(api):
    return Fire(api, "20250000001")


def picture_at(api, time):
    fires = api.get("situation/", at=f"2025-08-12T{time}:00Z")["occurrences"]
    return {fire["number"][-1]: (fire["state"], fire["personnel"]) for fire in fires}


@pytest.mark.parametrize("order", list(itertools.permutations(range(4)))[::3])
def test_snapshots_become_the_same_history_in_any_order(api, load, order):
    snapshots = [
        ("1005", fogospt_row(status="Despacho de 1º Alerta", man=-1), OTHER),
        ("1030", fogospt_row(man=40), {**OTHER, "status": "Em Resolução"}),
        ("1100", OTHER),
        ("1200", fogospt_row(status="Conclusão", man=8), OTHER),
    ]
    for index in order:
        load(*snapshots[index])
    assert [picture_at(api, time) for time in ("10:04", "10:05", "10:59", "11:00", "12:00")] == [
        {},
        {"1": ("dispatched", None), "2": ("active", 20)},
        {"1": ("active", 40), "2": ("controlled", 20)},
        {"2": ("active", 20)},
        {"1": ("extinguished", 8), "2": ("active", 20)},
    ]
    assert {
        fire["number"][-1]: (fire["state"], fire["personnel"])
        for fire in api.get("situation/")["occurrences"]
    } == picture_at(api, "12:00")


def test_running_it_again_changes_nothing(load, tmp_path):
    load("1005", fogospt_row())
    load("1200", OTHER)
    entries = Entry.objects.count()
    assert "New occurrences: 0. New log entries: 0." in run_command("import_occurrences", tmp_path)
    assert Entry.objects.count() == entries


def test_history_sounds_no_alarm_but_records_the_limits_it_was_seen_past(api, clock, load, fire):
    load("1145", fogospt_row())
    clock.go_to(3000)
    assert api.get("picture/")["collections"]["alarms"] == {}
    assert {rule: (d["status"], d["raised_at"]) for rule, d in fire.deadlines().items()} == {
        "ati_90min": ("exceeded", None),
        "sinop_2h": ("silent", None),
        "pmepc_24h": ("silent", None),
    }
    assert all(entry["historic"] for entry in fire.log())


def test_once_a_person_acts_the_clocks_are_live_and_the_feed_only_adds_counts(clock, load, fire):
    load("1005", fogospt_row(), OTHER)
    fire.state("on_scene", reason="Our own report", happened_at="2025-08-12T10:10:00Z")
    load("1030", fogospt_row(status="Conclusão", man=99, lat=41.0), OTHER)
    assert (fire["state"], fire["latitude"], fire["personnel"]) == ("on_scene", 40.12, 99)
    load("1100", OTHER)
    clock.go_to(1)
    assert (fire["state"], fire.raised("ati")) == ("on_scene", ["ati_90min"])


@pytest.mark.parametrize(
    ("change", "report"),
    [
        ({"lat": "north"}, "item 1, lat: “north” is not a number"),
        ({"status": "Talvez"}, "item 1, status: “Talvez” is not a known state"),
        ({"dateTime": None}, "item 1, dateTime: A value is required"),
        ({"id": "../x"}, "item 1, id: “../x” is not an occurrence number"),
        ({"man": [1]}, "item 1, man: A single value is expected"),
    ],
)
def test_a_bad_row_is_reported_ends_no_fire_and_can_be_mended(load, fire, change, report):
    load("1005", fogospt_row())
    assert f"2025-08-12T103000Z.json, {report}" in load("1030", fogospt_row(**change), OTHER)
    assert fire["state"] == "active"
    load("1030", fogospt_row(status="Em Resolução"), OTHER)
    assert fire["state"] == "controlled"


def test_an_empty_snapshot_ends_no_fire(load, fire):
    load("1005", fogospt_row())
    assert "lists no occurrences" in load("1030")
    assert fire["state"] == "active"


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b'{"data": [{"id": "1"', "Broken JSON at line 1"),
        (b"\x89PNG\0\0\x81", "not text"),
        (b"a,b\n1,2", "not a fogos.pt"),
        (b"", "The file is empty"),
    ],
)
def test_a_broken_file_is_named_and_does_not_stop_the_sound_ones(api, tmp_path, content, cause):
    write_snapshot(tmp_path, "1005", fogospt_row())
    (tmp_path / "2025-08-12T103000Z.json").write_bytes(content)
    with pytest.raises(Invalid, match=f"2025-08-12T103000Z.json: .*{cause}"):
        run_command("import_occurrences", tmp_path)
    assert [fire["state"] for fire in api.list("occurrences/")] == ["active"]


def test_an_archive_that_was_cut_short_writes_nothing(api, tmp_path):
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode="w:gz") as archive:
        for minute in range(10, 50):
            path = write_snapshot(
                tmp_path, f"10{minute}", *(fogospt_row(str(n * minute)) for n in range(1, 30))
            )
            archive.add(path, path.name)
    (tmp_path / "week.tar.gz").write_bytes(packed.getvalue()[:-200])
    with pytest.raises(Invalid, match=r"week\.tar\.gz: It cannot be read"):
        run_command("import_occurrences", tmp_path / "week.tar.gz")
    assert not Entry.objects.exists()
