from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = []

    operations = [
        migrations.CreateModel(
            name="Edition",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "digest",
                    models.CharField(
                        help_text="SHA-256 of its text and its data.", max_length=64, unique=True
                    ),
                ),
                ("profile", models.CharField(max_length=40)),
                ("text", models.TextField(help_text="The file, as it was loaded.")),
                (
                    "data",
                    models.TextField(
                        help_text="JSON, with what it borrows filled in. As text, to keep its order."
                    ),
                ),
            ],
        ),
    ]
