"""Polls the sources that are due. No transaction is open while another server is waited for."""

import logging
from datetime import timedelta

from atalaia.errors import Invalid
from atalaia.exchange.models import Source
from atalaia.exchange.sources.commands import load_source, note_source_failure
from atalaia.exchange.sources.fetching import Fetch
from atalaia.timeline.actors import Actor, live_workspace
from atalaia.timeline.periodic import one_at_a_time, periodic

logger = logging.getLogger(__name__)

LEASE = timedelta(minutes=5)  # keeps another worker off a source that this one is polling


@periodic(seconds=10)
@one_at_a_time
def poll_sources() -> None:
    workspace = live_workspace()
    due = Source.objects.filter(workspace=workspace, enabled=True, next_poll_at__lte=workspace.now())
    for pk in list(due.order_by("next_poll_at", "pk").values_list("pk", flat=True)):
        if due.filter(pk=pk).update(next_poll_at=workspace.now() + LEASE):
            _poll(Actor.system(workspace), Source.objects.get(pk=pk))


def _poll(actor: Actor, source: Source) -> None:
    try:
        load_source(actor, source.name, Fetch(source).run())
    except Invalid as error:
        said = f"{error.field}: {error}" if error.field else str(error)
        note_source_failure(actor, source.name, said, getattr(error, "wait", timedelta()))
    except Exception as error:  # whatever one source does, it shows as failing and the others are polled
        logger.exception("The source %s could not be loaded", source.name)
        note_source_failure(actor, source.name, type(error).__name__)
