import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("translation", "0003_run_uploaded"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Submission",
            fields=[
                ("key", models.CharField(max_length=64, primary_key=True, serialize=False)),
                (
                    "next_url",
                    models.TextField(blank=True, help_text="Empty while the first request is being handled."),
                ),
                ("created", models.DateTimeField(auto_now_add=True)),
            ],
        ),
        migrations.RemoveField(
            model_name="run",
            name="inputs",
        ),
        migrations.AddField(
            model_name="output",
            name="source",
            field=models.TextField(
                help_text="What was translated. Null is the source as it is now.", null=True
            ),
        ),
        migrations.AddField(
            model_name="output",
            name="spans",
            field=models.JSONField(
                default=list,
                help_text="Each word, on both sides: [side, start, end, lexeme id or headword].",
            ),
        ),
        migrations.AddField(
            model_name="run",
            name="dependencies",
            field=models.JSONField(
                default=dict,
                help_text="All that decided the outputs. Empty where sinmt 1.0.0 or an upload made it.",
            ),
        ),
        migrations.CreateModel(
            name="Correction",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("source", models.TextField()),
                ("translation", models.TextField(blank=True)),
                ("system", models.CharField(max_length=200)),
                ("english", models.TextField()),
                ("created", models.DateTimeField(auto_now_add=True)),
                (
                    "user",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="Dismissal",
            fields=[
                (
                    "key",
                    models.CharField(
                        help_text="A digest of what it says.",
                        max_length=64,
                        primary_key=True,
                        serialize=False,
                    ),
                ),
                ("created", models.DateTimeField(auto_now_add=True)),
                (
                    "user",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="StoredResult",
            fields=[
                (
                    "key",
                    models.CharField(
                        help_text="Which page it is for.", max_length=200, primary_key=True, serialize=False
                    ),
                ),
                (
                    "inputs",
                    models.CharField(
                        blank=True, help_text="A digest of what it was computed from.", max_length=64
                    ),
                ),
                ("content", models.JSONField(null=True)),
                ("computed", models.DateTimeField(null=True)),
                (
                    "job",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to="translation.job",
                    ),
                ),
            ],
        ),
    ]
