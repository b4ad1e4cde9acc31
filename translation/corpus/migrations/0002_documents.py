from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("corpus", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="historicalsentence",
            name="document",
            field=models.CharField(blank=True, db_default="", default="", max_length=200),
        ),
        migrations.AddField(
            model_name="historicalsentence",
            name="domain",
            field=models.CharField(blank=True, db_default="", default="", max_length=200),
        ),
        migrations.AddField(
            model_name="historicalsentence",
            name="position",
            field=models.PositiveIntegerField(blank=True, null=True, verbose_name="place in the document"),
        ),
        migrations.AddField(
            model_name="sentence",
            name="document",
            field=models.CharField(blank=True, db_default="", default="", max_length=200),
        ),
        migrations.AddField(
            model_name="sentence",
            name="domain",
            field=models.CharField(blank=True, db_default="", default="", max_length=200),
        ),
        migrations.AddField(
            model_name="sentence",
            name="position",
            field=models.PositiveIntegerField(blank=True, null=True, verbose_name="place in the document"),
        ),
        migrations.AlterField(
            model_name="corpus",
            name="tokenizer",
            field=models.CharField(
                choices=[
                    ("13a", "13a (sacrebleu's default)"),
                    ("intl", "International"),
                    ("zh", "Chinese"),
                    ("ja-mecab", "Japanese (MeCab)"),
                    ("ko-mecab", "Korean (MeCab)"),
                    ("char", "Characters"),
                    ("none", "None"),
                ],
                default="13a",
                max_length=8,
            ),
        ),
        migrations.AlterField(
            model_name="historicalcorpus",
            name="tokenizer",
            field=models.CharField(
                choices=[
                    ("13a", "13a (sacrebleu's default)"),
                    ("intl", "International"),
                    ("zh", "Chinese"),
                    ("ja-mecab", "Japanese (MeCab)"),
                    ("ko-mecab", "Korean (MeCab)"),
                    ("char", "Characters"),
                    ("none", "None"),
                ],
                default="13a",
                max_length=8,
            ),
        ),
    ]
