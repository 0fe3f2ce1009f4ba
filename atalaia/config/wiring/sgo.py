from atalaia.doctrine.checking import READERS
from atalaia.incidents.facts import Merged, PositGiven, StateChanged
from atalaia.resources.conditions import MET_ELSEWHERE
from atalaia.sgo import advice, rows
from atalaia.sgo.commands import following
from atalaia.sgo.forms import profiled
from atalaia.timeline import log
from atalaia.timeline.facts import Corrected
from atalaia.timeline.picture import Source, registry


def connect() -> None:
    log.on(PositGiven, following.act_on_guia)
    log.on(StateChanged, following.follow_state)
    log.on(Corrected, following.follow_state)
    log.on(Merged, following.carry_records_over)
    READERS.append(profiled.check)
    MET_ELSEWHERE.append(advice.conditions_met)
    registry.sources["withdrawals"] = Source(rows.load_withdrawals, keyed_by_occurrence=True)
