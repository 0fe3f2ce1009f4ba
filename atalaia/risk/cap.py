"""Alerts and avisos as CAP 1.2, and the Atom feed that lists them."""

from collections.abc import Callable, Iterable, Iterator
from datetime import UTC, datetime, timedelta
from xml.etree.ElementTree import Element, SubElement, indent, tostring

import shapely
from django.db.models import QuerySet
from django.utils.feedgenerator import Atom1Feed

from atalaia.inputs.text import NOT_IN_XML as NOT_XML
from atalaia.risk.models import CapMessage, Notice, NoticeKind
from atalaia.risk.territories import describe, municipalities_in, outline_of
from atalaia.territory.atlas import current_atlas
from atalaia.timeline.models import LIVE, Workspace

NAMESPACE = "urn:oasis:names:tc:emergency:cap:1.2"
LANGUAGES = {"pt": "pt-PT", "en": "en-GB", "es": "es-ES"}
LISTED_AFTER_END = timedelta(days=1)


def cap_time(moment: datetime) -> str:
    """CAP wants whole seconds, and -00:00 for UTC."""
    return f"{moment.astimezone(UTC):%Y-%m-%dT%H:%M:%S}-00:00"


def _add(parent: Element, **children: object) -> None:
    for name, value in children.items():
        if value:
            SubElement(parent, name).text = NOT_XML.sub("", str(value))


def _polygons(territory: list[str]) -> Iterator[str]:
    for part in shapely.get_parts(outline_of(current_atlas(), tuple(territory))):
        yield " ".join(f"{latitude:.4f},{longitude:.4f}" for longitude, latitude in part.exterior.coords)


def write_cap(message: CapMessage, earlier: Iterable[CapMessage], note: str = "") -> str:
    notice, workspace = message.notice, message.workspace
    restricted, act_now = notice.kind == NoticeKind.ALERT, notice.kind == NoticeKind.ACTION
    alert = Element("alert", xmlns=NAMESPACE)
    _add(
        alert,
        identifier=message.identifier,
        sender=message.sender,
        sent=cap_time(message.sent_at),
        status="Exercise" if workspace.pk != LIVE else "Test" if workspace.synthetic else "Actual",
        msgType=message.message_type,
        scope="Restricted" if restricted else "Public",
        restriction=restricted and NoticeKind.ALERT.label,
        note=note,
        references=" ".join(f"{m.sender},{m.identifier},{cap_time(m.sent_at)}" for m in earlier),
    )
    if message.message_type != "Cancel":
        info = SubElement(alert, "info")
        _add(
            info,
            language=LANGUAGES[notice.language],
            category=notice.category,
            event=NoticeKind(notice.kind).label,
            responseType="Execute" if act_now else "Prepare",
            urgency="Immediate"
            if act_now
            else "Future"
            if notice.starts_at > message.sent_at
            else "Expected",
            severity=notice.severity,
            certainty="Observed" if act_now else "Likely",
            effective=cap_time(message.sent_at),
            onset=cap_time(notice.starts_at),
            expires=cap_time(notice.ends_at),
            senderName=notice.issuer,
            headline=notice.headline,
            description="\n\n".join(filter(None, [notice.event, notice.other])),
            instruction=notice.guidance,
        )
        area = SubElement(info, "area")
        _add(area, areaDesc=describe(notice.territory))
        for polygon in _polygons(notice.territory):
            _add(area, polygon=polygon)
        for code in municipalities_in(notice.territory):
            _add(SubElement(area, "geocode"), valueName="DICO", value=code)
    indent(alert)
    return '<?xml version="1.0" encoding="UTF-8"?>\n' + tostring(alert, encoding="unicode")


def published(workspace: Workspace, kinds: Iterable[str]) -> QuerySet[CapMessage]:
    """Newest first, with the updates and cancellations that a reader needs to follow them."""
    recent = workspace.now() - LISTED_AFTER_END
    rows = CapMessage.objects.filter(workspace=workspace, notice__kind__in=kinds, notice__ends_at__gt=recent)
    return rows.select_related("notice").order_by("-pk")


def write_atom(
    messages: Iterable[CapMessage], title: str, url: str, link: Callable[[CapMessage], str]
) -> str:
    feed = Atom1Feed(title=NOT_XML.sub("", title), link=url, description="", feed_url=url, feed_guid=url)
    for message in messages:
        notice: Notice = message.notice
        cancelled = message.message_type == "Cancel"
        feed.add_item(
            title=NOT_XML.sub("", f"[Cancel] {notice.headline}" if cancelled else notice.headline),
            link=link(message),
            description=describe(notice.territory),
            author_name=NOT_XML.sub("", notice.issuer),
            unique_id=f"urn:uuid:{message.identifier}",
            updateddate=message.sent_at,
        )
    return feed.writeString("utf-8")
