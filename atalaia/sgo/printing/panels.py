"""The A3 boards of phases II to IV (SGO arts. 43 and 44)."""

from collections import defaultdict
from collections.abc import Iterator

from django.utils.translation import gettext as _
from reportlab.lib.units import mm
from reportlab.platypus import Flowable, PageBreak, Spacer

from atalaia.doctrine.guia import describe
from atalaia.documents.blocks import RED, OneSheet, fields, heading, note, table, text
from atalaia.documents.maps import DrawnMap
from atalaia.resources.models import Supply
from atalaia.sgo.forms import CELLS, FORMS, SECTORS, STAFF
from atalaia.sgo.printing.sheet import Sheet
from atalaia.sgo.sitac import every_symbol
from atalaia.timeline.picture import Json

Blocks = Iterator[Flowable]
PLACE = ("use", "name", "position", "head", "contact")
PERSON = ("name", "entity", "vehicle", "contact")
ADVISER = ("entity", "name", "function", "contact")
WEATHER = ("wind_kmh", "temperature_c", "humidity_percent")


def _names(units: list[Json]) -> str:
    return ", ".join(unit["unit"] for unit in units)


def _posts(sheet: Sheet, keys: tuple[str, ...]) -> Flowable:
    form = FORMS["post"]
    rows = [[form.keys[key], *(sheet.say(sheet.one("post", key), name) for name in PERSON)] for key in keys]
    return table([form.label, *(form.fields[name].label for name in PERSON)], rows, [3, 3, 2, 2, 2])


def _placom(sheet: Sheet) -> Blocks:
    yield heading("PLACOM")
    yield sheet.listing("channel", ("channel", "level", "users"))


def _distribution(sheet: Sheet, last_column: str) -> Flowable:
    """Those present, by where they are. Those still on the road are apart, and not in the total."""

    def strength(units: list[Json]) -> list[object]:
        return [sheet.total(units, name) for name in ("personnel", "vehicles", "aircraft")]

    rows: list[list[object]] = []
    for key, label in FORMS["assignment"].fields["place"].options.items():
        sector, units = sheet.one("sector", key), sheet.present(key)
        if sheet.blank or units or "version" in sector:
            said = [
                sheet.say(sector, "situation_at") if last_column == "situation" else "",
                sheet.say(sector, last_column),
            ]
            rows.append(
                [label, sheet.say(sector, "commander"), " ".join(said), _names(units), *strength(units)]
            )
    if loose := [unit for unit in sheet.present() if not unit["place"]]:
        rows.append([_("Unassigned"), "", "", _names(loose), *strength(loose)])
    labels = [FORMS["sector"].fields[name].label for name in ("commander", last_column)]
    head = [FORMS["sector"].label, *labels, _("Units"), _("Personnel"), _("Vehicles"), _("Aircraft")]
    total = [_("Total on scene"), "", "", "", *strength(sheet.present())]
    return table(head, rows, [1.3, 2, 4, 5, 1, 1, 1], total=total)


def _coming(sheet: Sheet) -> Blocks:
    if sheet.coming:
        yield note(_("On their way: %(units)s") % {"units": _names(sheet.coming)})


def general(sheet: Sheet) -> Blocks:
    """It hangs on a wall, so it shrinks to stay on one sheet."""
    yield OneSheet(_general(sheet))


def _general(sheet: Sheet) -> Blocks:
    yield sheet.identification(3)
    yield heading("PCO")
    yield _posts(sheet, tuple(CELLS))
    yield heading(_("Sectors and forces"))
    yield _distribution(sheet, "mission")
    yield from _coming(sheet)
    yield Spacer(1, 4 * mm)
    yield sheet.posit_table(1, 1)
    yield heading(_("Places"))
    yield sheet.listing("place", PLACE, at_least=3)
    yield heading(_("Liaison officers"))
    yield sheet.listing("adviser", ADVISER, sheet.of("adviser", part="liaison"), 1)
    yield from _placom(sheet)


def sitac(sheet: Sheet) -> Blocks:
    guias = (entry.payload.get("guia", {}) for entry in reversed(sheet.posits))
    weather = next(
        (said for guia in guias if (said := describe({n: guia.get(n) for n in WEATHER}))), [("", "")]
    )
    outline = [
        f"{sheet.say(p, 'hectares')} ha · {sheet.say(p, 'municipalities')}" for p in sheet.perimeters[-1:]
    ]
    channels = "; ".join(
        " ".join(filter(None, (sheet.say(one, name) for name in ("channel", "level"))))
        for one in sheet.of("channel")
    )
    yield DrawnMap([], 225 * mm, key=every_symbol()) if sheet.blank else sheet.map(225 * mm)
    yield Spacer(1, 3 * mm)
    pairs = [
        (FORMS["perimeter"].label, "".join(outline)),
        (_("Weather"), weather[0][1]),
        ("PLACOM", channels),
    ]
    yield fields(pairs, columns=3, label_share=0.2)
    yield note(
        _(
            "A dashed line is a planned action, and a solid one is running. "
            "The symbols are Atalaia's own, after SGO art. 33."
        )
    )


def forces(sheet: Sheet) -> Blocks:
    names = ("placed_at", "place", "inoperative")
    supplies = Supply.objects.filter(dispatch__in=[unit["dispatch"] for unit in sheet.units])
    supplies = supplies.filter(happened_at__lte=sheet.at) if sheet.at else supplies
    latest = {(one.dispatch_id, one.kind): one.happened_at for one in supplies.order_by("happened_at", "pk")}
    labels = [FORMS["assignment"].fields[name].label for name in names]
    head = [
        "ID",
        _("Unit"),
        _("Entity"),
        _("Personnel"),
        _("Dispatched at"),
        _("On scene at"),
        *labels,
        _("Last meal"),
        _("Last refuelled"),
        _("Left at"),
    ]
    rows = [
        [
            *(index, unit["unit"], unit["entity"], unit["personnel"]),
            *(sheet.gdh(unit[name]) for name in ("dispatched_at", "arrived_at")),
            *(sheet.say(sheet.one("assignment", str(unit["dispatch"])), name) for name in names),
            *(sheet.gdh(latest.get((unit["dispatch"], kind))) for kind in ("meal", "fuel")),
            sheet.gdh(unit["left_at"]),
        ]
        for index, unit in enumerate(sheet.units, 1)
    ]
    total = ["", _("Total on scene"), "", sheet.total(sheet.present(), "personnel"), *[""] * 8]
    yield table(
        head, rows, [0.4, 2, 2.4, 1, 1.2, 1.2, 1.2, 0.9, 1.4, 1.2, 1.2, 1.2], at_least=26, total=total
    )


def organisation(sheet: Sheet) -> Blocks:
    yield sheet.identification(3)
    yield Spacer(1, 4 * mm)
    yield sheet.listing("place", PLACE, sheet.of("place", use="pco"), 1)
    yield heading("COS")
    yield sheet.listing("cos", ("name", "grade", "entity", "contact", "since"), at_least=1)
    for posts in (STAFF, *((cell, *inside) for cell, inside in CELLS.items())):
        yield Spacer(1, 4 * mm)
        yield _posts(sheet, posts)
    yield PageBreak()
    for part, title in (
        ("liaison", _("Liaison officers")),
        ("specialist", FORMS["post"].keys["specialists"]),
    ):
        yield heading(f"OP 01A · {title}")
        yield sheet.listing("adviser", ADVISER, sheet.of("adviser", part=part), 9)
    yield heading("ERAS")
    yield _posts(sheet, ("eras_1", "eras_2"))


def sectors(sheet: Sheet) -> Blocks:
    active = [key for key in SECTORS if "version" in sheet.one("sector", key)] or list(SECTORS)
    for key in active:
        sector, units, labels = sheet.one("sector", key), sheet.present(key), FORMS["sector"].fields
        if key != active[0]:
            yield PageBreak()
        yield text(f"OP 02{key[0].upper()} · {sheet.name(sector)}", size=20, bold=True, spaceAfter=3 * mm)
        pairs: list[tuple[object, object]] = [
            (labels[name].label, sheet.say(sector, name))
            for name in ("commander", "contact", "vehicle", "nature")
        ]
        pairs += [
            (_("Vehicles"), sheet.total(units, "vehicles")),
            (_("Personnel"), sheet.total(units, "personnel")),
        ]
        yield fields(pairs, columns=3)
        yield from sheet.form(sector, ["mission"], 0.1)
        yield heading(_("Units"))
        yield _groups(sheet, units)
        yield heading("LRT")
        yield sheet.listing("place", PLACE[1:], sheet.of("place", use="lrt", sector=key))


def _groups(sheet: Sheet, units: list[Json]) -> Flowable:
    groups, rows, labels = defaultdict(list), [], FORMS["assignment"].fields
    for unit in units:
        groups[unit["group"] or ""].append(unit)
    for group, members in sorted(groups.items()):
        for unit in members:
            assignment = sheet.one("assignment", str(unit["dispatch"]))
            said = (sheet.say(assignment, name) for name in ("mission", "standing_by"))
            rows.append([group, unit["unit"], unit["entity"], *said, unit["vehicles"], unit["personnel"]])
    head = [
        labels["group"].label,
        _("Unit"),
        _("Entity"),
        labels["mission"].label,
        "LRT",
        _("Vehicles"),
        _("Personnel"),
    ]
    return table(head, rows, [2, 2, 3, 4, 1, 1, 1], at_least=18)


def posit(sheet: Sheet) -> Blocks:
    yield sheet.identification(3)
    yield Spacer(1, 4 * mm)
    yield sheet.posit_table(1, 2)
    yield heading(_("Sectors and forces"))
    yield _distribution(sheet, "situation")
    yield from _coming(sheet)
    yield heading(_("Aircraft"))
    flying = [[u["unit"], u["type"], sheet.gdh(u["arrived_at"])] for u in sheet.present() if u["aircraft"]]
    yield table([_("Unit"), _("Type"), _("On scene at")], flying, at_least=2)
    yield heading(_("Victims"))
    groups, conditions = (FORMS["victim"].fields[name].options for name in ("group", "condition"))

    def counts(**having: str) -> list[object]:
        return ["" if sheet.blank else len(sheet.of("victim", condition=one, **having)) for one in conditions]

    rows = [[label, *counts(group=group)] for group, label in groups.items()]
    yield table(["", *conditions.values()], rows, total=[_("Total"), *counts()])
    yield Spacer(1, 4 * mm)
    yield fields([(_("Transmitted at"), ""), (_("Transmitted to"), "")], columns=2)


def victims(sheet: Sheet) -> Blocks:
    yield text(
        _("Confidential: keep this board out of public view."), bold=True, colour=RED, spaceAfter=3 * mm
    )
    yield sheet.listing("victim", list(FORMS["victim"].fields), at_least=24)
