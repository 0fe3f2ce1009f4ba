"""One profile's forms: the product's, with its `[forms]`, `[form_options]` and `[symbols]` laid on top."""

from functools import lru_cache

from atalaia.doctrine.conventions import conventions_of
from atalaia.doctrine.profile import Profile
from atalaia.doctrine.shapes import code, list_of, one_of
from atalaia.sgo.forms import FORMS, SYMBOLS, WRITTEN, Form, Symbol, Values, build

TYPES = (
    "text", "long", "count", "figure", "flag", "choice", "choices", "rows", "names", "position", "geometry",
    "time", "due",
)  # fmt: skip


def forms_of(profile: Profile | None) -> dict[str, Form]:
    return _built(profile)[0]


def symbols_of(profile: Profile | None) -> dict[str, Symbol]:
    return _built(profile)[1]


def post_key(zone: str, post: str, zones: list[str]) -> str:
    """The first zone keeps the posts that the fire had before it was divided."""
    return post if zone in ("", *zones[:1]) else f"{zone}-{post}"


@lru_cache(maxsize=64)
def _built(profile: Profile | None) -> tuple[dict[str, Form], dict[str, Symbol]]:
    if profile is None or not {"forms", "form_options", "symbols"} & profile.data.keys():
        return FORMS, SYMBOLS
    own, data = profile.data, dict(WRITTEN)
    data["options"] = WRITTEN["options"] | own.get("form_options", {})
    symbols = _overlaid(WRITTEN["symbols"], own.get("symbols", {}))
    data["symbols"] = {k: v for k, v in symbols.items() if k not in conventions_of(profile).without_symbols}
    for kind, row in own.get("forms", {}).items():
        fields = _overlaid(WRITTEN.get(kind, {}).get("fields", {}), row.get("fields", {}))
        # What the product works out stays, since its rules write it.
        kept = [*row.get("order", fields), *(name for name, one in fields.items() if one.get("derived"))]
        data[kind] = WRITTEN.get(kind, {}) | row | {"fields": {name: fields[name] for name in kept}}
    if "posts" in own:
        data["post"] = data["post"] | {"keys": _posts(own["posts"], data["options"].get("zones", {}))}
    if "duties" in own:
        duties = (duty for listed in own["duties"].values() for duty in listed.items())
        data["duty"] = data["duty"] | {"keys": {key: row["text"] for key, row in duties}}
    return build(data)


def _overlaid(under: Values, over: Values) -> Values:
    return {name: under.get(name, {}) | over.get(name, {}) for name in under | over}


def _posts(posts: dict[str, str], zones: dict[str, str]) -> dict[str, str]:
    further = {
        post_key(zone, post, list(zones)): " | ".join(f"{said} ({name})" for said in label.split(" | "))
        for zone, name in list(zones.items())[1:]
        for post, label in posts.items()
    }
    return posts | further


def check(profile: Profile) -> None:
    """For a profile that is being loaded: every name in its forms must lead somewhere."""
    for kind, row in profile.data.get("forms", {}).items():
        code(r"[a-z][a-z0-9_]*", "team", 30)(kind, ("forms", kind))
        fields = WRITTEN.get(kind, {}).get("fields", {}) | row.get("fields", {})
        list_of(one_of(fields))(row.get("order", []), ("forms", kind, "order"))
    forms, conventions = forms_of(profile), conventions_of(profile)
    for name in ("records", "force_records", "without"):
        list_of(one_of(forms))(list(getattr(conventions, name)), ("command", name))
    for kind, form in forms.items():
        named = list_of(one_of(form.fields))
        named(list(form.title), ("forms", kind, "title"))
        named(list(form.open_until), ("forms", kind, "open_until"))
        for name, one in form.fields.items():
            one_of(TYPES)(one.type, ("forms", kind, "fields", name, "type"))
            named(list(one.needs), ("forms", kind, "fields", name, "needs"))
