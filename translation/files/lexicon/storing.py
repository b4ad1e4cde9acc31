"""Storing a plan, some thousands of lexemes at a time. The caller holds the transaction."""

from collections import defaultdict
from collections.abc import Sequence

from translation.common.progress import Progress
from translation.corpus.models import Lexeme, LexiconRevision, Sense
from translation.corpus.models.lexicon import SENSE_FIELDS
from translation.files.bulk import batches, insert, overwrite, replace_parts, tracked
from translation.files.imports.history import History
from translation.files.lexicon.plan import Plan
from translation.files.lexicon.rows import LEXEME_FIELDS, SENSE_COLUMNS, LexemeRow


def store(plan: Plan, history: History, record_additions: bool, progress: Progress | None = None) -> None:
    """Without `record_additions`, a new lexeme gets its first version when it first changes."""
    for changed in batches(list(plan.changed.items())):  # first, since one may give up a headword
        _update(dict(changed), history)
    for added in tracked(plan.added, progress):
        pks = _add(added)
        if record_additions:
            history.record(Lexeme.objects.filter(pk__in=pks))


def _add(rows: Sequence[LexemeRow]) -> list[int]:
    insert(Lexeme, LEXEME_FIELDS, [row.lexeme_values() for row in rows])
    named = Lexeme.objects.filter(sinhala__in=[row.sinhala for row in rows])
    pks = {(sinhala, pos): pk for pk, sinhala, pos in named.values_list("pk", "sinhala", "pos")}
    insert(Sense, SENSE_COLUMNS, [sense for row in rows for sense in row.sense_values(pks[row.key])])
    LexiconRevision.bump()
    return [pks[row.key] for row in rows]


def _update(rows: dict[int, LexemeRow], history: History) -> None:
    stored = defaultdict(list)
    for lexeme, sense in Sense.objects.filter(lexeme__in=rows).values_list("lexeme", "pk"):
        stored[lexeme].append(sense)
    lexemes, senses = [], []
    for pk, row in rows.items():
        lexemes.append(Lexeme(pk=pk, **dict(zip(LEXEME_FIELDS, row.lexeme_values(), strict=True))))
        new = [Sense(**dict(zip(SENSE_COLUMNS, values, strict=True))) for values in row.sense_values(pk)]
        senses.append((stored[pk], new))
    with history.changing(Lexeme.objects.filter(pk__in=rows)):
        replace_parts(Sense, senses, ["rank", *SENSE_FIELDS])
        overwrite(Lexeme, lexemes, LEXEME_FIELDS)
