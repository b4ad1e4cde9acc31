"""Per-sentence statistics, kept with each run.

A row is found by a digest of its output, references and settings. So a changed reference redoes one
sentence, and a new run counts only the outputs that differ from the other runs in its report.
"""

import hashlib
import zlib
from collections.abc import Mapping, Sequence

import msgspec
import numpy as np

from evaluation.models import RunStatistics
from evaluation.reports.fingerprints import sacrebleu_version
from evaluation.stats.counting import COLUMNS, WIDTH, Segment, count_segments
from evaluation.stats.metrics import Settings
from evaluation.stats.resampling import Matrix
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
    return hashlib.blake2b(msgspec.msgpack.encode([settings, segment]), digest_size=_DIGEST_SIZE).digest()


def _layout() -> str:
    return f"{sacrebleu_version()} {COLUMNS}"


def pack_counts(counts: Matrix) -> bytes:
    return zlib.compress(counts.tobytes(), 1)


def unpack_counts(packed: bytes) -> Matrix:
    return np.frombuffer(zlib.decompress(packed)).reshape(-1, WIDTH)


def _pack(rows: dict[bytes, Matrix]) -> bytes:
    return _layout().encode() + msgspec.msgpack.encode(
        [list(rows), pack_counts(np.array(list(rows.values())))]
    )


def _unpack(content: bytes) -> dict[bytes, Matrix]:
    """Nothing, if another release stored it."""
    layout = _layout().encode()
    if not content.startswith(layout):
        return {}
    digests, counts = msgspec.msgpack.decode(content[len(layout) :])
    return dict(zip(digests, unpack_counts(counts), strict=True))
