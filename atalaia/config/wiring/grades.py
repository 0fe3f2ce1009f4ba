from atalaia.doctrine.checking import READERS
from atalaia.grades import advice, checking, papers, rules, shapes
from atalaia.sgo.advice import LACKING, WARNINGS
from atalaia.sgo.api.boards import MORE_ON_BOARD, MORE_VOCABULARY
from atalaia.sgo.commands.rules import RULES
from atalaia.sgo.printing import LAYOUTS


def connect() -> None:
    RULES.update(rules.RULES)
    LACKING.append(advice.lacking)
    WARNINGS.append(advice.warnings)
    LAYOUTS.update(papers.LAYOUTS)
    MORE_VOCABULARY.append(shapes.vocabulary_of)
    MORE_ON_BOARD.append(shapes.on_board)
    READERS.append(checking.check)
