from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("accounts", "0004_production"),
        ("jobs", "0002_production"),
        ("selections", "0003_working_day"),
        ("sites", "0004_lists"),
    ]

    operations = [
        migrations.RemoveIndex(
            model_name="selection",
            name="selection_stage",
        ),
        migrations.AddIndex(
            model_name="selection",
            index=models.Index(
                fields=["organisation", "stage", "in_packet", "system_name", "site"], name="selection_stage"
            ),
        ),
        migrations.AddIndex(
            model_name="selection",
            index=models.Index(fields=["organisation", "created_at", "id", "site"], name="selection_oldest"),
        ),
    ]
