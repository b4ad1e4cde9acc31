"""Simulated campaigns: how often the tests find a gap that is not there, and one that is."""

from collections import Counter
from collections.abc import Callable, Iterator
from statistics import median
from typing import NamedTuple

import numpy as np

from benchmarks.reports.judged import Judged, Result
from evaluation.stats import SIGNIFICANCE
from evaluation.stats.estimates import mean_interval
from evaluation.stats.human import SentenceMeans, sentence_means
from evaluation.stats.neighbours import score_gaps
from evaluation.stats.power import sentences_needed
from evaluation.stats.ratings import Measure, Rating
from evaluation.stats.resampling import Matrix
from evaluation.stats.standings import compare_systems

EQUAL_TRIALS = 5000
PLANTED_TRIALS = 2000
SENTENCES = 100  # of an equal campaign, and of the first look that says how many are needed
STRICTNESS = np.linspace(-0.7, 0.7, 5)  # of each rater


class Protocol(NamedTuple):
    measure: Measure
    answer: Callable[[np.random.Generator, Matrix], Matrix]  # from how good each translation seems
    planted: float  # how much better the first system is, before it is put on the scale


def _points(random: np.random.Generator, quality: Matrix) -> Matrix:
    return np.clip(np.round(3 + quality + random.normal(0, 0.7, quality.shape)), 1, 5)


def _slider(random: np.random.Generator, quality: Matrix) -> Matrix:
    return np.clip(np.round(70 + 12 * quality + random.normal(0, 10, quality.shape)), 0, 100)


def _penalty(random: np.random.Generator, quality: Matrix) -> Matrix:
    errors = np.exp(-quality / 2)
    return (random.poisson(errors) + 5 * random.poisson(errors / 2)).astype(float)


PROTOCOLS = {
    "1-5 scale": Protocol(Measure("score"), _points, 0.25),
    "ESA": Protocol(Measure("score", 0, 100, standardised=False), _slider, 0.25),
    "MQM": Protocol(Measure("score", 0, None, True, standardised=False), _penalty, 0.6),
}


def simulate(judged: Judged) -> Iterator[Result]:
    for name, protocol in PROTOCOLS.items():
        yield from _equal(name, protocol)
        yield _planted(name, protocol)


def _scores(random: np.random.Generator, protocol: Protocol, size: int, lead: float) -> Matrix:
    """A row for each of two systems. Sentences differ in difficulty, and each has one of five raters."""
    shared = random.normal(0, 0.8, size) + np.resize(STRICTNESS, size)
    return protocol.answer(random, np.stack([shared + lead, shared]))


def _campaign(random: np.random.Generator, protocol: Protocol, size: int, lead: float) -> SentenceMeans:
    ratings = [
        Rating(str(key % len(STRICTNESS)), str(key), (system,), {"score": score})
        for system, own in zip("ab", _scores(random, protocol, size, lead).tolist(), strict=True)
        for key, score in enumerate(own)
    ]
    return sentence_means(ratings, protocol.measure)


def _equal(name: str, protocol: Protocol) -> Iterator[Result]:
    random = np.random.default_rng(1)
    true = float(_scores(random, protocol, 1_000_000, 0).mean())
    wins: Counter[str] = Counter()
    covered = 0
    for _ in range(EQUAL_TRIALS):
        means = _campaign(random, protocol, SENTENCES, 0)
        wins.update(test.a for test in compare_systems(means) if (test.p_paired or 1) < SIGNIFICANCE)
        low, high = mean_interval(means.own(means.raw, "a")) or (0, 0)
        covered += low <= true <= high
    shares = [wins[system] / EQUAL_TRIALS for system in "ab"]
    found = f"{shares[0]:.1%} and {shares[1]:.1%} of {EQUAL_TRIALS:,}"
    yield Result(
        f"{name}, equal systems, paired wins of each", found, all(0.04 <= one <= 0.06 for one in shares)
    )
    yield Result(f"{name}, intervals covering", f"{covered / EQUAL_TRIALS:.1%}", None)


def _planted(name: str, protocol: Protocol) -> Result:
    """A first look gives the spread. A new campaign of the size that it asks for must find the true gap."""
    random = np.random.default_rng(2)
    first, second = _scores(random, protocol, 1_000_000, protocol.planted).mean(axis=1)
    gap, found, sizes = abs(float(first - second)), 0, []
    for _ in range(PLANTED_TRIALS):
        (look,) = score_gaps(_campaign(random, protocol, SENTENCES, protocol.planted), [])
        sizes.append(sentences_needed(gap, look.spread or 0) or 0)
        (result,) = score_gaps(_campaign(random, protocol, sizes[-1], protocol.planted), [])
        found += result.a == "a" and (result.p or 1) < SIGNIFICANCE
    share = found / PLANTED_TRIALS
    text = f"{share:.1%} of {PLANTED_TRIALS:,}, for a gap of {gap:.2f} on about {median(sizes):.0f} sentences"
    return Result(f"{name}, planted gap found", text, 0.75 <= share <= 0.85)
