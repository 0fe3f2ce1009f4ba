import django.contrib.postgres.fields
import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("resources", "0002_whole_force"),
        ("timeline", "0004_profiles"),
    ]

    operations = [
        migrations.CreateModel(
            name="Turnout",
            fields=[
                (
                    "dispatch",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        primary_key=True,
                        related_name="turnout",
                        serialize=False,
                        to="resources.dispatch",
                    ),
                ),
                ("citation", models.CharField(max_length=100)),
                (
                    "state",
                    models.CharField(
                        choices=[("sent", "Sent"), ("held", "Held"), ("halted", "Halted")],
                        default="sent",
                        max_length=10,
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Zone",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=60)),
                (
                    "key",
                    models.CharField(
                        help_text="The name without accents, case or punctuation.", max_length=120
                    ),
                ),
                (
                    "municipalities",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.CharField(max_length=10), size=None
                    ),
                ),
                ("units", models.ManyToManyField(related_name="dispatch_zones", to="resources.unit")),
                (
                    "workspace",
                    models.ForeignKey(
                        db_index=False, on_delete=django.db.models.deletion.PROTECT, to="timeline.workspace"
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(fields=("workspace", "key"), name="one_zone_per_name")
                ],
            },
        ),
    ]
