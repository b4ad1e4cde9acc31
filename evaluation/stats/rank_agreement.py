"""How far raters agree on which of two outputs is the better."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from itertools import combinations

from evaluation.stats.agreement import pairs_sharing_most
from evaluation.stats.ratings import Rating, Unit, of_systems, outcome, rankings
from evaluation.stats.results import Kappa, RankAgreement, RankPair

MIN_COMPARISONS = 50  # for a pair of raters to count in the means

Verdicts = Counter[int]  # how often the first output was better, as good, and worse


def rank_agreement(ratings: Iterable[Rating]) -> RankAgreement:
    """Outputs are taken as raters saw them: identical ones are one, and make no pair."""
    given: dict[tuple[Unit, Unit], dict[str, Verdicts]] = defaultdict(lambda: defaultdict(Counter))
    for ranking in rankings(of_systems(ratings)):
        for first, second in combinations(sorted(ranking, key=lambda rating: rating.systems), 2):
            given[first.unit, second.unit][first.rater][outcome(first, second)] += 1
    pooled = [_total(own.values()) for own in given.values()]
    everything = _total(pooled)
    ties = everything[0] / max(1, everything.total())
    chance = ties**2 + 2 * ((1 - ties) / 2) ** 2
    agreeing, compared = _among(pooled)
    agreeing_within, within = _among(one for own in given.values() for one in own.values())
    repeated: dict[str, list[Verdicts]] = defaultdict(list)
    for own in given.values():
        for rater, verdicts in own.items():
            if verdicts.total() > 1:
                repeated[rater].append(verdicts)
    shared, _ = pairs_sharing_most({key: own for key, own in given.items() if len(own) > 1})
    between = [
        _two_raters(a, b, [(given[k][a], given[k][b]) for k in keys]) for (a, b), keys in shared.items()
    ]
    alone = [_pair(rater, rater, *_among(own), own) for rater, own in sorted(repeated.items())]
    return RankAgreement(
        overall=_kappa(agreeing, compared, chance),
        between=_kappa(agreeing - agreeing_within, compared - within, chance),
        within=_kappa(agreeing_within, within, chance),
        pairs=between + alone,
        mean_between=_weighted_mean(between),
        mean_within=_weighted_mean(alone),
    )


def _total(parts: Iterable[Verdicts]) -> Verdicts:
    total: Verdicts = Counter()
    for part in parts:
        total.update(part)
    return total


def _among(sets: Iterable[Verdicts]) -> tuple[int, int]:
    """Of every two verdicts in one set: how many agree, and how many there are."""
    agreeing = compared = 0
    for verdicts in sets:
        agreeing += sum(count * (count - 1) // 2 for count in verdicts.values())
        compared += verdicts.total() * (verdicts.total() - 1) // 2
    return agreeing, compared


def _kappa(agreeing: int, compared: int, chance: float) -> Kappa:
    return Kappa(compared, (agreeing / compared - chance) / (1 - chance) if compared and chance < 1 else None)


def _two_raters(a: str, b: str, both: list[tuple[Verdicts, Verdicts]]) -> RankPair:
    agreeing = sum(count * second[verdict] for first, second in both for verdict, count in first.items())
    compared = sum(first.total() * second.total() for first, second in both)
    return _pair(a, b, agreeing, compared, [one for pair in both for one in pair])


def _pair(a: str, b: str, agreeing: int, compared: int, verdicts: list[Verdicts]) -> RankPair:
    """Chance comes from these verdicts' own shares, as in Grundkiewicz et al. 2015."""
    counts = _total(verdicts)
    chance = sum(count**2 for count in counts.values()) / counts.total() ** 2
    return RankPair(a, b, compared, _kappa(agreeing, compared, chance).kappa)


def _weighted_mean(pairs: list[RankPair]) -> Kappa:
    known = [(one.comparisons, one.kappa) for one in pairs if one.kappa is not None]
    enough = [(count, kappa) for count, kappa in known if count >= MIN_COMPARISONS]
    total = sum(count for count, _ in enough)
    return Kappa(total, sum(count * kappa for count, kappa in enough) / total if total else None)
