"""The work of everyday requests, pinned. One more query on these paths is paid for by every operator."""

import uuid

from django.db import connection
from django.test.utils import CaptureQueriesContext

PINNED = {
    "register": 19,
    "recommend": 6,
    "dispatch": 20,
    "state": 18,
    "posit": 12,
    "note": 9,
    "picture": 7,
    "log": 7,
    "search": 6,
}


def count_queries(api, fire, unit):
    def once():
        return {"headers": {"Idempotency-Key": str(uuid.uuid4())}}

    work = {
        "register": lambda: api.register(**once()),
        "recommend": lambda: api.get(f"{fire.path}recommendation/"),
        "dispatch": lambda: fire.dispatch(unit, **once()),
        "state": lambda: fire.state("active", **once()),
        "posit": lambda: fire.post("posits", text="Two fronts.", **once()),
        "note": lambda: fire.post("notes", text="Road closed.", **once()),
        "picture": lambda: api.get("picture/"),
        "log": lambda: api.get(f"{fire.path}timeline/", order="-time"),
        "search": lambda: api.get("occurrences/", q="lousa"),
    }
    counts = {}
    for name, request in work.items():
        with CaptureQueriesContext(connection) as queries:
            request()
        counts[name] = sum("SAVEPOINT" not in query["sql"] for query in queries)
    return counts


def test_everyday_requests_take_a_fixed_number_of_queries_however_much_is_stored(api):
    api.add_units("ECIN 1", "ECIN 2", "ECIN 3")
    api.register()
    assert count_queries(api, api.register(), "ECIN 1") == PINNED
    for _each in range(12):
        api.register().post("posits", text="One front.")
    assert count_queries(api, api.register(), "ECIN 2") == PINNED
