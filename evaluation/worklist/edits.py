"""What one edit of a lexeme did to every system's translations, apart from any other change."""

from dataclasses import dataclass
from functools import cache
from typing import Any

from evaluation.worklist.changes import Comparison, compare, repeatable_runs, texts_of
from translation import service
from translation.common.errors import UserError
from translation.common.progress import Progress, stage
from translation.corpus import versions
from translation.corpus.snapshot import Snapshot, current_snapshot
from translation.engine.types.lexicon import Lexicon
from translation.models import Run
from translation.runs import make_run, sources_of, stale_reasons, translated

MAX_SENTENCES = 5000  # a larger corpus is translated again only when someone asks


@dataclass(frozen=True)
class Effect:
    """On one system and corpus."""

    run: int
    comparison: Comparison | None = None
    problem: str = ""  # why there is no comparison


def effects_of(version: Any, stamps: tuple[str, str], progress: Progress | None = None) -> list[Effect]:
    """Bring the runs up to date, and compare each with what the lexeme's version before would give.

    `stamps` are the lexicon's just before and just after the edit.
    """
    runs = repeatable_runs()
    without_the_edit = cache(lambda: _snapshot_before(version))
    effects = []
    for number, last in enumerate(runs):
        start, middle, end = (50 * (2 * number + half) // len(runs) for half in range(3))
        if last.corpus.sentences.count() > MAX_SENTENCES:
            effects.append(Effect(last.pk, problem=f"The corpus has over {MAX_SENTENCES:,} sentences."))
            continue
        try:
            run = make_run(last.corpus, last.system.name, stage(progress, start, middle))
            if _only_the_edit_is_between(last, run, stamps):
                before = texts_of(last)
            else:
                before = _translations(run, without_the_edit(), stage(progress, middle, end))
            effects.append(Effect(run.pk, compare(run.corpus, before, texts_of(run))))
        except UserError as error:
            effects.append(Effect(last.pk, problem=str(error)))
    return effects


def _only_the_edit_is_between(last: Run, run: Run, stamps: tuple[str, str]) -> bool:
    before, after = stamps
    return run.dependencies["lexicon"] == after and not stale_reasons(
        last, run.dependencies | {"lexicon": before}
    )


def _snapshot_before(version: Any) -> Snapshot:
    now = current_snapshot()
    lexemes = [lexeme for lexeme in now.lexicon if lexeme.id != version.id]
    if (earlier := versions.previous(version)) and earlier.parts:
        lexemes.append(versions.for_engine(earlier))
    return Snapshot(
        now.revision, Lexicon(sorted(lexemes, key=lambda each: each.id or 0), now.lexicon.revision)
    )


def _translations(run: Run, snapshot: Snapshot, progress: Progress) -> dict[int, str]:
    sources, texts = sources_of(run.corpus), {}
    traces = translated(service.translator(run.system.name, snapshot=snapshot), sources)
    for (pk, *_), trace in zip(sources, traces, strict=True):
        texts[pk] = trace.english
        progress(len(texts), len(sources))
    return texts
