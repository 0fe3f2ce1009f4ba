from collections.abc import Collection

from django.db.models import Count, QuerySet
from django.utils.translation import gettext as _

from atalaia.accounts.access import Action
from atalaia.errors import NotFound
from atalaia.inputs.ids import is_id
from atalaia.outbox.models import Delivery, Message
from atalaia.timeline.actors import Actor
from atalaia.timeline.models import LIVE, Workspace
from atalaia.timeline.picture import Json, Row


def find_message(actor: Actor, message_id: str, action: Action, *, lock: bool = False) -> Message:
    rows = Message.objects.filter(workspace=actor.workspace, pk=message_id if is_id(message_id) else 0)
    message = (rows.select_for_update() if lock else rows).first()
    if message is None:
        raise NotFound(_("There is no such message."))
    actor.access.require(action, message.areas)
    return message


def messages_for(actor: Actor) -> QuerySet[Message]:
    found = Message.objects.filter(workspace=actor.workspace).order_by("-pk")
    if actor.access.subregions is not None:
        found = found.filter(areas__overlap=sorted(actor.access.subregions))
    return found


def message_json(message: Message) -> Json:
    """Without who the recipient is, so that any role may see it."""
    return {
        "id": message.pk,
        "occurrence": message.occurrence or None,
        "recipient": message.recipient,
        "subject": message.subject,
        "channel": message.channel or None,
        "status": message.status,
        "status_since": message.status_since,
        "queued_at": message.queued_at,
        "cause": message.cause or None,
        "retrying": message.next_attempt_at is not None,
    }


def load_failed_messages(workspace: Workspace, keys: Collection[str] | None) -> dict[str, Row]:
    """The operator's queue: what a person must now see to."""
    failed = Message.objects.filter(workspace=workspace, status=Delivery.FAILED).order_by("pk")
    return {
        str(message.pk): Row(message_json(message), message.areas)
        for message in (failed if keys is None else failed.filter(pk__in=keys))
    }


def count_by_state() -> dict[str, int]:
    """Of the live workspace, with every state present."""
    counted = Message.objects.filter(workspace=LIVE).values_list("status").annotate(Count("pk"))
    return dict.fromkeys(Delivery.values, 0) | dict(counted)
