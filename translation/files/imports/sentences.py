"""A corpus's sentences and a run's outputs as plain values, to compare with a file."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from translation.common.tabular import Row
from translation.corpus.models import Corpus, Reference
from translation.models import Run


@dataclass(frozen=True, slots=True)
class SentenceText:
    key: str
    source: str
    sinhala: str
    split: str
    references: tuple[str, ...]
    document: str = ""
    domain: str = ""
    position: int | None = None  # in its document; with no document, its line in a file that had blank ones

    def __str__(self) -> str:
        texts = [self.source, self.sinhala, *self.references, self.split, self.document, self.domain]
        return " · ".join(filter(None, texts))


def stored_sentences(corpus: Corpus | None) -> dict[str, SentenceText]:
    """By id, in the corpus's order."""
    if corpus is None:
        return {}
    references = defaultdict(list)
    for sentence, text in Reference.objects.filter(sentence__corpus=corpus).values_list("sentence", "text"):
        references[sentence].append(text)
    rows = corpus.sentences.values_list(
        "pk", "key", "source", "sinhala", "split", "document", "domain", "position"
    )
    sentences = [
        SentenceText(key, source, sinhala, split, tuple(references[pk]), document, domain, position)
        for pk, key, source, sinhala, split, document, domain, position in rows
    ]
    return {sentence.key: sentence for sentence in in_document_order(sentences)}


def in_document_order(sentences: list[SentenceText]) -> list[SentenceText]:
    """As they were added, but a document that was reordered stays together, in its own order."""
    reordered = {each.document for each in sentences if each.document and each.position is not None}
    starts: dict[str, int] = {}

    def place(pair: tuple[int, SentenceText]) -> tuple[int, bool, int]:
        index, each = pair
        if each.document not in reordered:
            return index, False, 0
        return starts.setdefault(each.document, index), each.position is None, each.position or 0

    return [each for _, each in sorted(enumerate(sentences), key=place)] if reordered else sentences


def run_texts(run: Run | None) -> dict[str, str]:
    """By id. An output whose source has since been edited is left out."""
    if run is None:
        return {}
    return dict(run.outputs.current().order_by("sentence_id").values_list("sentence__key", "text"))


def with_document_ids(rows: Iterable[Row], known: Mapping[str, str]) -> list[Row]:
    """Where segment numbers start again in each document, a sentence's id is `document:segment`.

    `known` gives the document of each id that is stored already.
    """
    rows = list(rows)
    documents: dict[str, str] = {}
    for row in rows:
        key, document = row["id"], row["document"]
        if key and document:
            is_taken = documents.setdefault(key, known.get(key) or document) != document
            if is_taken or f"{document}:{key}" in known:
                break
    else:
        return rows

    def qualified(row: Row) -> Row:
        key, document = row["id"], row["document"]
        if not (key and document) or key.startswith(f"{document}:") or known.get(key) == document:
            return row
        return row.with_values(id=f"{document}:{key}")

    return list(map(qualified, rows))
