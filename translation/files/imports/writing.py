"""Storing sentences and runs, all or nothing, without holding up the raters.

SQLite has one writer. So a large import fills a hidden corpus in short steps, and one more step shows it.
"""

import secrets
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from typing import Any

from django.db import DatabaseError, IntegrityError
from django.db.models import Max

from translation.common.progress import Progress
from translation.corpus.deleting import delete_draft
from translation.corpus.models import Corpus, Reference, Sentence
from translation.files.bulk import (
    BATCH,
    ChangedMeanwhile,
    batches,
    delete,
    insert,
    insert_new,
    short_write,
    update,
)
from translation.files.imports.history import SHIPPED, History
from translation.files.imports.sentences import SentenceText
from translation.models import Output, Run, System

_DRAFT = "draft import"
_ABANDONED_AFTER = 3600  # seconds
_FIELDS = ("source", "sinhala", "split", "document", "domain", "position")


def newest_run(corpus: Corpus | None) -> int:
    return int(corpus.runs.aggregate(newest=Max("pk", default=0))["newest"]) if corpus else 0


@dataclass
class CorpusChanges:
    corpus: Corpus  # not yet saved, if it is new
    history: History
    stored: Mapping[str, SentenceText]  # as the import found them
    sentences: Sequence[SentenceText] = ()  # new or changed
    outputs: Mapping[str, Mapping[str, str]] = field(default_factory=dict)  # each new run's, by system and id
    settings: Mapping[str, Any] = field(default_factory=dict)
    after_run: int | None = None  # the corpus's newest run, where the outputs build on earlier ones
    pks: dict[str, int] = field(default_factory=dict, init=False)
    runs: dict[str, Run] = field(default_factory=dict, init=False)

    def store(self, progress: Progress | None = None) -> None:
        with self.staged(progress), short_write():
            self.publish()

    @contextmanager
    def staged(self, progress: Progress | None = None) -> Iterator[None]:
        """Writes what is new out of sight. It goes unless the block calls `publish`, in a transaction."""
        self._name, self._is_new = self.corpus.name, self.corpus.pk is None
        self.pks = {} if self._is_new else dict(self.corpus.sentences.values_list("key", "pk"))
        self._changed = [each for each in self.sentences if each.key in self.stored]
        if any(each.key not in self.pks for each in self.stored.values()):
            raise ChangedMeanwhile
        for rows in self._changed_rows():
            with short_write():
                History("As imported").record(rows)
        _discard_abandoned()
        self._draft = self.corpus if self._is_new else Corpus()
        self._draft.name, self._draft.draft = f"{_DRAFT} {int(time.time())} {secrets.token_hex(8)}", True
        with short_write():
            Corpus.with_drafts.bulk_create([self._draft])
        try:
            self._write_new(progress)
            yield
        finally:
            with suppress(DatabaseError, OSError):  # then a later import clears it away
                _discard(self._draft)
        for rows in self._changed_rows():
            with short_write():
                self.history.record(rows)

    def publish(self) -> None:
        own = Corpus.with_drafts.filter(pk=self.corpus.pk)
        if not own.select_for_update(no_key=True).values_list("pk"):
            raise ChangedMeanwhile
        if self._is_new:
            own.update(name=self._name, draft=False, **self.settings)
            self.history.record(own)
        else:
            if self.outputs and self.after_run not in (None, newest_run(self.corpus)):
                raise ChangedMeanwhile
            for model in (Sentence, Run):
                model._base_manager.filter(corpus=self._draft).update(corpus=self.corpus)
            self._write_changed()
            if self.settings:
                with self.history.changing(own):
                    own.update(**self.settings)
        if self.history.reason == SHIPPED:  # any other sentence gets its first version when it first changes
            for batch in batches([self.pks[each.key] for each in self.sentences]):
                self.history.record(Sentence.objects.filter(pk__in=batch))
        self.corpus.refresh_from_db()

    def _changed_rows(self) -> Iterator[Any]:
        for batch in batches(self._changed, BATCH // 10):
            yield Sentence.objects.filter(pk__in=[self.pks[each.key] for each in batch])

    def _write_new(self, progress: Progress | None) -> None:
        new = [each for each in self.sentences if each.key not in self.stored]
        done, total = 0, len(new) + sum(map(len, self.outputs.values()))

        def advance(count: int) -> None:
            nonlocal done
            done += count
            if progress:
                progress(50 + 50 * done // total, 100)

        for batch in batches(new):
            rows = [(self._draft.pk, each.key, *_values(each)) for each in batch]
            with short_write():
                pks = insert_new(Sentence, ("corpus_id", "key", *_FIELDS), rows)
                self.pks.update(zip((each.key for each in batch), pks, strict=True))
                self._add_references(batch)
            advance(len(batch))
        sources = {each.key: each.source for each in (*self.stored.values(), *self.sentences)}
        for name, texts in self.outputs.items():
            with short_write():
                system = System.objects.get_or_create(name=name)[0]
                run = self.runs[name] = Run.objects.create(corpus=self._draft, system=system)
            for keys in batches(sorted(texts, key=self.pks.__getitem__)):
                rows = [(run.pk, self.pks[key], texts[key], sources[key]) for key in keys]
                with short_write():
                    insert_new(Output, ("run_id", "sentence_id", "text", "source"), rows)
                advance(len(keys))

    def _write_changed(self) -> None:
        own = [each for each in self._changed if _values(each) != _values(self.stored[each.key])]
        update(Sentence, _FIELDS, [(*_values(each), self.pks[each.key]) for each in own])
        referenced = [each for each in self._changed if each.references != self.stored[each.key].references]
        delete(Reference, "sentence_id", [self.pks[each.key] for each in referenced])
        self._add_references(referenced)

    def _add_references(self, sentences: Sequence[SentenceText]) -> None:
        rows = [(self.pks[each.key], text) for each in sentences for text in each.references]
        insert(Reference, ("sentence_id", "text"), rows)


def _values(sentence: SentenceText) -> tuple[Any, ...]:
    place = sentence.document, sentence.domain, sentence.position
    return sentence.source, sentence.sinhala, str(sentence.split), *place


def _discard_abandoned() -> None:
    """What a killed import left."""
    for draft in Corpus.with_drafts.filter(draft=True, name__startswith=_DRAFT):
        if int(draft.name.split()[-2]) < time.time() - _ABANDONED_AFTER:
            with suppress(IntegrityError):  # a hidden campaign still uses it, and will go first
                _discard(draft)


def _discard(draft: Corpus) -> None:
    if not Corpus.with_drafts.filter(pk=draft.pk, draft=True).exists():
        return
    if draft.sentences.exists() or draft.runs.exists():
        delete_draft(draft)
    else:  # its rows have moved to the corpus, and it needs no entry in the history
        delete(Corpus, "id", [draft.pk])
