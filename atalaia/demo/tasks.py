from atalaia.demo.territories import demo_of
from atalaia.timeline.actors import live_workspace
from atalaia.timeline.periodic import periodic


@periodic(seconds=3)
def advance_demo() -> None:
    workspace = live_workspace()
    if workspace.synthetic and (advance := getattr(demo_of(workspace.home), "advance", None)):
        advance(workspace)
