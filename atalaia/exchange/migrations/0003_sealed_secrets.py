from typing import Any

from django.db import migrations

import atalaia.outbox.sealing


def seal(apps: Any, editor: Any) -> None:
    atalaia.outbox.sealing.seal_stored(apps.get_model("exchange", "Source"))


class Migration(migrations.Migration):
    dependencies = [
        ("exchange", "0002_sources"),
    ]

    operations = [
        migrations.AlterField(
            model_name="source",
            name="token",
            field=atalaia.outbox.sealing.SealedField(blank=True, help_text="Sent as a bearer token."),
        ),
        migrations.RunPython(seal, migrations.RunPython.noop),
    ]
