from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("timeline", "0003_erasure"),
    ]

    operations = [
        migrations.AddField(
            model_name="workspace",
            name="editions",
            field=models.JSONField(
                db_default=[], default=list, help_text="Loaded profiles, and when each applies."
            ),
        ),
        migrations.AddField(
            model_name="workspace",
            name="home",
            field=models.CharField(
                db_default="mainland", default="mainland", help_text="A territory.", max_length=60
            ),
        ),
        migrations.AddField(
            model_name="workspace",
            name="language",
            field=models.CharField(
                db_default="pt", default="pt", help_text="Until a reader chooses.", max_length=5
            ),
        ),
    ]
