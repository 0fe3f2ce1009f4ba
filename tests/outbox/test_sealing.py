from django.db import connection

from atalaia.exchange.models import Source
from atalaia.outbox.models import Channels
from atalaia.outbox.sealing import count_locked, seal_stored
from atalaia.outbox.tasks import deliver_messages
from tests.support.outside import WebServer, add_contact

SECRET = "a-secret-of-some-length"


def stored():
    with connection.cursor() as cursor:
        tables = ("outbox_channels", "outbox_message", "risk_contact", "exchange_source")
        cursor.execute(" UNION ALL ".join(f"SELECT row::text FROM {table} row" for table in tables))
        return str(cursor.fetchall())


def test_no_credential_is_readable_in_the_database(api):
    api.patch("channels/", smtp_password=SECRET, sms_url=f"json://127.0.0.1/{SECRET}/{{phone}}")
    api.patch("sources/cap/", token=SECRET)
    add_contact(api, channel="webhook", address="http://127.0.0.1/hook", secret=SECRET)
    add_contact(api, "land_manager", channel="chat", address=f"json://127.0.0.1/{SECRET}")
    api.register().post("deadlines/sinop_2h/foresee")
    assert SECRET not in stored() and stored().count("sealed-1:") == 7
    assert Channels.current().smtp_password == Source.objects.get().token == SECRET


def test_one_stored_in_the_clear_still_reads_and_is_sealed_by_the_migration(api):
    api.patch("channels/", smtp_user="room")
    Channels.objects.update(smtp_password=SECRET)
    assert SECRET in stored() and Channels.current().smtp_password == SECRET
    seal_stored(Channels)
    assert SECRET not in stored() and Channels.current().smtp_password == SECRET


def test_under_another_key_a_message_goes_to_the_operator_and_the_secret_is_not_lost(api, settings):
    with WebServer() as server:
        api.patch("channels/", enabled=["webhook"])
        add_contact(api, channel="webhook", address=server.url, secret=SECRET)
        api.register().post("deadlines/sinop_2h/foresee")
        old, settings.SECRET_KEY = settings.SECRET_KEY, "another"
        deliver_messages()
        (failed,) = [one for one in api.list("messages/", status="failed") if one["channel"]]
        assert "another key" in failed["error"] and count_locked() == 2 and not server.requests
        settings.SECRET_KEY = old
        api.post(f"messages/{failed['id']}/retry/")
        deliver_messages()
        assert len(server.requests) == 1 and count_locked() == 0
