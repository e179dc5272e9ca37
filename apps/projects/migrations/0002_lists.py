from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("projects", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="project",
            name="words",
            field=models.TextField(default="", editable=False, help_text="Its details and its sites', for searching."),
        ),
    ]
