"""For jobs that write a great deal at once."""

from collections.abc import Sequence
from functools import cache

import orjson
from django.db import connection
from django.db.models import Model


def refresh_statistics() -> None:
    """Tables then grow faster than PostgreSQL's statistics follow, which leads it to slow plans."""
    with connection.cursor() as cursor:
        cursor.execute(
            "ANALYZE (SKIP_LOCKED) "
            + ", ".join(connection.introspection.django_table_names(only_existing=True))
        )


def save_all(model: type[Model], rows: Sequence[Model], keys: tuple[str, ...]) -> None:
    """One statement for all, new or not. Leaving the keys out of the update keeps its locks weak.

    New rows are not told their ids. The rows go as one JSON value: quoting each field was most of the cost.
    """
    if rows:
        fields = model._meta.concrete_fields
        values = [{field.column: getattr(row, field.attname) for field in fields} for row in rows]
        with connection.cursor() as cursor:
            cursor.execute(_upsert(model, keys), [orjson.dumps(values).decode()])


@cache
def _upsert(model: type[Model], keys: tuple[str, ...]) -> str:
    table, fields = model._meta.db_table, [f for f in model._meta.concrete_fields if not f.primary_key]
    columns = ", ".join(f'"{field.column}"' for field in fields)
    changes = ", ".join(f'"{f.column}" = excluded."{f.column}"' for f in fields if f.name not in keys)
    return f"""
        INSERT INTO {table} (id, {columns})
        SELECT coalesce(id, nextval(pg_get_serial_sequence('{table}', 'id'))), {columns}
        FROM jsonb_populate_recordset(NULL::{table}, %s)
        ON CONFLICT (id) DO UPDATE SET {changes}
    """
