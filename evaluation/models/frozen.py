"""The sentences and references that a campaign's automatic scores use, whatever is uploaded later."""

import json
from hashlib import blake2b
from typing import Any

from django.db import models

from evaluation.models.campaigns import Campaign
from evaluation.models.items import Item
from translation.corpus.models import Sentence

SETTINGS = ("tokenizer", "lowercase", "target_language")  # of the corpus


class FrozenTexts(models.Model):
    campaign = models.OneToOneField(Campaign, models.CASCADE, related_name="frozen_texts")
    digest = models.CharField(max_length=40)
    taken_at = models.DateTimeField(auto_now=True)
    tokenizer = models.CharField(max_length=20)
    lowercase = models.BooleanField()
    target_language = models.CharField(max_length=20, blank=True)
    lines = models.JSONField(
        help_text="Each is an id, split, source, Sinhala, references, document and domain."
    )

    class Meta:
        verbose_name_plural = "frozen texts"

    def __str__(self) -> str:
        return f"the references of {self.campaign}"

    def outdated(self) -> int:
        """How many sentences the corpus has since changed, gained or lost."""
        then = {line[0]: line for line in self.lines}
        now = {line[0]: line for line in current_lines(self.campaign)}
        return sum(then.get(key) != now.get(key) for key in then.keys() | now.keys())

    def outdated_settings(self) -> list[str]:
        corpus = self.campaign.corpus
        return [name.replace("_", " ") for name in SETTINGS if getattr(self, name) != getattr(corpus, name)]


def frozen_texts(campaign: Campaign) -> FrozenTexts | None:
    """None without a corpus. The lines are read only when they are used."""
    if campaign.corpus_id is None:
        return None
    return FrozenTexts.objects.filter(campaign=campaign).defer("lines").first() or freeze(campaign)


def freeze(campaign: Campaign, like: FrozenTexts | None = None) -> FrozenTexts:
    """Take the corpus as it is now, or as another campaign froze it."""
    values = {name: getattr(like or campaign.corpus, name) for name in SETTINGS}
    values["lines"] = like.lines if like else current_lines(campaign)
    values["digest"] = blake2b(json.dumps(values).encode(), digest_size=20).hexdigest()
    return FrozenTexts.objects.update_or_create(campaign=campaign, defaults=values)[0]


def current_lines(campaign: Campaign) -> list[list[Any]]:
    """The whole of each split in which the campaign has items."""
    if campaign.corpus is None:
        return []
    # A follow-up has items only where outputs changed, and is scored as its first campaign was.
    judged = campaign.first_round.items.filter(kind=Item.Kind.SYSTEM, sentence__isnull=False)
    sentences = campaign.corpus.sentences.all()
    if splits := set(judged.values_list("sentence__split", flat=True).distinct()):
        sentences = sentences.filter(split__in=splits)
    return corpus_lines(sentences)


def corpus_lines(sentences: models.QuerySet[Sentence]) -> list[list[Any]]:
    lines: dict[str, list[Any]] = {}
    rows = sentences.order_by("references__pk").values_list(
        "key", "split", "source", "sinhala", "document", "domain", "references__text"
    )
    for *sentence, document, domain, text in rows:
        references = lines.setdefault(sentence[0], [*sentence, [], document, domain])[4]
        if text and text.strip():
            references.append(text)
    return sorted(lines.values())
