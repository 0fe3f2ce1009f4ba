from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("exercises", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="exercise",
            name="listed_only",
            field=models.BooleanField(default=False, verbose_name="Only listed participants may enter"),
        ),
    ]
