import hashlib
import json
import shutil
import zipfile
import zlib
from pathlib import Path, PurePosixPath
from typing import Any

from django.db import connection, transaction
from django.db.backends.utils import CursorWrapper
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader

from atalaia.accounts.models import User
from atalaia.config.backups import CHUNK_BYTES, FORMAT, MANIFEST, attachments_folder, own_tables
from atalaia.config.backups.writing import keep_backup
from atalaia.errors import Refusal
from atalaia.outbox.sealing import reseal_from
from atalaia.timeline.models import Entry


def restore_backup(path: Path, *, replace: bool) -> Path | None:
    """All or nothing. Returns where the data that it replaced was saved, if there was any."""
    try:
        with zipfile.ZipFile(path) as archive:
            manifest = _checked_manifest(archive)
            occupied = Entry.objects.exists() or User.objects.exists()
            if occupied and not replace:
                raise Refusal(
                    "This install already holds data. Add --replace to put the backup in its place."
                )
            saved = keep_backup("before-restore") if occupied else None
            _restore_attachments(archive, manifest)
            _restore_tables(archive, manifest)
    except (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError) as error:
        raise Refusal(
            f"{path} is damaged, or is not an Atalaia backup: {error}. Nothing was changed."
        ) from None
    return saved


def _checked_manifest(archive: zipfile.ZipFile) -> dict[str, Any]:
    try:
        manifest: dict[str, Any] = json.loads(archive.read(MANIFEST))
        known = MigrationLoader(None).graph.nodes
        if manifest["format"] != FORMAT or any(tuple(name) not in known for name in manifest["migrations"]):
            raise Refusal(
                f"This backup was made by a newer Atalaia, {manifest['atalaia']}. Upgrade this one first."
            )
        for name in {*manifest["sha256"], *(f"tables/{table}" for table in manifest["columns"])}:
            with archive.open(name) as member:
                digest = hashlib.file_digest(member, "sha256").hexdigest()  # type: ignore[call-overload]
            if digest != manifest["sha256"][name] or ".." in PurePosixPath(name).parts or "//" in name:
                raise zipfile.BadZipFile(f"{name} does not match its manifest")
    except (KeyError, TypeError, ValueError, OSError) as error:
        raise zipfile.BadZipFile(f"a part is missing or unreadable ({error})") from None
    return manifest


def _restore_attachments(archive: zipfile.ZipFile, manifest: dict[str, Any]) -> None:
    for name in manifest["sha256"]:
        if name.startswith("attachments/"):
            target = attachments_folder() / name.removeprefix("attachments/")
            target.parent.mkdir(parents=True, exist_ok=True)
            draft = target.with_name(f".{target.name}")
            with archive.open(name) as member, draft.open("wb") as file:
                shutil.copyfileobj(member, file)
            draft.replace(target)


@transaction.atomic(durable=True)
def _restore_tables(archive: zipfile.ZipFile, manifest: dict[str, Any]) -> None:
    """Builds the schema as it was, fills it, and then migrates it to the present."""
    quote = connection.ops.quote_name
    with connection.cursor() as cursor:
        # If this meets the running server's work in a deadlock, it is the other that gives way.
        cursor.execute(
            "SELECT set_config('deadlock_timeout', '20s', true) WHERE current_setting('is_superuser') = 'on'"
        )
        _drop_everything(cursor)
        cursor.execute("SET CONSTRAINTS ALL IMMEDIATE")
        executor, applied = MigrationExecutor(connection), set(map(tuple, manifest["migrations"]))
        whole_plan = executor.migration_plan(executor.loader.graph.leaf_nodes())
        executor.migrate(
            [], plan=[step for step in whole_plan if (step[0].app_label, step[0].name) in applied]
        )
        tables = [table for table in own_tables() if table in manifest["columns"]]
        cursor.execute("SET CONSTRAINTS ALL DEFERRED")
        for table in tables:
            cursor.execute(f"SELECT 1 FROM {quote(table)} LIMIT 1")
            if cursor.fetchone():  # the migrations' own first rows, which the backup has too
                cursor.execute(f"DELETE FROM {quote(table)}")
            columns = ", ".join(quote(column.replace('"', "")) for column in manifest["columns"][table])
            with (
                cursor.copy(f"COPY {quote(table)} ({columns}) FROM STDIN") as rows,
                archive.open(f"tables/{table}") as member,
            ):
                while chunk := member.read(CHUNK_BYTES):
                    rows.write(chunk)
        cursor.execute("SET CONSTRAINTS ALL IMMEDIATE")
        for table in tables:
            for sequence in connection.introspection.get_sequences(cursor, table):
                highest = f"SELECT max({quote(sequence['column'])}) FROM {quote(table)}"
                cursor.execute(f"SELECT setval(%s, coalesce(({highest}), 0) + 1, false)", [sequence["name"]])
        executor = MigrationExecutor(connection)
        executor.migrate(executor.loader.graph.leaf_nodes())
    if key := manifest.get("sealing_key"):
        reseal_from(key)


def _drop_everything(cursor: CursorWrapper) -> None:
    tables = own_tables()
    ours = "NOT tgisinternal AND tgrelid = ANY(%s::regclass[])"
    cursor.execute(f"SELECT DISTINCT tgfoid::regprocedure FROM pg_trigger WHERE {ours}", [tables])
    functions = [name for (name,) in cursor.fetchall()]
    cursor.execute(f"DROP TABLE {', '.join(map(connection.ops.quote_name, tables))} CASCADE")
    for function in functions:
        cursor.execute(f"DROP FUNCTION {function}")
