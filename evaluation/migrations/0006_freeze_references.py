import json
from hashlib import blake2b

from django.db import migrations


def freeze(apps, schema_editor):
    """As `evaluation.models.frozen` does, so that the next upload moves no older campaign's figures."""
    campaigns = apps.get_model("evaluation", "Campaign").objects
    campaigns.exclude(follows=None).update(paired=True)
    for campaign in campaigns.exclude(corpus=None):
        first, corpus = campaign, campaign.corpus
        while first.follows:
            first = first.follows
        judged = first.items.filter(kind="SYSTEM", sentence__isnull=False)
        sentences = corpus.sentences.order_by("references__pk")
        if splits := set(judged.values_list("sentence__split", flat=True).distinct()):
            sentences = sentences.filter(split__in=splits)
        lines = {}
        for *sentence, text in sentences.values_list("key", "split", "source", "sinhala", "references__text"):
            references = lines.setdefault(sentence[0], [*sentence, [], "", ""])[4]
            if text and text.strip():
                references.append(text)
        values = {name: getattr(corpus, name) for name in ("tokenizer", "lowercase", "target_language")}
        values["lines"] = sorted(lines.values())
        digest = blake2b(json.dumps(values).encode(), digest_size=20).hexdigest()
        apps.get_model("evaluation", "FrozenTexts").objects.create(campaign=campaign, digest=digest, **values)


class Migration(migrations.Migration):
    dependencies = [("evaluation", "0005_drafts_changes_and_frozen_texts")]

    operations = [migrations.RunPython(freeze, migrations.RunPython.noop)]
