import hashlib
import json
import os
import zipfile
from collections.abc import Iterable
from datetime import UTC, datetime
from functools import partial
from pathlib import Path
from typing import Any

from django.conf import settings
from django.db import connection, transaction
from django.db.migrations.recorder import MigrationRecorder

from atalaia import __version__
from atalaia.config.backups import CHUNK_BYTES, FORMAT, MANIFEST, attachments_folder, own_tables
from atalaia.outbox.sealing import sealing_key

# Sessions are left out: they would let whoever holds a backup sign in, and are quick to make again.
SKIPPED = {"django_migrations", "django_session", "timeline_pulse"}
KEPT = 7


def write_backup(path: Path) -> None:
    """A picture of one instant, taken while work goes on. The file appears only once it is whole."""
    draft = path.with_name(f".{path.name}.{os.getpid()}")
    try:
        with os.fdopen(os.open(draft, os.O_WRONLY | os.O_CREAT | os.O_TRUNC, 0o600), "wb") as file:
            with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
                archive.writestr(MANIFEST, json.dumps(_fill(archive), indent=1))
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from None
    finally:
        draft.unlink(missing_ok=True)


def _fill(archive: zipfile.ZipFile) -> dict[str, Any]:
    hashes, columns = {}, {}
    with transaction.atomic(durable=True), connection.cursor() as cursor:
        cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY")
        migrations = sorted(MigrationRecorder(connection).applied_migrations())
        for table in sorted(set(own_tables()) - SKIPPED):
            cursor.execute(f'SELECT * FROM "{table}" LIMIT 0')
            columns[table] = [column.name for column in cursor.description]
            with cursor.copy(f'COPY "{table}" TO STDOUT') as rows:
                hashes[f"tables/{table}"] = _add(archive, f"tables/{table}", rows)
    # After the tables: a file is on disk before its row commits, so none that they name can be missing.
    for file in sorted(attachments_folder().rglob("[!.]*")):
        if file.is_file():
            name = f"attachments/{file.relative_to(attachments_folder()).as_posix()}"
            with file.open("rb") as content:
                hashes[name] = _add(archive, name, iter(partial(content.read, CHUNK_BYTES), b""))
    made = {"format": FORMAT, "atalaia": __version__, "made_at": datetime.now(UTC).isoformat()}
    # A backup is for the day the machine is lost, and its key with it.
    made["sealing_key"] = sealing_key()
    return made | {"migrations": migrations, "columns": columns, "sha256": hashes}


def _add(archive: zipfile.ZipFile, name: str, chunks: Iterable[bytes]) -> str:
    digest = hashlib.sha256()
    with archive.open(name, "w", force_zip64=True) as member:
        for chunk in chunks:
            digest.update(chunk)
            member.write(chunk)
    return digest.hexdigest()


def kept_backups(reason: str) -> list[Path]:
    """Oldest first."""
    return sorted(settings.BACKUP_DIR.glob(f"{reason}-*.zip"))


def keep_backup(reason: str) -> Path:
    """One that Atalaia makes by itself. The last few of each kind are kept."""
    settings.BACKUP_DIR.mkdir(mode=0o700, parents=True, exist_ok=True)
    path: Path = settings.BACKUP_DIR / f"{reason}-{datetime.now(UTC):%Y-%m-%dT%H%M%SZ}.zip"
    write_backup(path)
    for old in kept_backups(reason)[:-KEPT]:
        old.unlink()
    return path
