"""Per-sentence statistics, kept with each run.

A row is found by a digest of its output, references and settings. So a changed reference redoes one
sentence, and a new run counts only the outputs that differ from the other runs in its report.
"""

import hashlib
import io
import json
from collections.abc import Mapping, Sequence

import numpy as np

from evaluation.models import RunStatistics
from evaluation.reports.scope import sacrebleu_version
from evaluation.stats.counting import COLUMNS, Matrix, Segment, count_segments
from evaluation.stats.metrics import Settings
from translation.common.progress import Progress

_DIGEST_SIZE = 12


def stored_counts(
    wanted: Mapping[int, Sequence[Segment]], settings: Settings, progress: Progress | None
) -> dict[Segment, Matrix]:
    """The counts of the segments wanted for each run. Those not stored yet are counted and stored."""
    rows = RunStatistics.objects.filter(run__in=wanted).values_list("run", "content")
    stored = {run: _unpack(bytes(content)) for run, content in rows}
    known = {digest: row for own in stored.values() for digest, row in own.items()}
    digests = {segment: _digest(segment, settings) for own in wanted.values() for segment in own}
    counts = {segment: known[digest] for segment, digest in digests.items() if digest in known}
    counts |= count_segments(digests.keys() - counts.keys(), settings, progress)
    for run, segments in wanted.items():
        own = {digests[segment]: counts[segment] for segment in segments}
        if not own.keys() <= stored.get(run, {}).keys():
            content = _pack(stored.get(run, {}) | own)
            RunStatistics.objects.update_or_create(run_id=run, defaults={"content": content})
    return counts


def _digest(segment: Segment, settings: Settings) -> bytes:
    # JSON, since a repr depends on the Unicode tables of the Python version.
    facts = json.dumps([settings.tokenizer, settings.lowercase, segment])
    return hashlib.blake2b(facts.encode(), digest_size=_DIGEST_SIZE).digest()


def _layout() -> str:
    return f"{sacrebleu_version()} {COLUMNS}"


def _pack(rows: dict[bytes, Matrix]) -> bytes:
    file = io.BytesIO()
    digests = np.frombuffer(b"".join(rows), dtype=np.uint8).reshape(-1, _DIGEST_SIZE)
    np.savez_compressed(file, layout=_layout(), digests=digests, counts=np.array(list(rows.values())))
    return file.getvalue()


def _unpack(content: bytes) -> dict[bytes, Matrix]:
    with np.load(io.BytesIO(content)) as arrays:
        if str(arrays["layout"]) != _layout():
            return {}
        return dict(zip(map(bytes, arrays["digests"]), arrays["counts"], strict=True))
