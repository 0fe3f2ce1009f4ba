from atalaia.exercises.commands.conduct import refuse_after_endex
from atalaia.exercises.commands.injecting import recognise_registration
from atalaia.exercises.queries import admit, load_banner
from atalaia.incidents.facts import Registered
from atalaia.timeline import log
from atalaia.timeline.actors import DOORKEEPERS
from atalaia.timeline.facts import KINDS
from atalaia.timeline.picture import Source, registry


def connect() -> None:
    DOORKEEPERS.append(admit)
    for kind in KINDS.values():
        log.on(kind, refuse_after_endex)
    log.on(Registered, recognise_registration)
    registry.sources["exercise"] = Source(load_banner)
