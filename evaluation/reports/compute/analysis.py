"""Figures that join human and automatic scores: metrics against people, by length and by domain."""

from collections import defaultdict
from itertools import compress

import numpy as np

from evaluation.reports.compute.human import HumanScores
from evaluation.reports.compute.tables import ScoreTable
from evaluation.reports.scope import Line
from evaluation.reports.types import Band, ByLength, Domain, DomainScore, MetricAgreement
from evaluation.stats.estimates import correlate, mean_interval
from evaluation.stats.meta import pairwise_accuracy
from evaluation.stats.pairwise import Outcomes
from evaluation.stats.ratings import RANKING
from evaluation.stats.resampling import Matrix

LENGTH_BANDS = 4
CHRF_BAND = 20
SIMILAR_COVERAGE = 0.8

Tables = dict[str, ScoreTable]


def human_tables(human: HumanScores) -> Tables:
    """The raw sentence means. In a ranking, a translation's score is the share of its comparisons won."""
    tables = {}
    if outcomes := human.outcomes:
        tables[RANKING] = ScoreTable(outcomes.systems, outcomes.sentences, outcomes.sentence_scores)
    for own in human.means:
        tables[own.measure.name] = ScoreTable(
            own.systems, own.sentences, own.raw, own.measure.lower_is_better
        )
    return tables


def correlations(human: HumanScores, people: Tables, metrics: Tables) -> dict[str, MetricAgreement]:
    """By measure: how each metric follows the scores that the systems are ranked by."""
    # Where raters and systems are confounded, z has lost the differences between the systems.
    z = {own.measure.name: own.z for own in human.means if own.measure.standardised and len(own.groups) == 1}
    found = {name: _against(table, z.get(name), metrics) for name, table in people.items()}
    return {name: own for name, own in found.items() if own.sentence}


def _against(people: ScoreTable, z: Matrix | None, metrics: Tables) -> MetricAgreement:
    result = MetricAgreement({}, {}, {}, [], [], standardised=z is not None)
    human = people.scores if z is None else z
    for name, table in metrics.items():
        scores = table.at(people.systems, people.sentences)
        both = ~np.isnan(human) & ~np.isnan(scores)
        if not both.any():
            continue
        rows = both.any(axis=1)
        points = _system_points(people, human, table, both)
        result.sentence[name] = correlate(scores[both], human[both])
        result.system[name] = correlate([x for _, x, _ in points], [y for _, _, y in points])
        result.pairs[name] = pairwise_accuracy(people.sign * human[rows], table.sign * scores[rows])
        if name == "chrf":
            result.chrf_points.extend(points)
            result.by_chrf.extend(_chrf_bands(scores[both], people.scores[both]))
    return result


def _system_points(
    people: ScoreTable, human: Matrix, metric: ScoreTable, both: np.ndarray
) -> list[tuple[str, float, float]]:
    """A metric is taken over the rated sentences: each system's own, unless all have most of them."""
    rated = both.any(axis=0)
    rows = np.flatnonzero(both.any(axis=1))
    alike = both[rows].sum(axis=1).min() >= SIMILAR_COVERAGE * rated.sum()
    points = []
    for row in rows:
        system, keys = (
            people.systems[row],
            [people.sentences[column] for column in np.flatnonzero(rated if alike else both[row])],
        )
        score = metric.over(system, keys)
        assert score is not None
        points.append((system, score, float(human[row][both[row]].mean())))
    return points


def _chrf_bands(chrf: Matrix, human: Matrix) -> list[Band]:
    starts = np.minimum(chrf // CHRF_BAND * CHRF_BAND, 100 - CHRF_BAND).astype(int)
    bands = ((start, human[starts == start]) for start in np.unique(starts))
    return [
        Band(f"{start}–{start + CHRF_BAND}", float(own.mean()), mean_interval(own)) for start, own in bands
    ]


def by_length(lines: list[Line], people: Tables, chrf: ScoreTable | None) -> ByLength | None:
    """Mean sentence scores in bands of source length that hold about equally many sentences."""
    lengths = np.array([len(line.source.split()) for line in lines])
    if len(set(lengths.tolist())) < 2:
        return None
    ends = np.unique(np.quantile(lengths, np.arange(1, LENGTH_BANDS + 1) / LENGTH_BANDS, method="lower"))
    bands = [np.searchsorted(ends, lengths) == band for band in range(len(ends))]
    spans = [(lengths[band].min(), lengths[band].max()) for band in bands]

    def summarise(table: ScoreTable) -> dict[str, list[float | None]]:
        rows = table.at(table.systems, [line.key for line in lines])
        return {
            system: [
                float(own.mean()) if (own := row[band & ~np.isnan(row)]).size else None for band in bands
            ]
            for system, row in zip(table.systems, rows, strict=True)
            if not np.isnan(row).all()
        }

    return ByLength(
        bands=[f"{low}–{high}" if low < high else str(low) for low, high in spans],
        chrf=summarise(chrf) if chrf else {},
        human={name: summarise(table) for name, table in people.items() if table.systems},
    )


def by_domain(lines: list[Line], human: HumanScores | None, metrics: Tables) -> dict[str, Domain]:
    """Nothing, unless there are two or more. Sentences that have none are left out."""
    domain_of = {line.key: line.domain for line in lines}
    domain_of |= {one.sentence: one.domain for one in human.ratings if one.domain} if human else {}
    sentences = defaultdict(list)
    for key, domain in sorted(domain_of.items()):
        sentences[domain].append(key)
    if len(sentences) < 2:
        return {}
    return {
        domain: Domain(
            _human_scores(human, set(keys)) if human else {},
            {
                name: {one: score for one in table.systems if (score := table.over(one, keys)) is not None}
                for name, table in metrics.items()
            },
        )
        for domain, keys in sorted(sentences.items())
        if domain
    }


def _human_scores(human: HumanScores, keys: set[str]) -> dict[str, dict[str, DomainScore]]:
    found: dict[str, dict[str, DomainScore]] = {}
    if human.outcomes:
        outcomes = Outcomes(rating for rating in human.ratings if rating.sentence in keys)
        rows = zip(outcomes.systems, outcomes.expected_wins, outcomes.sentence_scores, strict=True)
        found[RANKING] = {
            system: DomainScore(float(wins), None, int((~np.isnan(scores)).sum()))
            for system, wins, scores in rows
            if not np.isnan(wins)
        }
    for means in human.means:
        own = found[means.measure.name] = {}
        chosen = means.rated & np.array([key in keys for key in means.sentences], dtype=bool)
        for system, row, rated in zip(means.systems, means.raw, chosen, strict=True):
            if rated.any():
                documents = human.documents and [
                    human.documents[key] for key in compress(means.sentences, rated)
                ]
                interval = mean_interval(row[rated], documents or None)
                own[system] = DomainScore(float(row[rated].mean()), interval, int(rated.sum()))
    return found
