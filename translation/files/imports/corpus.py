"""Importing sentences and their references."""

from collections import defaultdict, deque
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import count
from pathlib import Path
from typing import Any

from translation.common.errors import UserError
from translation.common.import_result import ImportResult, counted
from translation.common.progress import Progress
from translation.common.tabular import (
    Column,
    FileError,
    Row,
    Source,
    Table,
    checked_rows,
    header_key,
    quote,
    read_table,
)
from translation.common.tabular.ids import ID, KnownIds
from translation.common.tabular.names import checked_name, name_in
from translation.corpus.models import Corpus, Reference, Sentence, Split
from translation.files.bulk import all_or_nothing, overwrite, replace_parts, tracked
from translation.files.imports.history import SHIPPED, History

SOURCE = Column("source", ("singlish", "sinlish", "source_text", "src"), script=True)
SINHALA = Column("sinhala", script=True)
REFERENCE = Column(
    "reference",
    ("english", "english_reference", "reference_translation", "references", "ref", "target"),
    numbered=True,
)
DOCUMENT = Column("document", ("doc_id", "document_id", "doc"), identifier=True)
DOMAIN = Column("domain")
COLUMNS = (
    replace(SOURCE, required=True, unless=("sinhala",)),
    *(ID, SINHALA, REFERENCE, Column("split"), DOCUMENT, DOMAIN),
)
_SPLITS = {"training": "train", "development": "dev", "valid": "dev", "validation": "dev", "testing": "test"}


@dataclass(frozen=True, slots=True)
class SentenceText:
    key: str
    source: str
    sinhala: str
    split: str
    references: tuple[str, ...]
    document: str = ""
    domain: str = ""

    def __str__(self) -> str:
        return " · ".join(filter(None, [self.source, self.sinhala, *self.references, self.split]))


def stored_sentences(corpus: Corpus | None) -> dict[str, SentenceText]:
    """By id, in the corpus's order."""
    if corpus is None:
        return {}
    references = defaultdict(list)
    for sentence, text in Reference.objects.filter(sentence__corpus=corpus).values_list("sentence", "text"):
        references[sentence].append(text)
    rows = corpus.sentences.values_list("pk", "key", "source", "sinhala", "split", "document", "domain")
    return {
        key: SentenceText(key, source, sinhala, split, tuple(references[pk]), document, domain)
        for pk, key, source, sinhala, split, document, domain in rows
    }


def import_corpus(
    name: str,
    source: Source,
    *,
    split: str = "",
    settings: Mapping[str, Any] | None = None,
    dry_run: bool = False,
    user: Any = None,
    progress: Progress | None = None,
) -> ImportResult:
    """Add the file's sentences to the corpus, and update those whose id it has. None is ever removed.

    `split` is for rows that name none; `settings` are fields of the corpus itself.
    """
    name = checked_name(name, "corpus")
    if split and split not in Split.values:
        raise UserError(f'"{split}" is not a split. The splits are {", ".join(Split.values)}.')
    table = read_table(source, COLUMNS, lines_as="source", defer_faults=True)
    outcome = ImportResult.of(table, "Sentences")
    with all_or_nothing(dry_run):
        corpus = Corpus.objects.filter(name=name).first()
        stored = stored_sentences(corpus)
        sentences = _changes(list(_read(table, stored, split, progress)), stored, outcome)
        table.faults.raise_if_any()
        if corpus is None:
            outcome.notices.append(f"New corpus: {name}.")
        if not dry_run:
            history = History(f"Imported from {source.name}", user)
            corpus = save_corpus(corpus or Corpus(name=name), settings or {}, sentences, history)
            store_sentences(corpus, sentences, history, progress)
    return outcome


def load_shipped_corpus(name: str, path: Path, description: str = "") -> ImportResult:
    """Add only what this site has never held, so that a user's edit, renaming or deletion stands."""
    table = read_table(path, COLUMNS)
    outcome, history = ImportResult.of(table, "Sentences"), History(SHIPPED)
    with all_or_nothing(dry_run=False):
        first = Corpus.history.filter(name=name).order_by("history_id").first()
        if first is None and not Corpus.objects.filter(name=name).exists():
            save_corpus(Corpus(name=name), {"description": description}, [], history)
            first = Corpus.history.get(name=name)
        is_ours = first is not None and first.history_change_reason == SHIPPED
        corpus = Corpus.objects.filter(pk=first.id).first() if is_ours else None
        sentences = list(_read(table, {}, "", None))
        table.faults.raise_if_any()
        if corpus:
            held = {*Sentence.history.filter(corpus_id=corpus.pk).values_list("key", flat=True)}
            held |= {*corpus.sentences.values_list("key", flat=True)}
            new = [sentence for sentence in sentences if sentence.key not in held]
            store_sentences(corpus, _changes(new, {}, outcome), history)
        outcome.skipped = len(sentences) - outcome.added
    return outcome


def _read(
    table: Table, stored: dict[str, SentenceText], split: str, progress: Progress | None
) -> Iterator[SentenceText]:
    """Each row as it will be stored: a column that the file lacks keeps its stored value."""
    if table.rows and table.has("id") and not any(row["id"] for row in table):
        raise FileError(f"The id column of {table.name} is empty. Fill it, or remove it to number the rows.")
    keys, has_sinhala = _Keys(table, stored), table.has("sinhala")
    if copied := sum(not row["source"] and bool(row["sinhala"]) for row in table):
        table.notices.append(f"With no other source, the Sinhala is the source of {counted(copied, 'row')}.")
    reference_columns = sum(name == "reference" for _, name in table.columns)
    for row in checked_rows(table, progress):
        source = row["source"] or row["sinhala"]
        if not source:
            if table.has_header:
                table.fault(row, "source", "The sentence has no source text.")
            continue
        key = keys.of(row, source)
        old = stored.get(key) or SentenceText(key, source, "", Split.TEST, ())
        references = tuple(row.all("reference"))
        if len(references) == reference_columns:  # those past the file's last column are not in question
            references += tuple(text for text in old.references[reference_columns:] if text not in references)
        sinhala = row["sinhala"] if has_sinhala else old.sinhala
        new = SentenceText(key, source, sinhala, _split(table, row) or split or old.split, references)
        new = replace(new, document=row["document"] or old.document, domain=row["domain"] or old.domain)
        if new.source != old.source and new.split != old.split:
            message = f"{quote(key)} is already another sentence, in the {old.split} split. Give it a new id."
            table.fault(row, "id", message)
        yield new


class _Keys:
    """Each row's id. Without an id column a known sentence keeps its own, and new ones are numbered on."""

    def __init__(self, table: Table, stored: dict[str, SentenceText]) -> None:
        self._table, self._stored = table, stored
        self._known = KnownIds(stored)
        self._first_rows: dict[str, int] = {}
        self._numbers = (str(number) for number in count(len(stored) + 1) if str(number) not in stored)
        self._by_source: dict[str, deque[str]] = defaultdict(deque)
        for sentence in () if table.has("id") else stored.values():
            self._by_source[sentence.source].append(sentence.key)

    def of(self, row: Row, source: str) -> str:
        if "id" not in row:
            return self._by_source[source].popleft() if self._by_source.get(source) else next(self._numbers)
        key = name_in(self._table, row, "id")
        if (known := self._known.find(key)) and self._stored[known].source == source:
            key = known
        first = self._first_rows.setdefault(key, row.number)
        if key and first != row.number:
            self._table.fault(row, "id", f"{quote(key)} is a duplicate id: row {first} has it too.")
        return key


def _split(table: Table, row: Row) -> str:
    split = _SPLITS.get(key := header_key(row["split"]), key)
    if split and split not in Split.values:
        table.fault(row, "split", f"{quote(row['split'])} is not one of {', '.join(Split.values)}.")
    return split


def _changes(
    sentences: list[SentenceText], stored: dict[str, SentenceText], outcome: ImportResult
) -> list[SentenceText]:
    changes = []
    reworded = 0
    for sentence in sentences:
        old = stored.get(sentence.key)
        if old == sentence:
            outcome.count("skipped", sentence.key, str(sentence))
            continue
        outcome.count("changed" if old else "added", sentence.key, str(sentence), str(old or ""))
        reworded += bool(old and old.source != sentence.source)
        changes.append(sentence)
    if reworded:
        outcome.notices.append(
            f"The source text of {counted(reworded, 'sentence')} changes. Earlier runs are of the old text."
        )
    return changes


def save_corpus(
    corpus: Corpus, settings: Mapping[str, Any], sentences: Sequence[SentenceText], history: History
) -> Corpus:
    if corpus.pk is None:
        text = "".join(sentence.source for sentence in sentences[:100])
        if sum("\u0d80" <= letter <= "\u0dff" for letter in text) * 2 > len(text):
            corpus.source_language = "si"
        for field, value in settings.items():
            setattr(corpus, field, value)
        Corpus.objects.bulk_create([corpus])
        history.record(Corpus.objects.filter(pk=corpus.pk))
    elif settings:
        with history.changing(stored := Corpus.objects.filter(pk=corpus.pk)):
            stored.update(**settings)
    return corpus


def store_sentences(
    corpus: Corpus, sentences: Sequence[SentenceText], history: History, progress: Progress | None = None
) -> None:
    for batch in tracked(sentences, progress, 1):
        # Unordered, or SQLite walks the whole corpus for each batch.
        named = Sentence.objects.filter(corpus=corpus, key__in=[text.key for text in batch]).order_by()
        pks = dict(named.values_list("key", "pk"))
        references = defaultdict(list)
        for sentence, pk in Reference.objects.filter(sentence__in=pks.values()).values_list("sentence", "pk"):
            references[sentence].append(pk)
        rows = [
            Sentence(
                pk=pks.get(t.key),
                corpus_id=corpus.pk,
                key=t.key,
                source=t.source,
                sinhala=t.sinhala,
                split=t.split,
                document=t.document,
                domain=t.domain,
            )
            for t in batch
        ]
        with history.changing(Sentence.objects.filter(pk__in=pks.values())):
            overwrite(
                Sentence,
                [row for row in rows if row.key in pks],
                ["source", "sinhala", "split", "document", "domain"],
            )
            Sentence.objects.bulk_create(row for row in rows if row.key not in pks)
            lists = [
                (
                    references[row.pk],
                    [Reference(sentence_id=row.pk, text=text) for text in sentence.references],
                )
                for row, sentence in zip(rows, batch, strict=True)
            ]
            replace_parts(Reference, lists, ["text"])
        if history.reason == SHIPPED:  # any other sentence gets its first version when it first changes
            history.record(named)
