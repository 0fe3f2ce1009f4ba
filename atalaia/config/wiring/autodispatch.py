from atalaia.autodispatch import choosing, turnouts, zones
from atalaia.doctrine.checking import READERS
from atalaia.exercises.outfitting import COPIERS
from atalaia.incidents.facts import Registered
from atalaia.resources import mobilisation
from atalaia.resources.recommendation import RECOMMENDED_ELSEWHERE
from atalaia.timeline import log


def connect() -> None:
    log.on(Registered, turnouts.follow_registration)
    RECOMMENDED_ELSEWHERE.append(choosing.recommend)
    COPIERS.append(zones.copy_into)
    READERS.extend([choosing.check, mobilisation.check])
