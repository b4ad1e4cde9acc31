"""A campaign's assignments, each with its item and its judgment, read in batches."""

from collections.abc import Iterator
from typing import NamedTuple

from django.db.models import Q, QuerySet

from evaluation.models import Assignment, Campaign, Item, Judgment, Rater
from evaluation.models.items import item_systems
from evaluation.questions import Answer, Texts, stored_answers
from translation.files.bulk import batches
from translation.files.imports.sentences import run_texts, stored_sentences

_ITEM = (
    "sentence_key",
    "kind",
    "sentence",
    "source",
    "sinhala",
    "translation",
    "references",
    "document",
    "domain",
    "screen",
)


class Record(NamedTuple):
    assignment: int
    rater: Rater
    systems: tuple[str, ...]
    key: str
    kind: str
    sentence: int | None
    source: str
    sinhala: str
    translation: str
    references: list[str]
    document: str = ""
    domain: str = ""
    screen: int | None = None
    withdrawn: bool = False
    answer: Answer = Answer()  # empty while the assignment is open

    @property
    def texts(self) -> Texts:
        return Texts(self.source, self.translation)

    @property
    def is_open(self) -> bool:
        return not (self.answer.is_rated or self.withdrawn)


def counting_assignments(campaign: Campaign) -> QuerySet[Assignment]:
    """All but the practice round, sentence by sentence."""
    own = Assignment.objects.filter(rater__campaign=campaign).exclude(item__kind=Item.Kind.PRACTICE)
    return own.order_by("item__sentence_id", "item__sentence_key", "item_id", "rater_id")


def campaign_records(campaign: Campaign, assignments: QuerySet[Assignment]) -> Iterator[Record]:
    """No cursor stays open between batches, so a slow download holds nothing up."""
    chosen = list(assignments.values_list("pk", "rater"))
    raters, systems = campaign.raters.in_bulk(), item_systems(campaign)
    fields = [f"item__{name}" for name in _ITEM] + ["withdrawn"]
    for batch in batches(chosen):
        pks = [pk for pk, _ in batch]
        rows = {
            pk: row for pk, *row in Assignment.objects.filter(pk__in=pks).values_list("pk", "item", *fields)
        }
        answers = stored_answers(Judgment.objects.filter(assignment__in=pks))
        for pk, rater in batch:
            if pk in rows:  # or else it has moved to another rater since the download began
                item, *texts = rows[pk]
                record = Record(pk, raters[rater], systems.get(item, ()), *texts)
                yield record._replace(answer=answers[pk]) if pk in answers else record


def unassigned_records(campaign: Campaign) -> Iterator[Record]:
    """Outputs that no rater was given, as in a sample. The automatic scores count them all the same."""
    items = campaign.items.filter(kind=Item.Kind.SYSTEM)
    assigned = set(
        items.filter(Q(assignments__withdrawn=False) | Q(assignments__done=True)).values_list(
            "sentence_key", "entries__name"
        )
    )
    splits = set(items.values_list("sentence__split", flat=True))
    sentences = [text for text in stored_sentences(campaign.corpus).values() if text.split in splits]
    nobody = Rater(campaign=campaign)
    for entry in campaign.entries.exclude(run=None):
        outputs = run_texts(entry.run)
        for text in sentences:
            if (text.key, entry.name) not in assigned:
                texts = text.source, text.sinhala, outputs.get(text.key, ""), list(text.references)
                yield Record(
                    0,
                    nobody,
                    (entry.name,),
                    text.key,
                    Item.Kind.SYSTEM.value,
                    None,
                    *texts,
                    text.document,
                    text.domain,
                )
