from typing import Any

from django.db import migrations

import atalaia.outbox.sealing


def seal(apps: Any, editor: Any) -> None:
    atalaia.outbox.sealing.seal_stored(apps.get_model("risk", "Contact"))


class Migration(migrations.Migration):
    dependencies = [
        ("risk", "0001_initial"),
    ]

    operations = [
        migrations.AlterField(
            model_name="contact",
            name="address",
            field=atalaia.outbox.sealing.SealedField(blank=True, channel="chat"),
        ),
        migrations.AlterField(
            model_name="contact",
            name="secret",
            field=atalaia.outbox.sealing.SealedField(blank=True, help_text="Signs its webhook's calls."),
        ),
        migrations.RunPython(seal, migrations.RunPython.noop),
    ]
