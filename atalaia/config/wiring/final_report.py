from atalaia.doctrine.checking import READERS
from atalaia.final_report import parts, rules
from atalaia.sgo.api.boards import MORE_ON_BOARD
from atalaia.sgo.commands.following import COURSE_FOLLOWERS
from atalaia.sgo.commands.rules import RULES


def connect() -> None:
    RULES[parts.KIND] = rules.final_report
    COURSE_FOLLOWERS.append(rules.time_report)
    MORE_ON_BOARD.append(parts.on_board)
    READERS.append(parts.check)
