from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("resources", "0002_whole_force"),
    ]

    operations = [
        migrations.AddField(
            model_name="dispatch",
            name="equivalent",
            field=models.CharField(
                blank=True, db_default="", help_text="Its rough type there.", max_length=20
            ),
        ),
        migrations.AddField(
            model_name="dispatch",
            name="lent_by",
            field=models.CharField(
                blank=True, db_default="", help_text="Another profile's title.", max_length=80
            ),
        ),
    ]
