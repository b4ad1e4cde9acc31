"""What is stored beside a report."""

from dataclasses import dataclass, field

from evaluation.reports.types.automatic import Automatic
from evaluation.reports.types.human import Gaps
from evaluation.stats.checks import RaterChecks


@dataclass(frozen=True)
class StoredMetrics:
    """All that depends on no judgment. It is stored apart, so that a new rating does not redo it."""

    automatic: Automatic | None = None
    counts: dict[str, bytes] = field(default_factory=dict)  # by system: a row per sentence with references


@dataclass(frozen=True)
class Monitor:
    """What a campaign's own pages show while it runs."""

    checks: dict[str, RaterChecks]  # by the rater's id
    gaps: list[Gaps]


@dataclass(frozen=True)
class SentenceIndex:
    """A row for each sentence and system, so that a page can search and sort them without reading each.

    Each `bytes` is an array. Rows are in the order of the ids, then of the systems.
    """

    keys: list[str]
    systems: list[str]
    leaders: list[str]  # the best two
    labels: dict[str, str]  # of the measures, such as "human:fluency" and "metric:chrf"
    lower_is_better: list[str]
    digits: dict[str, int]
    splits: bytes  # for each key
    key_of_row: bytes
    system_of_row: bytes
    scores: dict[str, bytes]  # by measure, for each row
    items: bytes  # a campaign's: an item's id for each entry of the next
    row_of_item: bytes  # rising


@dataclass(frozen=True)
class NgramLeads:
    """Each n-gram with how often the leading system has it, and how often the other does."""

    first: list[tuple[str, int, int]]
    second: list[tuple[str, int, int]]
