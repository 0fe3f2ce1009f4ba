from typing import Any

from django.db import migrations

import atalaia.outbox.sealing


def seal(apps: Any, editor: Any) -> None:
    atalaia.outbox.sealing.seal_stored(apps.get_model("outbox", "Channels"))
    atalaia.outbox.sealing.seal_stored(apps.get_model("outbox", "Message"))


class Migration(migrations.Migration):
    dependencies = [
        ("outbox", "0001_initial"),
    ]

    operations = [
        migrations.AlterField(
            model_name="channels",
            name="sms_url",
            field=atalaia.outbox.sealing.SealedField(blank=True, help_text="An Apprise URL holding {phone}."),
        ),
        migrations.AlterField(
            model_name="channels",
            name="smtp_password",
            field=atalaia.outbox.sealing.SealedField(blank=True),
        ),
        migrations.AlterField(
            model_name="message",
            name="address",
            field=atalaia.outbox.sealing.SealedField(blank=True, channel="chat"),
        ),
        migrations.AlterField(
            model_name="message",
            name="secret",
            field=atalaia.outbox.sealing.SealedField(blank=True),
        ),
        migrations.RunPython(seal, migrations.RunPython.noop),
    ]
