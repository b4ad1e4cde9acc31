"""Rankings, expanded to pairs of systems: expected wins, Bradley-Terry strengths and rank ranges."""

from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from itertools import combinations

import numpy as np
from numpy.typing import NDArray

from evaluation.stats.human import linked_groups
from evaluation.stats.measures import RESAMPLES
from evaluation.stats.ratings import RANKING, Rating, of_systems, outcome, rankings
from evaluation.stats.resampling import SEED, Matrix
from evaluation.stats.results import Comparison, Pair, RankStanding
from evaluation.stats.significance import signed_rank_test
from evaluation.stats.standings import Documents, corrected_comparisons

_LOSS, _TIE, _WIN = range(3)
_TAIL = RESAMPLES // 40  # the resamples left out at each end of a rank range


class Outcomes:
    """Every comparison of two systems. Identical outputs tie."""

    def __init__(self, ratings: Iterable[Rating]) -> None:
        found = [
            (a, b, first.sentence, outcome(first, second))
            for ranking in rankings(of_systems(ratings))
            for (a, first), (b, second) in combinations(_by_system(ranking), 2)
        ]
        self.systems = sorted({name for row in found for name in row[:2]})
        self.sentences = sorted({row[2] for row in found})
        self.rows = {name: row for row, name in enumerate(self.systems)}
        columns = {key: column for column, key in enumerate(self.sentences)}
        numbers = sorted((self.rows[a], self.rows[b], columns[key], result) for a, b, key, result in found)
        self._a, self._b, self._sentence, self._result = np.array(numbers, dtype=int).reshape(-1, 4).T
        self._pair = self._a * len(self.systems) + self._b
        self._cell = 3 * self._pair + self._result + 1
        self.wins, self.ties = self._tables(np.bincount(self._cell, minlength=self._cell_count))

    @property
    def _cell_count(self) -> int:
        return 3 * len(self.systems) ** 2

    def _tables(self, cells: NDArray[np.int64] | Matrix) -> tuple[Matrix, Matrix]:
        """How often the row's system beat the column's, and how often they tied."""
        table = cells.astype(float).reshape(len(self.systems), len(self.systems), 3)
        return table[..., _WIN] + table[..., _LOSS].T, table[..., _TIE] + table[..., _TIE].T

    @cached_property
    def expected_wins(self) -> Matrix:
        return _expected_wins(self.wins)

    @cached_property
    def order(self) -> list[str]:
        strengths = _for_ordering(self.expected_wins)
        return sorted(self.systems, key=lambda name: (-strengths[self.rows[name]], name))

    @cached_property
    def groups(self) -> list[list[str]]:
        """Systems that met, directly or through others."""
        met = (self.wins + self.wins.T + self.ties) > 0
        return linked_groups(
            [name, *(self.systems[other] for other in np.flatnonzero(row))]
            for name, row in zip(self.systems, met, strict=True)
        )

    @cached_property
    def has_strengths(self) -> bool:
        """Whether the likelihood has a maximum: no set of systems wins, or loses, all against the rest."""
        from scipy.sparse.csgraph import connected_components

        return bool(connected_components(self.wins + self.ties, connection="strong")[0] == 1)

    def leads(self, first: str, second: str) -> Matrix:
        """On each sentence where the two met, the share of comparisons won by the first, less those lost."""
        low, high = sorted((self.rows[first], self.rows[second]))
        pair = low * len(self.systems) + high
        own = slice(*np.searchsorted(self._pair, [pair, pair + 1]))
        places = np.unique(self._sentence[own], return_inverse=True)[1]
        leads = np.bincount(places, self._result[own]) / np.bincount(places)
        return leads if self.rows[first] == low else -leads

    @cached_property
    def sentence_scores(self) -> Matrix:
        """By system and sentence: the share of comparisons won, with a tie as half. NaN where none."""
        won, met = np.zeros((2, len(self.systems), len(self.sentences)))
        for side, sign in ((self._a, 1), (self._b, -1)):
            np.add.at(won, (side, self._sentence), (1 + sign * self._result) / 2)
            np.add.at(met, (side, self._sentence), 1)
        return _ratio(won, met)

    def resampled_wins(self, documents: Mapping[str, str] | None) -> Iterator[Matrix]:
        """Each resample draws comparisons, as WMT's does, or whole documents."""
        random = np.random.default_rng(SEED)
        if documents is None:
            cells, counts = np.unique(self._cell, return_counts=True)
            weights = (random.multinomial(counts.sum(), counts / counts.sum()) for _ in range(RESAMPLES))
        else:
            names, of_sentence = np.unique([documents[key] for key in self.sentences], return_inverse=True)
            cells, shares = self._cell, np.full(len(names), 1 / len(names))
            of_comparison = of_sentence[self._sentence]
            weights = (random.multinomial(len(names), shares)[of_comparison] for _ in range(RESAMPLES))
        return (self._tables(np.bincount(cells, own, self._cell_count))[0] for own in weights)


def rank_standings(outcomes: Outcomes, documents: Documents = None) -> dict[str, RankStanding]:
    """Best first."""
    if not outcomes.systems:
        return {}
    ranges, strengths = _rank_ranges(outcomes, documents), bradley_terry(outcomes)
    clusters = _clusters([ranges[outcomes.rows[name]] for name in outcomes.order])
    standings = {}
    for rank, name in enumerate(outcomes.order, 1):
        row = outcomes.rows[name]
        standings[name] = RankStanding(
            expected_wins=None if np.isnan(expected := outcomes.expected_wins[row]) else float(expected),
            bradley_terry=None if strengths is None else float(strengths[row]),
            wins=int(outcomes.wins[row].sum()),
            losses=int(outcomes.wins[:, row].sum()),
            ties=int(outcomes.ties[row].sum()),
            rank_range=ranges[row],
            rank=rank,
            cluster=clusters[rank - 1],
            sentences=int((~np.isnan(outcomes.sentence_scores[row])).sum()),
        )
    return standings


def compare_ranked(outcomes: Outcomes) -> list[Comparison]:
    """Each pair that met, in both orders. The difference is the share won less the share lost."""
    from scipy.special import bdtr

    differences: dict[Pair, float] = {}
    signs: dict[Pair, float] = {}
    paired: dict[Pair, float] = {}
    for a, b in combinations(outcomes.order, 2):
        place = outcomes.rows[a], outcomes.rows[b]
        won, lost = int(outcomes.wins[place]), int(outcomes.wins.T[place])
        if met := won + lost + int(outcomes.ties[place]):
            differences[a, b], differences[b, a] = (won - lost) / met, (lost - won) / met
            signs[a, b], signs[b, a] = (float(bdtr(count, won + lost, 0.5)) for count in (lost, won))
            paired[a, b], paired[b, a] = signed_rank_test(outcomes.leads(a, b))
    return corrected_comparisons(RANKING, "sign", differences, signs, paired)


def bradley_terry(outcomes: Outcomes) -> Matrix | None:
    """Log strengths, centred on 0. None where some systems never met the rest.

    A system that never wins or never loses would have an infinite one. Then each pair that met gets one
    more tie.
    """
    if len(outcomes.groups) > 1:
        return None
    wins = outcomes.wins + outcomes.ties / 2
    if not outcomes.has_strengths:
        wins += (wins + wins.T > 0) / 2
    games, strengths = wins + wins.T, np.zeros(len(wins))
    for _ in range(200):  # Newton's method needs about ten
        chances = 1 / (1 + np.exp(strengths - strengths[:, None]))
        weights = games * chances * chances.T
        # The constant holds the mean at 0, where the likelihood alone leaves it free.
        curvature = np.diag(weights.sum(axis=1)) - weights + 1
        step = np.linalg.solve(curvature, (wins - games * chances).sum(axis=1))
        strengths += step / max(1, np.abs(step).max())
        if np.abs(step).max() < 1e-12:
            break
    strengths -= strengths.mean()
    return strengths


def _by_system(ranking: list[Rating]) -> list[tuple[str, Rating]]:
    return sorted({system: rating for rating in ranking for system in rating.systems}.items())


def _ratio(parts: Matrix, wholes: Matrix) -> Matrix:
    ratios = np.full(parts.shape, np.nan)
    np.divide(parts, wholes, out=ratios, where=wholes > 0)
    return ratios


def _expected_wins(wins: Matrix) -> Matrix:
    """An opponent with which a system only tied, or that it never met, is left out."""
    shares = _ratio(wins, wins + wins.T)
    return _ratio(np.nansum(shares, axis=1), (~np.isnan(shares)).sum(axis=1))


def _for_ordering(expected_wins: Matrix) -> Matrix:
    return np.nan_to_num(expected_wins, nan=0.5).round(12)


def _rank_ranges(outcomes: Outcomes, documents: Documents) -> list[tuple[int, int]]:
    """Systems with equal expected wins each span all the ranks that they share."""
    if documents is not None and len({documents[key] for key in outcomes.sentences}) < 2:
        documents = None
    if len(outcomes.groups) > 1:
        return [(1, len(outcomes.systems))] * len(outcomes.systems)
    best, worst = [], []
    for wins in outcomes.resampled_wins(documents):
        strengths = _for_ordering(_expected_wins(wins))
        best.append(1 + (strengths > strengths[:, None]).sum(axis=1))
        worst.append((strengths >= strengths[:, None]).sum(axis=1))
    ends = np.sort(best, axis=0)[_TAIL].tolist(), np.sort(worst, axis=0)[-1 - _TAIL].tolist()
    return list(zip(*ends, strict=True))


def _clusters(ranges: list[tuple[int, int]]) -> list[tuple[int, int]]:
    """A cluster ends where no range above reaches a range below."""
    clusters: list[tuple[int, int]] = []
    for end in range(1, len(ranges) + 1):
        if end == len(ranges) or max(last for _, last in ranges[:end]) < min(ranges[end:])[0]:
            clusters += [(len(clusters) + 1, end)] * (end - len(clusters))
    return clusters
