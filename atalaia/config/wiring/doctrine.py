from atalaia.doctrine import checking, wording
from atalaia.editions import readers
from atalaia.risk import authorities, mad


def connect() -> None:
    wording.install()
    checking.READERS += [readers.check_places, readers.check_planned_force]
    checking.READERS += [authorities.check_authorities, mad.check_levels]
