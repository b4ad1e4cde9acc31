"""What the statistics return. Pages import these without loading NumPy."""

from dataclasses import dataclass
from enum import StrEnum

Interval = tuple[float, float]
Pair = tuple[str, str]


class Test(StrEnum):
    """Which test decides the wins and the clusters."""

    PAIRED = "paired"
    WMT21 = "wmt21"


@dataclass(frozen=True)
class Standing:
    """One system on one criterion."""

    mean: float
    ci95: Interval | None
    z: float
    z_ci95: Interval | None
    sentences: int
    judgments: int
    rank: int
    wins: int
    cluster: tuple[int, int]


@dataclass(frozen=True)
class Comparison:
    a: str
    b: str
    measure: str
    difference: float  # a minus b
    p: float | None
    test: str  # the one that gave p
    p_paired: float | None
    p_holm: float | None
    p_paired_holm: float | None

    def p_of(self, test: Test) -> float | None:
        return self.p_paired if test == Test.PAIRED else self.p

    def holm_of(self, test: Test) -> float | None:
        return self.p_paired_holm if test == Test.PAIRED else self.p_holm


@dataclass(frozen=True)
class Gap:
    """The paired differences of two neighbouring systems so far. `a` is ahead."""

    a: str
    b: str
    sentences: int = 0  # that both have
    size: float | None = None
    spread: float | None = None
    p: float | None = None
    linked: bool = True  # by their raters


@dataclass(frozen=True)
class RankStanding:
    """One system in the rankings."""

    expected_wins: float | None
    bradley_terry: float | None
    wins: int
    losses: int
    ties: int
    rank_range: tuple[int, int]
    rank: int
    cluster: tuple[int, int]
    sentences: int


@dataclass(frozen=True)
class Penalties:
    """The parts of one system's mean penalty."""

    categories: dict[str, float]
    subcategories: dict[str, float]
    severities: dict[str, float]
    errors: dict[str, int]  # how many were marked, by severity


@dataclass(frozen=True)
class Change:
    """Raw scores of two versions of a system, on the sentences that have both."""

    a: str  # the later version
    b: str
    measure: str
    sentences: int
    before: float
    after: float
    difference: float
    ci95: Interval | None
    p: float
    better: int
    same: int
    worse: int


@dataclass(frozen=True)
class Agreement:
    units: int = 0
    alpha_nominal: float | None = None
    alpha_ordinal: float | None = None
    alpha_interval: float | None = None
    fleiss_kappa: float | None = None


@dataclass(frozen=True)
class RaterPair:
    a: str
    b: str
    units: int
    kappa: float | None = None
    kappa_linear: float | None = None
    kappa_quadratic: float | None = None


@dataclass(frozen=True)
class SpanPair:
    a: str
    b: str
    units: int
    f1: float | None


@dataclass(frozen=True)
class SpanAgreement:
    units: int
    f1: float | None
    pair_count: int
    pairs: list[SpanPair]


@dataclass(frozen=True)
class Kappa:
    """Over the pairs of outputs that were ranked more than once."""

    comparisons: int = 0
    kappa: float | None = None


@dataclass(frozen=True)
class RankPair:
    a: str
    b: str  # the same, for a rater's agreement with themselves
    comparisons: int
    kappa: float | None


@dataclass(frozen=True)
class RankAgreement:
    overall: Kappa
    between: Kappa
    within: Kappa
    pairs: list[RankPair]
    mean_between: Kappa  # of the pairs' own kappas
    mean_within: Kappa


@dataclass(frozen=True)
class PairwiseAccuracy:
    pairs: int = 0
    pairwise_accuracy: float | None = None
    soft_pairwise_accuracy: float | None = None


@dataclass(frozen=True)
class Correlation:
    n: int
    pearson: float | None = None
    spearman: float | None = None
    kendall: float | None = None


@dataclass(frozen=True)
class BleuParts:
    precisions: list[float | None]  # None where the outputs have no n-gram of that order
    brevity_penalty: float
    length: int
    reference_length: int
