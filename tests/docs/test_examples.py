"""The manual's examples, taken from its pages and run."""

import json
import re
import shlex
import shutil
import subprocess
import sys
from datetime import datetime, timedelta

import pytest
from playwright.sync_api import expect

from scripts.fuzz_samples import readers
from scripts.stack import ROOT
from tests.support.feeds import fogospt_row, run_command, write_snapshot
from tests.support.outside import danger_file
from tests.support.pco import SQUARE, mbtiles

needs_openssl = pytest.mark.skipif(not shutil.which("openssl"), reason="openssl is not installed")


def blocks(page, language):
    return re.findall(rf"(?ms)^```{language}\n(.*?)^```", (ROOT / "docs" / page).read_text())


def shell(script, folder, **environment):
    ran = subprocess.run(
        ["bash", "-euo", "pipefail", "-c", script],
        cwd=folder,
        env=environment or None,
        capture_output=True,
        text=True,
        check=False,
    )
    assert ran.returncode == 0, ran.stdout[-2000:] + ran.stderr
    return ran.stdout


def follow(page, site, folder):
    """Runs a page's commands against this server. Returns each JSON answer that they printed."""
    if not shutil.which("curl"):
        pytest.skip("curl is not installed")
    script = "".join(blocks(page, "sh")).replace("http://127.0.0.1:8000", site.url)
    script = script.replace(".venv/bin/atalaia", f"{shlex.quote(sys.executable)} -m atalaia")
    printed, answers = (
        shell(script, folder, **site.stack.environment | {"PYTHONPATH": str(ROOT), "no_proxy": "*"}),
        [],
    )
    while printed:
        answer, end = json.JSONDecoder().raw_decode(printed)
        answers.append(answer)
        printed = printed[end:]
    return answers


def test_a_programmer_takes_a_fire_from_alert_to_control_with_curl(site, tmp_path):
    _unit, proposal, *_writes, timeline, situation = follow("api.md", site, tmp_path)
    assert [one["unit"] for one in proposal["units"]] == ["VFCI 01"]
    assert "POSIT: One front, in scrub" in [entry["text"] for entry in timeline["results"]]
    assert [fire["state"] for fire in situation["occurrences"]] == ["controlled"]


def test_a_programmer_adds_a_clock_and_it_rings_on_the_console(site, tmp_path, open_as):
    loaded, deadlines, _foreseen, timeline = follow("new-clock.md", site, tmp_path)
    assert loaded["saved"]
    (due,) = (one["due_at"] for one in deadlines["results"] if one["rule"] == "reconnaissance_45min")
    alert = datetime.fromisoformat(timeline["results"][0]["happened_at"])
    assert datetime.fromisoformat(due) - alert == timedelta(minutes=45)
    assert any("45 minutes uncontrolled" in entry["text"] for entry in timeline["results"])
    expect(open_as("operator", "/console/").locator(".alarm-column")).to_contain_text("Enviar uma ERAS.")


@pytest.fixture
def run_from(tmp_path, monkeypatch, settings):
    """Runs the one line of a page that calls this command, with some words in place of others."""
    monkeypatch.chdir(tmp_path)
    settings.DATA_DIR = tmp_path

    def run(page, name, **instead):
        (line,) = re.findall(
            rf"(?m)^ *(?:\.venv/bin/)?atalaia ({name} .*)", (ROOT / "docs" / page).read_text()
        )
        return run_command(
            *(instead.get(word.rstrip("."), word) for word in shlex.split(line, comments=True))
        )

    return run


def test_the_commands_that_import_and_erase(api, run_from, tmp_path):
    (tmp_path / "roster.csv").write_bytes(readers()["roster"].samples[0])
    assert "1 added" in run_from("forces.md", "import_roster", PATH="roster.csv")
    run_from("importing.md", "import_occurrences", PATH=write_snapshot(tmp_path, "1200", fogospt_row()))
    assert len(api.list("occurrences/")) == 1
    (tmp_path / "rcm-d0.json").write_text(json.dumps(danger_file(m0607=5)))
    run_from("importing.md", "import_source")
    assert {one["name"]: one["rows"] for one in api.list("sources/")}["ipma_danger"] == 1
    mbtiles(tmp_path / "region.mbtiles", [(2, 1, 0)])
    assert "2 to 2" in run_from("offline.md", "import_basemap")
    for name, properties in (
        ("municipios", {"dtmn": "0607", "municipio": "Lousã"}),
        ("freguesias", {"dtmnfr": "060701", "freguesia": "Zzparish"}),
    ):
        features = {"features": [{"properties": properties, "geometry": SQUARE}]}
        (tmp_path / f"{name}.geojson").write_text(json.dumps(features))
    run_from("territory.md", "import_boundaries")
    fire = api.register()
    assert fire["parish"] == "Zzparish"
    cursor = fire.post("notes", text="Call 910000000")["cursor"]
    run_from("security.md", "erase_words", **{"1234": cursor})
    assert fire.log("note")[0]["text"] == "Call […]"


def test_the_table_of_contacts_the_record_and_every_spelling_of_a_place_and_a_time(api):
    (table,) = blocks("notifying.md", "csv")
    assert api.call("POST", "contacts-file/", table.encode()) == {"saved": 2}
    change = json.loads(blocks("command-post.md", "json")[0])
    assert api.register().post("records/sector", **change)["values"]["mission"] == "Hold the ridge"
    section = (ROOT / "docs/territory.md").read_text().partition("## Coordinates")[2].partition("\n## ")[0]
    places = [api.register(position=typed) for typed in re.findall(r"`(\w[^`]{10,})`", section)]
    assert len(places) == 6 and {round(fire["latitude"], 3) for fire in places} == {39.917}


@needs_openssl
def test_the_certificate_for_a_pcos_network_is_one_that_its_authority_vouches_for(tmp_path):
    (script,) = blocks("offline.md", "sh")
    verify = "openssl verify -CAfile authority.crt -verify_ip 192.168.1.10 -purpose sslserver server.crt"
    assert shell(script.partition("ATALAIA_HOSTS")[0] + verify, tmp_path) == "server.crt: OK\n"


@needs_openssl
def test_the_settings_written_for_compose_are_those_that_it_asks_for(tmp_path):
    (script,) = (block for block in blocks("running.md", "sh") if "docker" in block)
    shell(script.partition("docker")[0], tmp_path)
    written = set(re.findall(r"(?m)^(\w+)=.", (tmp_path / ".env").read_text()))
    assert written == set(re.findall(r"\$\{(\w+):", (ROOT / "docker-compose.yml").read_text()))
