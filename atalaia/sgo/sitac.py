"""Records as marks on a drawn map."""

from django.utils.translation import gettext as _

from atalaia.doctrine.wording import spoken
from atalaia.documents.maps import Mark
from atalaia.sgo.forms import FORMS, SYMBOLS
from atalaia.sgo.forms.profiled import forms_of, symbols_of
from atalaia.timeline.picture import Json


def marks_of(records: list[Json]) -> list[Mark]:
    """The latest perimeter, every drawing, and the places with coordinates, in the words being spoken."""
    forms = forms_of(spoken())
    outlines = [record["values"] for record in records if record["kind"] == "perimeter"]
    marks = [
        Mark(outline["geometry"], "#7f1d1d", f"{FORMS['perimeter'].label} · {outline['hectares']:.1f} ha")
        for outline in sorted(outlines, key=lambda outline: outline.get("observed_at", ""))[-1:]
    ]
    for record in records:
        values = record["values"]
        if record["kind"] == "drawing":
            marks.append(_drawing(values))
        elif record["kind"] == "place" and "geometry" in values:
            use = str(forms["place"].fields["use"].options.get(values["use"], values["use"]))
            marks.append(Mark(values["geometry"], "#161b22", use, values["name"], "box", _letters(use)))
        elif record["kind"] == "zone" and "geometry" in values and (form := forms.get("zone")):
            legend = f"{form.label} · {form.keys[record['key']]}"
            marks.append(
                Mark(values["geometry"], "#161b22", legend, values["site"], "box", record["key"].upper())
            )
    return marks


def _letters(name: str) -> str:
    """An acronym as it is, and anything else by its initials."""
    words = name.split()
    return words[0][:4] if words[0].isupper() else "".join(word[0] for word in words if word[2:]).upper()


def every_symbol() -> list[Mark]:
    """For the legend of a SITAC that is to be drawn by hand."""
    return [_drawing({"symbol": name, "geometry": {"type": one.shape}}) for name, one in SYMBOLS.items()]


def _drawing(values: Json) -> Mark:
    symbols, planned = SYMBOLS | symbols_of(spoken()), bool(values.get("planned"))
    symbol = symbols.get(values["symbol"], SYMBOLS["note"])
    is_point = symbol.shape == "Point"
    return Mark(
        values["geometry"],
        symbol.colour,
        legend=_("%(symbol)s (planned)") % {"symbol": symbol.label} if planned else str(symbol.label),
        label=values.get("label", "" if is_point else symbol.letters),
        glyph=symbol.glyph,
        letters=symbol.letters,
        dashed=planned,
        arrow=symbol.arrow,
        fill=0.04,
        weight=symbol.weight * 0.6,
    )
