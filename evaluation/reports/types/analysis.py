"""What joins or breaks down the two kinds of score."""

from dataclasses import dataclass

from evaluation.stats.results import (
    Correlation,
    Interval,
    PairwiseAccuracy,
)


@dataclass(frozen=True)
class Band:
    band: str
    mean: float
    ci95: Interval | None


@dataclass(frozen=True)
class MetricAgreement:
    """How each metric follows one criterion."""

    sentence: dict[str, Correlation]
    system: dict[str, Correlation]
    pairs: dict[str, PairwiseAccuracy]
    by_chrf: list[Band]
    chrf_points: list[tuple[str, float, float]]  # a system, its chrF and its human score
    standardised: bool  # whether the human scores are z


@dataclass(frozen=True)
class ByLength:
    bands: list[str]
    chrf: dict[str, list[float | None]]
    human: dict[str, dict[str, list[float | None]]]


@dataclass(frozen=True)
class DomainScore:
    mean: float  # for a ranking, the expected wins
    ci95: Interval | None
    sentences: int


@dataclass(frozen=True)
class Domain:
    """Each is by measure, then by system."""

    human: dict[str, dict[str, DomainScore]]
    metrics: dict[str, dict[str, float]]
