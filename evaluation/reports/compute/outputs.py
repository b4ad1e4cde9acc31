"""Faults in the outputs themselves, which no score would show."""

import numpy as np

from evaluation.reports.scope import ReportScope
from evaluation.reports.types import OutputFaults
from translation.common.subwords import subword_mark

NEARLY_ALL = 0.9


def output_faults(scope: ReportScope) -> OutputFaults:
    lines = scope.lines
    texts = {
        name: [scope.outputs(run.pk).get(line.key, "") for line in lines]
        for name, run in scope.runs.items()
        if run
    }
    referenced = sum(bool(line.references) for line in lines)
    copied = {
        name: sum(text in line.references for text, line in zip(own, lines, strict=True))
        for name, own in texts.items()
    }
    return OutputFaults(
        identical=[pair for pair in _identical(texts) if not _are_versions(scope, *pair[:2])],
        like_references=[
            name for name, count in copied.items() if count and count >= NEARLY_ALL * referenced
        ],
        subword_marks={name: count for name, own in texts.items() if (count := _marked(own))},
        marked_references=_marked([text for line in lines for text in line.references]),
    )


def _are_versions(scope: ReportScope, first: str, second: str) -> bool:
    return any({first, second} == set(pair) for pair in scope.versions)


def _marked(texts: list[str]) -> int:
    return sum(bool(subword_mark(text)) for text in texts)


def _identical(texts: dict[str, list[str]]) -> list[tuple[str, str, int, int]]:
    """Spacing aside. Empty outputs are not compared."""
    numbers = {"": 0}
    rows = np.array(
        [[numbers.setdefault(" ".join(text.split()), len(numbers)) for text in own] for own in texts.values()]
    )
    names, found = list(texts), []
    for first, own in enumerate(rows):
        both = (rows[first + 1 :] > 0) & (own > 0)
        same, shared = (both & (rows[first + 1 :] == own)).sum(axis=1), both.sum(axis=1)
        for other in np.flatnonzero((same > 0) & (same >= NEARLY_ALL * shared)):
            found.append((names[first], names[first + 1 + other], int(same[other]), int(shared[other])))
    return found
