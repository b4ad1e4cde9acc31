"""The stored lexicon as the engine takes it: immutable, and read again only where it has changed."""

from __future__ import annotations

import threading
from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property
from operator import attrgetter
from pathlib import Path
from typing import TYPE_CHECKING

from django.conf import settings
from django.db.models import QuerySet

from translation.common.errors import UserError
from translation.corpus.models import Lexeme, LexiconRevision, Sense
from translation.corpus.models.lexicon import ENGINE_FIELDS, SENSE_FIELDS, engine_lexeme, engine_sense
from translation.corpus.models.revision import LexiconVersion
from translation.engine.types import lexicon as engine

if TYPE_CHECKING:
    from translation.engine import Analyser


def word_counts_path() -> Path:
    return Path(settings.CACHE_DIR) / "word-counts"


@dataclass(frozen=True, eq=False)
class Snapshot:
    revision: LexiconVersion
    lexicon: engine.Lexicon

    @cached_property
    def analyser(self) -> Analyser:
        from translation.engine import Analyser, WordCounts, is_current

        global _indexed
        path, earlier = word_counts_path(), _indexed
        if not is_current(path):
            raise UserError('The word index is not built yet. Run the "setup" command first.')
        counts = earlier.counts if earlier and earlier.counts.path == path else WordCounts(path)
        analyser = Analyser(self.lexicon, counts, earlier)
        if self is _latest:
            _indexed = analyser
        return analyser


_lock = threading.Lock()
_latest: Snapshot | None = None
_indexed: Analyser | None = None  # the site's latest, from which the next one starts


def current_snapshot() -> Snapshot:
    global _latest
    with _lock:
        # An edit that lands while the rows are being read sends the loop round again.
        revision = LexiconRevision.read()
        while _latest is None or _latest.revision != revision:
            _latest = Snapshot(revision, engine.Lexicon(_lexemes_after(_latest), revision.number))
            revision = LexiconRevision.read()
        return _latest


def _lexemes_after(earlier: Snapshot | None) -> list[engine.Lexeme]:
    """Those that did not change stay the same objects, which is how the analyser knows them."""
    changed = LexiconRevision.changed_since(earlier.revision) if earlier else None
    if earlier is None or changed is None:
        return _read_lexemes(Lexeme.objects.all(), Sense.objects.all())
    read = _read_lexemes(Lexeme.objects.filter(pk__in=changed), Sense.objects.filter(lexeme__in=changed))
    kept = [lexeme for lexeme in earlier.lexicon if lexeme.id not in changed]
    return sorted([*kept, *read], key=attrgetter("id"))


def _read_lexemes(lexemes: QuerySet[Lexeme], senses: QuerySet[Sense]) -> list[engine.Lexeme]:
    """The engine's form of each lexeme that has a sense."""
    by_lexeme = defaultdict(list)
    for lexeme, *fields in senses.values_list("lexeme", *SENSE_FIELDS):
        by_lexeme[lexeme].append(engine_sense(*fields))
    rows = lexemes.order_by("pk").values_list("pk", *ENGINE_FIELDS)
    return [engine_lexeme(by_lexeme[pk], pk, *fields) for pk, *fields in rows if pk in by_lexeme]
