"""What an earlier release stored opens whole. Each file in released/ is a backup of that release's synthetic
demo, made by that release, and is never made again."""

import json
import zipfile
from contextlib import ExitStack
from pathlib import Path

import psycopg
import pytest

from atalaia.config.embedded.postgres import Postgres
from scripts.stack import Stack
from tests.support.api import RemoteApi
from tests.support.tokens import add_token

RELEASES = sorted(Path(__file__).with_name("released").glob("*.zip"))


def assert_every_stored_value_is_kept(backup, database_url):
    with zipfile.ZipFile(backup) as archive, psycopg.connect(database_url) as database:
        for table, columns in json.loads(archive.read("manifest.json"))["columns"].items():
            names = ", ".join(f'"{column}"' for column in columns)
            with database.cursor().copy(f'COPY "{table}" ({names}) TO STDOUT') as rows:
                kept = set(b"".join(rows).splitlines())
            assert set(archive.read(f"tables/{table}").splitlines()) <= kept, table


@pytest.mark.parametrize("backup", RELEASES, ids=lambda path: path.stem)
def test_a_released_backup_opens_whole_and_its_afternoon_carries_on(backup, tmp_path):
    with Stack(tmp_path / "data", ATALAIA_RATE_LIMITS="off") as stack:
        stack.run("restore", backup).check_returncode()
        with ExitStack() as cleanup:
            cleanup.callback((postgres := Postgres(stack.data)).stop)
            postgres.start()
            assert_every_stored_value_is_kept(backup, postgres.url())
        stack.start("--demo")
        api = RemoteApi(stack, add_token(stack, "after.upgrade", "admin"))
        now = api.get("situation/")
        assert len(now["occurrences"]) > 30 and {fire["profile"] for fire in now["occurrences"]} == {"decir"}
        assert api.get("situation/", at=now["at"])["totals"]["occurrences"] > 30
        largest = max(now["occurrences"], key=lambda fire: fire["personnel"])["number"]
        assert all(entry["text"] for entry in api.list(f"occurrences/{largest}/timeline/"))
        assert api.client.get(f"occurrences/{largest}/reports/occurrence/").content.startswith(b"%PDF")
        assert api.list("exercises/") and api.list("groups/")
        api.post(f"occurrences/{largest}/posits/", text="After the upgrade")
        assert "chain whole" in stack.run("verify_timeline").stdout
        assert "Traceback" not in stack.log.read_text()
