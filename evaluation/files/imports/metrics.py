"""`import_metric`: sentence scores that were computed elsewhere."""

import re
from collections.abc import Collection
from dataclasses import replace
from typing import Any

from evaluation.files.imports.layouts.columns import NO_VALUE
from evaluation.models.outside_metrics import OutsideMetric, OutsideScores, check_metric_name, store_metric
from translation.common.errors import UserError
from translation.common.import_result import ImportResult, counted, listed
from translation.common.progress import Progress
from translation.common.tabular import (
    Column,
    ColumnMapping,
    FileError,
    Role,
    Row,
    Source,
    Table,
    checked_rows,
    header_key,
    parse_number,
    quote,
    read_table,
    same_text,
)
from translation.common.tabular.contents import are_numbers, most
from translation.common.tabular.formats import read_grid
from translation.common.tabular.grid import Fields, Grid, grid_of_fields
from translation.common.tabular.headers import Headers
from translation.common.tabular.ids import ID
from translation.common.tabular.names import checked_name
from translation.corpus.models import Corpus
from translation.files.imports.aligning import Aligner
from translation.files.imports.checks import skip_totals
from translation.files.imports.columns import DOCUMENT, OUTPUT, SOURCE, SYSTEM
from translation.files.imports.guessing import guess_likely_names, name_columns, prefer_sentence_ids
from translation.files.imports.outputs import keyed_rows, rows_by_system, run_name
from translation.files.imports.sentences import run_texts, stored_sentences, with_document_ids
from translation.files.imports.usage import note_campaigns
from translation.models import Run

_TEXTS = [replace(column, script=False, verbatim=True, keys=()) for column in (SOURCE, OUTPUT)]
_SCORE = Column("score", ("value",), required=True, exact=True, keys=("system",))
_COMET_LINE = re.compile(r"^(.+)\tSegment (\d+)\tscore: (\S+)$", re.MULTILINE)


def import_metric(
    corpus: Corpus,
    source: Source,
    name: str,
    *,
    lower_is_better: bool = False,
    system: str = "",
    dry_run: bool = False,
    user: Any = None,
    progress: Progress | None = None,
) -> ImportResult:
    """Stored scores that the file does not have stay. A metric for which lower is better stays so."""
    check_metric_name(name := name.strip())
    stored = stored_sentences(corpus)
    runs = {run.system.name: run for run in Run.objects.current(corpus)}
    # MetricX writes its score as "prediction", and COMET under its own name.
    output = replace(_TEXTS[1], aliases=tuple(alias for alias in OUTPUT.aliases if alias != "prediction"))
    columns = (
        ID,
        SYSTEM,
        replace(_SCORE, aliases=(name, "value", "prediction")),
        _TEXTS[0],
        output,
        DOCUMENT,
    )
    grid = read_grid(
        source, Headers(columns, None, source.columns), "" if _is_table(source) else "score", _read_comet
    )
    table = read_table(
        grid,
        columns,
        lines_as="score",
        is_data=lambda cells: parse_number(cells[-1]) is not None or cells[-1] == "None",
        guess=lambda mapping: _guess(mapping, name, stored, runs),
        defer_faults=True,
    )
    outcome = ImportResult.of(table, "Scores", list_changes=False)
    skip_totals(table, stored)
    rows = with_document_ids(
        checked_rows(table, progress), {key: each.document for key, each in stored.items()}
    )
    aligner = Aligner(table, corpus.name, stored)
    scores = {}
    for named, own in rows_by_system(table, rows, "score", list(runs)).items():
        named = _system(
            table,
            named,
            system,
            runs,
            is_only=len(own) == len(rows) and len(table.mapping.positions("score")) == 1,
        )
        scores[named] = _scores(table, keyed_rows(table, aligner, own, "score"), runs.get(named))
    table.faults.raise_if_any()
    if not any(scores.values()):
        raise FileError(f"{table.name} has no scores.")
    metric = OutsideMetric.objects.filter(corpus=corpus, name=name).first()
    _describe(outcome, metric, scores, runs, len(stored))
    if metric and lower_is_better and not metric.lower_is_better:
        outcome.replaces.append(f"the direction of {name}, for which lower is now better")
        outcome.adds_more = True
    lower_is_better = lower_is_better or bool(metric and metric.lower_is_better)
    hint = "" if lower_is_better else " For a count of errors, say that lower is better (--lower-is-better)."
    outcome.notices.append(
        f"For {name}, {'lower' if lower_is_better else 'higher'} is taken as better.{hint}"
    )
    if outcome.stores_anything:
        note_campaigns(corpus, user, outcome, "Their reports will show these scores.")
        if not dry_run:
            store_metric(corpus, name, scores, lower_is_better)
    return outcome


def _is_table(source: Source) -> bool:
    return bool(re.search(rb"[\t;]|,\D", source.data[:2000]))


def _read_comet(source: Source, text: str) -> Grid | None:
    """What comet-score prints: a line for each segment of each file, and then the files' means."""
    lines = sorted(_COMET_LINE.findall(text), key=lambda line: (line[0], int(line[1])))
    rows: list[Fields] = [
        {"system": re.sub(r".*[/\\]|\.[^.]*$", "", file), "score": score} for file, _, score in lines
    ]
    return grid_of_fields(source, "the output of comet-score", rows) if rows else None


def _guess(mapping: ColumnMapping, name: str, ids: Collection[str], systems: Collection[str]) -> None:
    prefer_sentence_ids(mapping, ids)
    guess_likely_names(mapping, "system")
    filled = {
        n: [cell for cell in mapping.cells(n) if cell.lower() not in NO_VALUE] for n in mapping.unused()
    }
    numbers = [position for position, cells in filled.items() if are_numbers(cells)]
    if not mapping.has_header and not mapping.chosen:  # WMT's .seg.score, or id, system and score
        for position, cells in filled.items():
            is_id = most(cells, ids.__contains__)
            mapping.guess(position, Role("score" if position == max(filled) else "id" if is_id else "system"))
    elif not mapping.positions("score"):
        known = set(map(header_key, systems))
        wide = (
            numbers if mapping.grid.lines else [n for n in numbers if header_key(mapping.headers[n]) in known]
        )
        named = [n for n in numbers if header_key(name) in header_key(mapping.headers[n])]
        for position in (wide if not mapping.positions("system") else []) or named[: len(named) == 1]:
            mapping.guess(
                position,
                Role(
                    "score",
                    system=mapping.headers[position] if position in wide and not mapping.grid.lines else "",
                ),
            )
    if len(mapping.positions("score")) > 1 and (mapping.chosen or mapping.grid.lines):
        name_columns(mapping, "score")


def _system(table: Table, named: str, given: str, runs: Collection[str], is_only: bool) -> str:
    if given and is_only:
        named = checked_name(given, "system")
    elif not named and len(runs) != 1:
        raise UserError(f"{table.name} does not say which system it scores. Name the system (--system).")
    named = named or next(iter(runs))
    return run_name(named) if named not in runs and run_name(named) in runs else named


def _scores(table: Table, rows: dict[str, Row], run: Run | None) -> dict[str, float]:
    outputs = run_texts(run) if table.has("output") else {}
    scores = {}
    for key, row in rows.items():
        if (score := parse_number(row["score"])) is not None:
            scores[key] = score
        elif row["score"].lower() not in NO_VALUE:
            table.fault(row, "score", f"{quote(row['score'])} is not a number.")
        if row["output"] and not same_text(row["output"], outputs.get(key, row["output"])):
            table.fault(row, "output", f"The system's stored output is another: {quote(outputs[key])}.")
    return scores


def _describe(
    outcome: ImportResult,
    metric: OutsideMetric | None,
    scores: dict[str, dict[str, float]],
    runs: dict[str, Run],
    sentences: int,
) -> None:
    current = OutsideScores.objects.filter(metric=metric) if metric else []
    stored = {each.system: each.values for each in current if each.run == runs.get(each.system)}
    for system, own in scores.items():
        old = stored.get(system, {})
        for key, score in own.items():
            if key not in old:
                outcome.count("added", f"{system}, {key}", f"{score:g}")
            else:
                outcome.count(
                    "skipped" if old[key] == score else "changed",
                    f"{system}, {key}",
                    f"{score:g}",
                    f"{old[key]:g}",
                )
        if missing := sentences - len(old | own):
            outcome.notices.append(f"{system} has no score for {counted(missing, 'sentence')}.")
    outcome.holds.append(counted(len({key for own in scores.values() for key in own}), "sentence"))
    outcome.hold("system", scores)
    if outcome.changed:
        outcome.replaces.append(counted(outcome.changed, "stored score"))
    if unknown := sorted(scores.keys() - runs.keys()):
        others = f" Its systems are {listed(sorted(runs), 10)}." if runs else ""
        outcome.notices.append(f"The corpus has no outputs of {listed(unknown)}.{others}")
