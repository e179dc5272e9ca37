from django.db import migrations


def fill(apps, schema_editor):
    for project in apps.get_model("projects", "Project")._base_manager.all():
        sites = project.sites.values_list("street", "city", "postal_code", "parcel")
        words = [project.name, project.client, project.job_number, *(text for site in sites for text in site)]
        project.words = " ".join(words).casefold()
        project.save(update_fields=["words"])


class Migration(migrations.Migration):
    dependencies = [
        ("projects", "0002_lists"),
        ("sites", "0003_working_day"),
    ]

    operations = [
        migrations.RunPython(fill),
    ]
