"""Other people's CAP 1.1 and 1.2: one alert, or an Atom or RSS feed that holds or links to them."""

from typing import Any
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import fromstring
from django.utils.translation import gettext as _

from atalaia.errors import Invalid
from atalaia.exchange.readings import Rows
from atalaia.inputs.records import parse_decimal
from atalaia.inputs.text import decode
from atalaia.inputs.times import parse_moment
from atalaia.risk.models import ReceivedAlert

NAMESPACES = ("{urn:oasis:names:tc:emergency:cap:1.2}", "{urn:oasis:names:tc:emergency:cap:1.1}")
WORDS = (
    "language",
    "event",
    "urgency",
    "severity",
    "certainty",
    "senderName",
    "headline",
    "description",
    "instruction",
)


def _parse(data: bytes) -> Element:
    try:
        try:
            return fromstring(data.lstrip(b" \t\r\n"))
        except (ParseError, LookupError, ValueError):  # saved again in an encoding other than it declares
            return fromstring(decode(data).lstrip())
    except (ParseError, DefusedXmlException) as error:
        raise Invalid(_("Broken XML: %(cause)s.") % {"cause": error}) from None


def _text(parent: Element, name: str) -> str:
    return (parent.findtext(f"{{*}}{name}") or "").strip()


def linked_alerts(data: bytes) -> list[str]:
    """The address of each entry of a feed that does not hold its alert."""
    root, links = _parse(data), []
    for entry in [*root.iterfind("{*}entry"), *root.iterfind("channel/item")]:
        offered = sorted(entry.iterfind("{*}link"), key=lambda link: "cap" not in link.get("type", ""))
        if offered and entry.find(".//{*}alert") is None:
            links.append(offered[0].get("href") or (offered[0].text or "").strip())
    return links


def read_alerts(data: bytes) -> Rows[ReceivedAlert]:
    root, rows = _parse(data), Rows[ReceivedAlert]()
    found = [alert for namespace in NAMESPACES for alert in root.iter(f"{namespace}alert")]
    if not found and root.tag.rpartition("}")[2] not in ("feed", "rss"):
        raise Invalid(_("This is not the kind of file that this source takes."))
    for alert in found:
        try:
            rows.items.append(_alert(alert))
        except Invalid as error:
            rows.faults.append(
                f"{_text(alert, 'identifier')[:80] or 'alert'}, {error.field or 'info'}: {error}"
            )
    if rows.faults and not rows.items:
        raise Invalid(rows.faults[0])
    return rows


def _alert(alert: Element) -> ReceivedAlert:
    for name, limit in {"identifier": 300, "sender": 300, "sent": 40, "status": 20, "msgType": 20}.items():
        if not _text(alert, name):
            raise Invalid(_("A value is required."), name)
        if len(_text(alert, name)) > limit:
            raise Invalid(_("This is longer than %(limit)s characters.") % {"limit": limit}, name)
    infos = alert.findall("{*}info")
    ends = [parse_moment(text) for info in infos if (text := _text(info, "expires"))]
    return ReceivedAlert(
        identifier=_text(alert, "identifier"),
        sender=_text(alert, "sender"),
        sent_at=parse_moment(_text(alert, "sent")),
        status=_text(alert, "status").capitalize(),
        message_type=_text(alert, "msgType").capitalize(),
        references=[reference.rpartition(",")[0] for reference in _text(alert, "references").split()],
        expires_at=max(ends) if ends and len(ends) == len(infos) else None,
        infos=[
            {
                **{name: _text(info, name) or None for name in WORDS},
                "areas": list(map(_area, info.iterfind("{*}area"))),
            }
            for info in infos
        ],
    )


def _area(area: Element) -> dict[str, Any]:
    def shapes(name: str) -> list[list[str]]:
        return [
            shape.text.split() for shape in area.iterfind(f"{{*}}{name}") if shape.text and shape.text.strip()
        ]

    circles = []
    for parts in shapes("circle"):
        if len(parts) != 2:
            raise Invalid(_("“%(value)s” is out of range.") % {"value": " ".join(parts)[:40]}, "circle")
        circles.append([*_pair(parts[0]), parse_decimal(parts[1])])
    polygons = [list(map(_pair, parts)) for parts in shapes("polygon")]
    return {"name": _text(area, "areaDesc"), "polygons": polygons, "circles": circles}


def _pair(text: str) -> list[float]:
    pair = list(map(parse_decimal, text.split(",")))
    if len(pair) != 2 or abs(pair[0]) > 90 or abs(pair[1]) > 180:
        raise Invalid(_("“%(value)s” is out of range.") % {"value": text[:40]}, "area")
    return pair
