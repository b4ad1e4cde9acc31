from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("corpus", "0003_sense_tags"),
    ]

    operations = [
        migrations.AddField(
            model_name="corpus",
            name="draft",
            field=models.BooleanField(db_default=False, default=False, editable=False),
        ),
        migrations.AddField(
            model_name="historicalcorpus",
            name="draft",
            field=models.BooleanField(db_default=False, default=False, editable=False),
        ),
    ]
