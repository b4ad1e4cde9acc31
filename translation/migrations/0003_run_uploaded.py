"""Release 1.0.0 knew an uploaded run by its having no lexicon revision."""

from django.db import migrations, models


def mark_own_runs(apps, schema_editor):
    apps.get_model("translation", "Run").objects.exclude(lexicon_revision=None).update(uploaded=False)


class Migration(migrations.Migration):
    dependencies = [("translation", "0002_job_names")]
    operations = [
        migrations.AddField(
            "run",
            "uploaded",
            models.BooleanField(default=True, help_text="False where one of sinmt's systems made it."),
        ),
        migrations.AlterField(
            "run",
            "lexicon_revision",
            models.PositiveIntegerField(null=True, help_text="Empty where no lexicon was used."),
        ),
        migrations.RunPython(mark_own_runs, migrations.RunPython.noop),
    ]
