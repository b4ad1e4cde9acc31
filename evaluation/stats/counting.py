"""Count many sentences under every metric, on all cores where that pays."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import accumulate

import numpy as np

from evaluation.stats.metrics import METRICS, Metric, Settings
from evaluation.stats.resampling import Matrix
from translation.common.progress import Progress

Segment = tuple[str, tuple[str, ...]]  # an output and its references

_ENDS = list(accumulate(metric.width for metric in METRICS))
WIDTH = _ENDS[-1]
COLUMNS = {metric.name: slice(end - metric.width, end) for metric, end in zip(METRICS, _ENDS, strict=True)}

_BATCH = 200
_WORDS_WORTH_PROCESSES = 300_000  # below this, starting them takes longer than counting
_MAX_PROCESSES = 8


@cache
def metrics_for(settings: Settings) -> dict[str, Metric]:
    return {metric.name: metric(settings) for metric in METRICS}


def count_segments(
    segments: Iterable[Segment], settings: Settings, progress: Progress | None = None
) -> dict[Segment, Matrix]:
    """A row of counts for each segment, laid out as `COLUMNS` says."""
    # By references, so that a batch reads each once for all the systems.
    waiting = sorted(set(segments), key=lambda segment: segment[::-1])
    batches = [waiting[start : start + _BATCH] for start in range(0, len(waiting), _BATCH)]
    many = sum(len(output.split()) for output, _ in waiting) > _WORDS_WORTH_PROCESSES
    counted: dict[Segment, Matrix] = {}
    for batch in _in_processes(batches, settings) if many else (_count(one, settings) for one in batches):
        counted |= batch
        if progress:
            progress(len(counted), len(waiting))
    return counted


def _in_processes(batches: list[list[Segment]], settings: Settings) -> Iterator[dict[Segment, Matrix]]:
    from joblib import Parallel, cpu_count, delayed

    pool = Parallel(min(cpu_count(), _MAX_PROCESSES), return_as="generator", idle_worker_timeout=10)
    yield from pool(delayed(_count)(batch, settings) for batch in batches)


def _count(batch: list[Segment], settings: Settings) -> dict[Segment, Matrix]:
    outputs_by_references = defaultdict(list)
    for output, references in batch:
        outputs_by_references[references].append(output)
    counted = {}
    for references, outputs in outputs_by_references.items():
        parts = [metric.count(outputs, references) for metric in metrics_for(settings).values()]
        for output, row in zip(outputs, np.hstack(parts).astype(float), strict=True):
            counted[output, references] = row
    return counted
