"""What users type stays text. Pages, PDFs and spreadsheets have tests of their own."""

from lxml import etree

from atalaia.outbox.tasks import deliver_messages
from tests.support.outside import MailServer, add_contact, issue

MARKUP = '<img src=x id="planted">]]>&amp;'


def test_in_a_mail_header(api):
    with MailServer() as server:
        server.start()
        api.patch("channels/", **server.settings)
        add_contact(api, "media")
        issue(api, headline="Danger\r\nBcc: other@example.org")
        deliver_messages()
    (mail,) = server.mail
    assert mail["Bcc"] is None and "Danger Bcc: other@example.org" in " ".join(mail["Subject"].split())


def test_in_cap_its_feed_and_kml(api):
    notice = issue(api, headline=f"{MARKUP}\x0b", issuer=f"{MARKUP}\x1f")
    api.register(locality=f"{MARKUP}\x0b.")
    for path in (f"cap/{notice['cap'][0]}/", "cap/", "exports/occurrences/kml/"):
        document = etree.fromstring(api.get(path))
        assert MARKUP in "".join(document.itertext()) and document.find(".//{*}img") is None, path
