"""The sentences round an item in its document, for a campaign that rates sentences one by one."""

from collections.abc import Sequence
from typing import TypedDict

from evaluation.models import Item
from evaluation.rating.shown_items import Text, texts
from evaluation.rating.signed_in import SignedInRater
from translation.corpus.models import Sentence
from translation.models import Output

EACH_WAY = 3


class Neighbour(TypedDict):
    current: bool
    source: list[Text]
    translations: list[list[Text]]


def neighbours(rater: SignedInRater, row: Sequence[Item]) -> list[Neighbour]:
    """Each with the output of the systems in the row. The item's own sentence is as the rater has it."""
    own = row[0].sentence
    if own is None or not own.document:
        return []
    document = Sentence.objects.filter(corpus=own.corpus_id, document=own.document)
    order = list(document.order_by(*Sentence.DOCUMENT_ORDER).values_list("pk", flat=True))
    place = order.index(own.pk)
    near = order[max(0, place - EACH_WAY) : place + EACH_WAY + 1]
    sources = dict(document.filter(pk__in=near).values_list("pk", "source")) | {own.pk: row[0].source}
    columns = [_outputs(item, near) | {own.pk: item.translation} for item in row]
    return [
        Neighbour(
            current=pk == own.pk,
            source=texts(rater.source_language, sources[pk]) if rater.show_source else [],
            translations=[texts(rater.target_language, outputs.get(pk, "")) for outputs in columns],
        )
        for pk in near
    ]


def _outputs(item: Item, sentences: Sequence[int]) -> dict[int, str]:
    run = item.entries.values_list("run", flat=True).first()
    return dict(Output.objects.filter(run=run, sentence__in=sentences).values_list("sentence", "text"))
