"""What the statistics return. Pages import these without loading NumPy or pandas."""

from dataclasses import dataclass

Interval = tuple[float, float]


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
    test: str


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
