"""A force lent to a fire under another profile keeps its own type. What it is roughly like there is ours."""

from collections.abc import Iterable, Mapping
from typing import Any

Row = dict[str, Any]

# What a unit type may be `like`, each with what will do where a profile has no type like that.
LIKENESSES = {
    "engine": "light_engine",
    "light_engine": "engine",
    "tanker": "engine",
    "hand_crew": "light_engine",
    "heli_crew": "hand_crew",
    "bulldozer": "",
    "command": "reconnaissance",
    "reconnaissance": "command",
    "support": "",
    "ambulance": "",
    "helicopter": "plane",
    "plane": "helicopter",
    "air_coordination": "",
    "drone": "",
}


def equivalent_in(host: Mapping[str, Row], guest: Row) -> str:
    """The host's first type that is like it. Blank if there is none."""
    like = guest.get("like", "")
    wanted = filter(None, [like, LIKENESSES.get(like)])
    return next((code for one in wanted for code, row in host.items() if row.get("like") == one), "")


def guest_rows(host: Mapping[str, Row], others: Iterable[Mapping[str, Any]]) -> dict[str, Row]:
    """Other profiles' types, as the host sees them. None has a role, so no first dispatch proposes one."""
    guests: dict[str, Row] = {}
    for other in others:
        for code, row in other["unit_types"].items():
            if code not in host and code not in guests:
                equivalent = equivalent_in(host, row)
                stands_for = [equivalent, *host[equivalent].get("serves_as", ())] if equivalent else []
                seen = {"role": "", "leaves_after_ati": False, "equivalent": equivalent}
                guests[code] = row | seen | {"serves_as": stands_for}
    return guests
