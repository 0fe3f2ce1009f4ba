"""One of the processes that `serve` runs: python -m atalaia.config.child web|worker|beat [options]."""

import json
import os
import sys
import threading

from atalaia.config.memory import collect_rarely


def exit_with_parent() -> None:
    """`serve` holds the other end of stdin. If it is killed, nothing is left holding its port."""
    while os.read(0, 1024):
        pass
    os._exit(1)


def main(role: str, *options: str) -> None:
    collect_rarely()
    threading.Thread(target=exit_with_parent, daemon=True).start()
    if role == "web":
        from atalaia.config import web

        web.run(int(options[0]), *options[1:])
        return
    from atalaia.config.celery import app, bare_scheduler

    if role == "worker":
        alone = ["--without-mingle", "--without-gossip", "--without-heartbeat"]
        app.start(["--quiet", "worker", "--pool=threads", "--concurrency=8", *alone])
    else:
        (bare_scheduler(json.loads(options[0])) if options else app).start(["--quiet", "beat"])


if __name__ == "__main__":
    main(*sys.argv[1:])
