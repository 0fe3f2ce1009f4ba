"""Python's cycle collector, set for long-lived processes that load a great deal and then free little."""

import gc


def collect_rarely() -> None:
    """At its default pace it takes a good part of the time spent importing and building queries."""
    gc.set_threshold(50_000, 20, 50)


def keep_what_is_loaded() -> None:
    """It lives for ever, and walking it again was a pause of some 150 ms."""
    gc.collect()
    gc.freeze()
