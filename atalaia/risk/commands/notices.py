"""Alerts, avisos and communiqués: drafted, approved, issued, updated and cancelled (MAD arts. 4 to 7)."""

import hashlib
import uuid
from datetime import datetime
from typing import Any
from urllib.parse import urlsplit

from django.utils import translation
from django.utils.translation import gettext as _

from atalaia.accounts.access import Action
from atalaia.errors import Conflict, Invalid
from atalaia.outbox.commands import enqueue, withdraw
from atalaia.outbox.models import Channels, Message
from atalaia.risk import facts
from atalaia.risk.authorities import ACT_OF_NOTICE, authority_for
from atalaia.risk.cap import write_cap
from atalaia.risk.commands.sinop import addressed_to
from atalaia.risk.models import CapMessage, Contact, ContactRole, Notice, NoticeKind, NoticeStatus, PublicMap
from atalaia.risk.queries import check_period, find
from atalaia.risk.territories import (
    describe,
    find_territory,
    municipalities_in,
    places_over,
    profile_over,
    require_over,
    subregions_in,
)
from atalaia.timeline.actors import Actor
from atalaia.timeline.log import command, record
from atalaia.timeline.models import LIVE

# Who in the directory is sent each kind. Ours.
AUDIENCE = {
    NoticeKind.ALERT.value: (ContactRole.AGENCY, ContactRole.MAYOR),
    NoticeKind.PREVENTIVE.value: (ContactRole.AGENCY, ContactRole.MEDIA),
    NoticeKind.ACTION.value: (ContactRole.AGENCY, ContactRole.MEDIA),
    NoticeKind.PRESS.value: (ContactRole.MEDIA,),
}


@command
def draft_notice(
    actor: Actor, *, replaces: int | None = None, happened_at: datetime | None = None, **content: Any
) -> Notice:
    """With `replaces` it is an update, and the one in force stands until this one is issued."""
    moment = actor.moment(happened_at)
    notice = Notice(workspace=actor.workspace, drafted_by=actor.name, starts_at=moment)
    if replaces:
        notice.replaces = _lock(actor, replaces, NoticeStatus.ISSUED)
    return _write(actor, notice, content, moment)


@command
def edit_notice(
    actor: Actor,
    notice_id: str,
    *,
    revision: int | None = None,
    happened_at: datetime | None = None,
    **content: Any,
) -> Notice:
    """A change undoes an approval: what goes out is always what was approved."""
    notice = _lock(actor, notice_id, NoticeStatus.DRAFT, NoticeStatus.APPROVED, revision=revision)
    notice.revision, notice.approved_by = notice.revision + 1, ""
    return _write(actor, notice, content, actor.moment(happened_at))


def _write(actor: Actor, notice: Notice, content: dict[str, Any], moment: datetime) -> Notice:
    for name, value in content.items():
        if value is not None:
            setattr(notice, name, value)
    notice.territory = find_territory(notice.territory, actor.territory.code)
    require_over(actor, Action.COORDINATE, notice.territory)
    check_period(notice.starts_at, notice.ends_at)
    if notice.kind != NoticeKind.PRESS and not notice.guidance:
        raise Invalid(_("An alert or an aviso must say what to do (MAD art. 7)."), "guidance")
    if notice.replaces and AUDIENCE[notice.replaces.kind] != AUDIENCE[notice.kind]:
        raise Invalid(_("An update goes to the same audience as what it replaces."), "kind")
    return _move(actor, notice, NoticeStatus.DRAFT, moment)


@command
def approve_notice(
    actor: Actor,
    notice_id: str,
    *,
    revision: int | None = None,
    text: str = "",
    urgent: bool = False,
    happened_at: datetime | None = None,
) -> Notice:
    """With `urgent`, by whoever stands in for a body that is not in session (MAD art. 5(2))."""
    notice = _lock(actor, notice_id, NoticeStatus.DRAFT, revision=revision)
    authority = authority_for(actor, ACT_OF_NOTICE[notice.kind], notice.territory, urgent=urgent)
    notice.approved_by = actor.name
    return _move(actor, notice, NoticeStatus.APPROVED, actor.moment(happened_at), text, authority=authority)


@command
def issue_notice(
    actor: Actor,
    notice_id: str,
    *,
    revision: int | None = None,
    text: str = "",
    happened_at: datetime | None = None,
) -> Notice:
    notice = _lock(actor, notice_id, NoticeStatus.APPROVED, revision=revision)
    notice.issued_at = moment = actor.moment(happened_at)
    if notice.ends_at <= actor.workspace.now():
        raise Conflict(
            _("Its period is already over. Change it, and have it approved again."), code="expired"
        )
    if notice.replaces_id:
        _move(actor, _lock(actor, notice.replaces_id, NoticeStatus.ISSUED), NoticeStatus.SUPERSEDED, moment)
    return _publish(actor, notice, NoticeStatus.ISSUED, moment, text)


@command
def cancel_notice(
    actor: Actor,
    notice_id: str,
    *,
    revision: int | None = None,
    text: str = "",
    happened_at: datetime | None = None,
) -> Notice:
    """One that was never issued is simply discarded."""
    standing = NoticeStatus.DRAFT, NoticeStatus.APPROVED, NoticeStatus.ISSUED
    notice = _lock(actor, notice_id, *standing, revision=revision)
    notice.cancelled_at = moment = actor.moment(happened_at)
    if notice.status != NoticeStatus.ISSUED:
        return _move(actor, notice, NoticeStatus.DISCARDED, moment, text)
    authority_for(actor, ACT_OF_NOTICE[notice.kind], notice.territory)
    return _publish(actor, notice, NoticeStatus.CANCELLED, moment, text)


def _lock(actor: Actor, notice_id: object, *statuses: NoticeStatus, revision: int | None = None) -> Notice:
    notice = find(Notice, actor, notice_id, lock=True)
    require_over(actor, Action.COORDINATE, notice.territory)
    if notice.status not in statuses:
        now = {"headline": notice.headline, "status": NoticeStatus(notice.status).label}
        raise Conflict(_("That cannot be done to “%(headline)s”, whose state is “%(status)s”.") % now)
    if revision not in (None, notice.revision):
        raise Conflict(_("Someone has changed the text. Read it again first."), code="changed")
    return notice


def _move(
    actor: Actor,
    notice: Notice,
    status: NoticeStatus,
    moment: datetime,
    text: str = "",
    document: str = "",
    authority: str = "",
) -> Notice:
    notice.status = status.value
    notice.save()
    digest = hashlib.sha256(document.encode()).hexdigest() if document else ""
    fact = facts.NoticeMoved(
        notice.pk,
        notice.kind,
        notice.status,
        notice.revision,
        notice.headline,
        notice.territory,
        text,
        digest,
        authority,
    )
    record(actor, fact, "", moment)
    return notice


def _publish(actor: Actor, notice: Notice, status: NoticeStatus, moment: datetime, text: str) -> Notice:
    cancelling, line = status == NoticeStatus.CANCELLED, [notice]
    while line[-1].replaces:
        line.append(line[-1].replaces)
    with translation.override(notice.language):
        document = ""
        if notice.kind != NoticeKind.PRESS:
            message = CapMessage(
                workspace=actor.workspace,
                notice=notice,
                identifier=str(uuid.uuid4()),
                sender=urlsplit(Channels.current().site_url).hostname or "atalaia",
                sent_at=actor.workspace.now(),
                message_type="Cancel" if cancelling else "Update" if notice.replaces else "Alert",
            )
            earlier = CapMessage.objects.filter(notice__in=line).order_by("pk")
            message.document = document = write_cap(message, earlier, text if cancelling else "")
            message.save()
        _move(actor, notice, status, moment, text, document)
        outdated = [f"notice:{each.pk}:issued" for each in line]
        withdraw(actor, Message.objects.filter(workspace=actor.workspace, topic__in=outdated))
        # Whoever was told of an earlier version hears of this one, even if its area has shrunk.
        _distribute(actor, notice, [code for each in line for code in each.territory], text, document)
    return notice


def _distribute(actor: Actor, notice: Notice, territory: list[str], text: str, document: str) -> None:
    places = sorted({place for code in municipalities_in(territory) for place in places_over(code)})
    directory = Contact.objects.filter(workspace=actor.workspace, role__in=AUDIENCE[notice.kind])
    contacts = directory.filter(territory__overlap=places).order_by("pk")
    messages = [addressed_to(contact, contact.role, contact.territory) for contact in contacts]
    if notice.kind == NoticeKind.ALERT and not messages:
        messages = [addressed_to(None, ContactRole.AGENCY.value, notice.territory)]
    zone = profile_over(actor.workspace, notice.territory).zone
    period = " – ".join(f"{at.astimezone(zone):%d/%m/%Y %H:%M}" for at in (notice.starts_at, notice.ends_at))
    heading, words = [str(NoticeKind(notice.kind).label)], [notice.event, notice.guidance, notice.other]
    if notice.status == NoticeStatus.CANCELLED:
        heading, words = [str(NoticeStatus.CANCELLED.label).upper(), *heading], [text]
    elif notice.replaces:
        heading.append(_("Update"))
    scope, areas = f"{notice.issuer}\n{describe(notice.territory)}\n{period}", subregions_in(territory)
    for message in messages:
        message.topic, message.areas = f"notice:{notice.pk}:{notice.status}", areas
        message.subject = " · ".join([*heading, notice.headline])
        message.body = "\n\n".join(filter(None, [scope, *words]))
        message.details = {"kind": notice.kind, "status": notice.status, "cap": document or None}
        enqueue(actor, message)


@command
def set_public_map(
    actor: Actor,
    *,
    enabled: bool | None = None,
    publisher: str | None = None,
    happened_at: datetime | None = None,
) -> PublicMap:
    actor.access.require_over(Action.ADMINISTER, "")
    if actor.workspace.pk != LIVE:
        raise Conflict(_("This is set for the whole install, not within an exercise."))
    setting = PublicMap.current()
    setting.enabled = setting.enabled if enabled is None else enabled
    setting.publisher = setting.publisher if publisher is None else publisher
    setting.save()
    record(actor, facts.PublicMapSet(setting.enabled, setting.publisher), "", actor.moment(happened_at))
    return setting
