"""Handing one message to a mail server, a webhook or Apprise. Every wait has a limit."""

import hashlib
import hmac
import smtplib
import ssl
import time
from contextlib import closing
from email.message import EmailMessage
from email.utils import formatdate

import httpx
from django.utils import translation
from django.utils.translation import gettext as _

from atalaia.outbox.models import Cause, Channel, Channels, Message
from atalaia.outbox.sealing import Locked
from atalaia.timeline.api.encoding import to_json

TIMEOUT = 10
WEBHOOK_FORMAT = 1


class Undelivered(Exception):
    def __init__(self, cause: Cause, detail: object = "") -> None:
        self.cause, self.detail = cause.value, str(detail).replace("\0", "")[:300]


def transmit(channels: Channels, message: Message) -> None:
    if message.channel not in channels.enabled:
        raise Undelivered(Cause.NO_CHANNEL)
    needed = {Channel.EMAIL.value: channels.smtp_password, Channel.SMS.value: channels.sms_url}
    if any(isinstance(one, Locked) for one in (needed.get(message.channel), message.address, message.secret)):
        raise Undelivered(Cause.NO_CHANNEL, _("Its secret was stored under another key. Type it again."))
    if message.channel == Channel.EMAIL:
        _send_email(channels, message)
    elif message.channel == Channel.WEBHOOK:
        _call_webhook(channels, message)
    else:
        _notify(channels, message)


def is_apprise_url(url: str) -> bool:
    import apprise  # slow to load, and most installs never use it

    return apprise.Apprise.instantiate(url) is not None


def _receipt_url(channels: Channels, message: Message) -> str | None:
    return f"{channels.site_url.rstrip('/')}/receipt/{message.token}/" if channels.site_url else None


def _text(channels: Channels, message: Message) -> str:
    url = _receipt_url(channels, message)
    with translation.override(message.language):
        return f"{message.body}\n\n{_('Confirm that you have read this:')} {url}" if url else message.body


def _send_email(channels: Channels, message: Message) -> None:
    mail = EmailMessage()
    mail["From"], mail["To"] = channels.sender, message.address
    mail["Subject"], mail["Date"] = " ".join(message.subject.split()), formatdate(usegmt=True)
    mail["Message-ID"] = f"<{message.reference}@{channels.sender.rpartition('@')[2]}>"
    mail["Auto-Submitted"] = "auto-generated"
    mail.set_content(_text(channels, message), cte="quoted-printable")
    try:
        # Not `with smtp`: a failure to say goodbye must not count against a message that was accepted.
        with closing(_connect(channels)) as smtp:
            if channels.smtp_security == "starttls":
                smtp.starttls(context=ssl.create_default_context())
            if channels.smtp_user:
                smtp.login(channels.smtp_user, channels.smtp_password)
            smtp.send_message(mail)
    except smtplib.SMTPRecipientsRefused as error:
        code, said = next(iter(error.recipients.values()))
        cause = Cause.REFUSED if code >= 500 else Cause.DEFERRED
        raise Undelivered(cause, f"{code} {said.decode(errors='replace')}") from None
    except (smtplib.SMTPResponseException, smtplib.SMTPNotSupportedError) as error:
        raise Undelivered(Cause.DEFERRED, error) from None
    except OSError as error:
        raise Undelivered(Cause.UNREACHABLE, error) from None


def _connect(channels: Channels) -> smtplib.SMTP:
    # Naming ourselves saves a DNS look-up that has no time limit.
    host, port, name = channels.smtp_host, channels.smtp_port, channels.sender.rpartition("@")[2]
    if channels.smtp_security == "tls":
        return smtplib.SMTP_SSL(host, port, name, timeout=TIMEOUT, context=ssl.create_default_context())
    return smtplib.SMTP(host, port, name, timeout=TIMEOUT)


def _call_webhook(channels: Channels, message: Message) -> None:
    body = to_json(
        {
            "format": WEBHOOK_FORMAT,
            "id": message.reference,
            "queued_at": message.queued_at,
            "subject": message.subject,
            "text": message.body,
            "receipt_url": _receipt_url(channels, message),
            **message.details,
        }
    )
    stamp = str(int(time.time()))
    signature = hmac.new(message.secret.encode(), f"{stamp}.".encode() + body, hashlib.sha256).hexdigest()
    headers = {
        "Content-Type": "application/json",
        "Atalaia-Timestamp": stamp,
        "Atalaia-Signature": f"sha256={signature}",
    }
    try:
        with httpx.stream("POST", message.address, content=body, headers=headers, timeout=TIMEOUT) as answer:
            status = answer.status_code
    except httpx.HTTPError as error:
        raise Undelivered(Cause.UNREACHABLE, type(error).__name__) from None
    if not 200 <= status < 300:
        passing = status >= 500 or status in (408, 429)
        raise Undelivered(Cause.DEFERRED if passing else Cause.REFUSED, f"HTTP {status}")


def _notify(channels: Channels, message: Message) -> None:
    import apprise

    url = message.address
    if message.channel == Channel.SMS:
        url = channels.sms_url.replace("{phone}", message.address.replace("+", "%2B"))
    service = apprise.Apprise.instantiate(url)
    if service is None:
        raise Undelivered(Cause.REFUSED, "Apprise")
    service.socket_connect_timeout = service.socket_read_timeout = TIMEOUT
    if not apprise.Apprise(service).notify(title=message.subject, body=_text(channels, message)):
        raise Undelivered(Cause.DEFERRED, service.service_name)
