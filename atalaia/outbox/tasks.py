"""Sends what is due. No transaction is open while another server is waited for."""

import logging
from datetime import datetime, timedelta

from django.db import transaction

from atalaia.outbox.commands import may_send, record_attempt
from atalaia.outbox.models import Cause, Channel, Channels, Message
from atalaia.outbox.transports import Undelivered, transmit
from atalaia.timeline.actors import live_workspace
from atalaia.timeline.models import Workspace
from atalaia.timeline.periodic import one_at_a_time, periodic

logger = logging.getLogger(__name__)

LEASE = timedelta(minutes=3)  # if the worker dies in mid-send, the message is due again after this


@periodic(seconds=2)
@one_at_a_time
def deliver_messages() -> None:
    workspace = live_workspace()
    if may_send(workspace):
        _deliver(workspace)


def _deliver(workspace: Workspace) -> None:
    silent: dict[str, Undelivered] = {}  # a server that does not answer is waited for once in a run
    began = workspace.now()  # a retry that falls due meanwhile belongs to the next run
    while message := _claim(workspace, began):
        server = message.channel if message.channel in (Channel.EMAIL, Channel.SMS) else message.address
        failure = silent.get(server) or _attempt(message)
        if failure and failure.cause == Cause.UNREACHABLE:
            silent[server] = failure
        record_attempt(workspace, message.pk, failure)


def _claim(workspace: Workspace, due_by: datetime) -> Message | None:
    with transaction.atomic():
        due = Message.objects.filter(workspace=workspace, next_attempt_at__lte=due_by)
        message = due.order_by("attempts", "pk").select_for_update(skip_locked=True).first()
        if message:
            message.next_attempt_at = workspace.now() + LEASE
            message.save(update_fields=["next_attempt_at"])
        return message


def _attempt(message: Message) -> Undelivered | None:
    channels = Channels.current()
    try:
        transmit(channels, message)
    except Undelivered as failure:
        return failure
    except Exception as error:  # whatever a library raises, the other messages must still go
        logger.exception("Message %s could not be sent", message.pk)
        return Undelivered(Cause.DEFERRED, type(error).__name__)
    return None
