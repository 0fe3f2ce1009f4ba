"""Keeps the first answer to a request that carried an Idempotency-Key. Both steps need its transaction."""

from typing import Any

from django.db import connection
from django.utils import timezone

from atalaia.accounts.models import User
from atalaia.timeline.models import Receipt

TAKE = """
    INSERT INTO timeline_receipt (user_id, key, fingerprint, status, created_at) VALUES (%s, %s, %s, 0, %s)
    ON CONFLICT (user_id, key) DO NOTHING RETURNING id
"""


def take(user: User, key: str, fingerprint: str) -> int | None:
    """The new receipt's id, or None if the key has one. A twin request waits here until the first ends."""
    with connection.cursor() as sql:
        taken = sql.execute(TAKE, [user.pk, key, fingerprint, timezone.now()]).fetchone()
    return taken[0] if taken else None


def fill_in(receipt_id: int, status: int, body: Any) -> None:
    Receipt.objects.filter(pk=receipt_id).update(status=status, body=body)
