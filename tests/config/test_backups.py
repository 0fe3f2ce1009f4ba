import json
import os
import zipfile

import psycopg
import pytest

from atalaia.config.backups.writing import kept_backups
from atalaia.config.tasks import back_up_when_due
from scripts.stack import Stack
from tests.support.api import RemoteApi
from tests.support.editions import INVENTED
from tests.support.tokens import add_token
from tests.support.writers import Busy


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    """A server that was backed up while operators wrote."""
    folder = tmp_path_factory.mktemp("backups")
    with Stack(folder / "original", ATALAIA_RATE_LIMITS="off") as stack:
        stack.start()
        stack.api = RemoteApi(stack, add_token(stack))
        stack.api.add_units("VFCI 01")
        stack.api.patch("channels/", smtp_password="kept under the first key")
        stack.api.client.post("profiles/", content=INVENTED).raise_for_status()
        stack.fire = stack.api.register(nature="2403", text="Tab\t, line\n, \\. and 🔥")
        stack.fire.dispatch("VFCI 01", "on_scene")
        (stack.data / "attachments" / "ab").mkdir(parents=True)
        (stack.data / "attachments" / "ab" / "photo").write_bytes(bytes(range(256)))
        stack.backup = folder / "a backup.zip"
        with Busy(stack.url, stack.api.token, stack.fire) as busy:
            stack.before_backup = list(busy.acknowledged)
            assert stack.run("backup", stack.backup).returncode == 0
            busy.assert_nothing_was_lost_or_doubled()
        yield stack


def rewritten(backup, target, change):
    with zipfile.ZipFile(backup) as source, zipfile.ZipFile(target, "w") as copy:
        for name in source.namelist():
            if (content := change(name, source.read(name))) is not None:
                copy.writestr(name, content)
    return target


def test_a_restore_on_an_empty_install_gives_the_same_log_and_attachments_and_carries_on(original, tmp_path):
    with Stack(tmp_path / "data") as stack:
        stack.start()
        result = stack.run("restore", original.backup)
        assert result.returncode == 0, result.stderr
        fire = original.fire.seen_by(RemoteApi(stack, original.api.token))
        log = fire.log()
        assert log == original.fire.log()[: len(log)]
        assert fire.api.register(latitude=37.74, longitude=-25.67)["profile"] == "ilha"
        assert set(original.before_backup) <= {entry["text"] for entry in log}
        assert (stack.data / "attachments" / "ab" / "photo").read_bytes() == bytes(range(256))
        assert fire.api.register(nature="2403").number != fire.number
        assert stack.run("verify_timeline").returncode == 0
        read = "from atalaia.outbox.models import Channels; print(Channels.current().smtp_password)"
        assert "kept under the first key" in stack.run("shell", "-c", read).stdout
        with (
            psycopg.connect(stack.database_url) as database,
            pytest.raises(psycopg.Error, match="append-only"),
        ):
            database.execute("DELETE FROM timeline_entry")


@pytest.mark.parametrize("damage", ["cut short", "edited", "part missing", "newer"])
def test_a_damaged_backup_is_refused_and_changes_nothing(original, tmp_path, damage):
    changes = {
        "edited": lambda name, content: content.replace(b"VFCI 01", b"VFCI 02"),
        "part missing": lambda name, content: None if name.startswith("attachments") else content,
        "newer": lambda name, content: (
            content.replace(b"0001_initial", b"9999_later") if name == "manifest.json" else content
        ),
    }
    damaged = tmp_path / "damaged.zip"
    if damage in changes:
        rewritten(original.backup, damaged, changes[damage])
    else:
        damaged.write_bytes(original.backup.read_bytes()[:-100])
    log = original.fire.log()
    result = original.run("restore", damaged, "--replace")
    assert result.returncode != 0 and ("newer" if damage == "newer" else "damaged") in result.stderr
    assert original.fire.log() == log


def test_data_is_replaced_only_when_asked_and_is_saved_first(original):
    original.fire.post("notes", text="After the backup")
    assert "--replace" in original.run("restore", original.backup).stderr
    assert original.run("restore", original.backup, "--replace").returncode == 0
    assert "After the backup" not in str(original.fire.log())
    (saved,) = (original.data / "backups").glob("before-restore-*")
    assert b"After the backup" in zipfile.ZipFile(saved).read("tables/timeline_entry")


def test_a_backup_is_made_before_migrating_and_restores_into_this_version(tmp_path):
    stack = Stack(tmp_path / "data")
    stack.token("elder", "admin")
    assert stack.run("migrate", "accounts", "0001").returncode == 0
    assert "Backed up before migrating" in stack.run("verify_timeline").stderr
    (backup,) = (stack.data / "backups").glob("before-migration-*")
    assert (
        "second_factor"
        not in json.loads(zipfile.ZipFile(backup).read("manifest.json"))["columns"]["accounts_user"]
    )
    fresh = Stack(tmp_path / "fresh")
    assert fresh.run("restore", backup).returncode == 0
    assert "elder can sign in" in fresh.run("unlock", "elder").stdout


def test_a_scheduled_backup_is_made_when_one_is_due(committing, settings, tmp_path):
    settings.BACKUP_DIR, settings.DATA_DIR = tmp_path / "backups", tmp_path
    back_up_when_due()
    assert kept_backups("scheduled") == []
    os.utime(tmp_path / "backup.lock", (0, 0))
    back_up_when_due()
    (made,) = kept_backups("scheduled")
    written_at = made.stat().st_mtime_ns
    back_up_when_due()
    assert [path.stat().st_mtime_ns for path in kept_backups("scheduled")] == [written_at]
