"""Give each output the source that it translated, from the sentence's history where it was edited since."""

from typing import Any

from django.db import migrations
from django.db.models import F, OuterRef, Subquery


def fill_sources(apps: Any, schema_editor: Any) -> None:
    outputs = apps.get_model("translation", "Output").objects
    sentences, history = (
        apps.get_model("corpus", name).objects for name in ("Sentence", "HistoricalSentence")
    )
    outputs.update(source=Subquery(sentences.filter(pk=OuterRef("sentence")).values("source")))
    edited = history.annotate(now=Subquery(sentences.filter(pk=OuterRef("id")).values("source")))
    for pk in set(edited.exclude(source=F("now")).values_list("id", flat=True)):
        versions = list(history.filter(id=pk).order_by("history_id").values_list("history_date", "source"))
        for output, made in outputs.filter(sentence=pk).values_list("pk", "run__created"):
            # A sentence's first version is recorded only when it first changes, so it may be the later one.
            then = next((source for date, source in reversed(versions) if date <= made), versions[0][1])
            outputs.filter(pk=output).update(source=then)
    if schema_editor.connection.vendor == "postgresql":
        # A restore migrates in one transaction, in which a table with checks pending cannot be altered.
        schema_editor.connection.check_constraints()


class Migration(migrations.Migration):
    dependencies = [("translation", "0004_workbench")]

    operations = [migrations.RunPython(fill_sources, migrations.RunPython.noop)]
