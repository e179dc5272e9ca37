import hashlib

import django.db.models.deletion
import django.db.models.manager
from django.conf import settings
from django.db import migrations, models


def fill(apps, schema_editor):
    """The guards allow this: they do not yet know the new columns."""
    if schema_editor.connection.vendor == "postgresql":
        schema_editor.execute("SET CONSTRAINTS ALL IMMEDIATE")  # Or the tables could not be altered afterwards.
    reviews, seals = (apps.get_model("reviews", name)._base_manager for name in ("Review", "Seal"))
    for review in reviews.select_related("revision", "client"):
        details = review.revision.details
        words = " ".join([details["project"], details["address"], details["job_number"], review.client.name])
        reviews.filter(pk=review.pk).update(region=details["region"], words=words.casefold())
    for pk, text in seals.values_list("pk", "uses"):
        sha256 = hashlib.sha256(text.encode()).hexdigest()
        apps.get_model("reviews", "Provisions")._base_manager.get_or_create(sha256=sha256, text=text)
        seals.filter(pk=pk).update(provisions=sha256)


class Migration(migrations.Migration):
    dependencies = [
        ("reviews", "0002_working_day"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Provisions",
            fields=[
                ("sha256", models.CharField(max_length=64, primary_key=True, serialize=False)),
                ("text", models.TextField()),
            ],
            options={
                "verbose_name_plural": "provisions",
            },
            managers=[("unscoped", django.db.models.manager.Manager())],
        ),
        migrations.AddField(
            model_name="review",
            name="region",
            field=models.CharField(default="", help_text="Its revision's, for lists.", max_length=3),
        ),
        migrations.AddField(
            model_name="review",
            name="words",
            field=models.TextField(
                default="", help_text="Its revision's details and its client's name, for searching."
            ),
        ),
        migrations.AddField(
            model_name="seal",
            name="provisions",
            field=models.ForeignKey(
                null=True, on_delete=django.db.models.deletion.PROTECT, related_name="+", to="reviews.provisions"
            ),
        ),
        migrations.RunPython(fill),
        migrations.AlterField(
            model_name="seal",
            name="provisions",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="reviews.provisions"
            ),
        ),
        migrations.RemoveField(model_name="seal", name="uses"),
        migrations.AlterField(
            model_name="seal", name="created_at", field=models.DateTimeField(auto_now_add=True, db_index=True)
        ),
        migrations.AlterField(model_name="seal", name="engine", field=models.CharField(db_index=True, max_length=20)),
        migrations.AddIndex(
            model_name="review", index=models.Index(fields=["client", "created_at", "id"], name="review_oldest")
        ),
    ]
