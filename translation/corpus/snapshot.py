"""The stored lexicon as the engine takes it: immutable, and built again only when its revision changes."""

from __future__ import annotations

import threading
from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from django.conf import settings

from translation.common.errors import UserError
from translation.corpus.models import Lexeme, LexiconRevision, Sense
from translation.corpus.models.lexicon import SENSE_FIELDS, engine_sense
from translation.corpus.models.revision import LexiconVersion
from translation.engine.types import lexicon as engine
from translation.engine.types.notation import parse_forms, parse_list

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

        if not is_current(word_counts_path()):
            raise UserError('The word index is not built yet. Run the "setup" command first.')
        return Analyser(self.lexicon, WordCounts(word_counts_path()))


_lock = threading.Lock()
_latest: Snapshot | None = None


def current_snapshot() -> Snapshot:
    global _latest
    with _lock:
        # An edit that lands while the rows are being read sends the loop round again.
        revision = LexiconRevision.read()
        while _latest is None or _latest.revision != revision:
            _latest = Snapshot(revision, engine.Lexicon(_read_lexemes(), revision.number))
            revision = LexiconRevision.read()
        return _latest


def _read_lexemes() -> list[engine.Lexeme]:
    """The engine's form of each lexeme that has a sense."""
    by_lexeme = defaultdict(list)
    for lexeme, *fields in Sense.objects.values_list("lexeme", *SENSE_FIELDS):
        by_lexeme[lexeme].append(engine_sense(*fields))
    rows = Lexeme.objects.order_by("pk").values_list(
        "pk", "sinhala", "pos", "inflection", "animacy", "tags", "forms", "spellings", "origin"
    )
    return [
        engine.Lexeme(
            sinhala=sinhala,
            pos=pos,
            senses=tuple(by_lexeme[pk]),
            inflection=inflection,
            animacy=animacy,
            tags=frozenset(tags.split()),
            forms=parse_forms(forms) if forms else {},
            spellings=parse_list(spellings) if spellings else (),
            origin=engine.Origin(origin),
            id=pk,
        )
        for pk, sinhala, pos, inflection, animacy, tags, forms, spellings, origin in rows
        if pk in by_lexeme
    ]
