"""Ranks each word's readings by the rest of its sentence.

Word pairs say that `wada` is වැඩ "work" before කරන්න. The typist's habits say that `enna` may be ඉන්න "stay"
from one who types `keyala` for කියලා, and is එන්න "come" from anyone else.
"""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import lru_cache
from operator import attrgetter

from translation.engine.morphology.reader import Read
from translation.engine.transliteration.counts import WordCounts
from translation.engine.transliteration.habits import Way, surprise, ways
from translation.engine.transliteration.letters import folded, spell
from translation.engine.types.lexicon import Origin
from translation.engine.types.words import Reading

UNSEEN_LIFT = 0.5  # how likely an unlisted pair is, beside chance
WEIGHT = 0.7
MAX_BONUS = 4.0
LIKELY_MARGIN = 4.0
CUE_DISTANCE = 4
CUE_BONUS = 2.5
CONTENDER_MARGIN = 5.0
AGREED_MARGIN = 1.5


@lru_cache(maxsize=30_000)
def _edges(sinhala: str) -> tuple[str, str]:
    """Its first and last words, as the pairs are keyed."""
    words = folded(spell(sinhala)).split() or [""]
    return words[0], words[-1]


@lru_cache(maxsize=30_000)
def _chances(read: Read, edge: int) -> dict[str, float]:
    """The words that a token may well start or end with."""
    chances: dict[str, float] = {}
    for reading in read.readings:
        if (behind := reading.cost - read.readings[0].cost) < LIKELY_MARGIN:
            chances.setdefault(_edges(reading.sinhala)[edge], math.exp(-behind))
    total = sum(chances.values())
    return {word: chance / total for word, chance in chances.items()}


def in_context(reads: Sequence[Read], counts: WordCounts, spoken: bool) -> Iterator[Sequence[Reading]]:
    """Each token's readings, ranked again."""
    shown = [_habits(read) for read in reads]
    everywhere = Counter(way for own in shown for way in own)
    for at, read in enumerate(reads):
        words = _contenders(read)
        if len(words) < 2:
            yield read.readings
            continue
        before = _chances(reads[at - 1], -1) if at else {}
        after = _chances(reads[at + 1], 0) if at + 1 < len(reads) else {}
        earlier = [(counts.following(word, spoken), chance) for word, chance in before.items()]
        everywhere.subtract(shown[at])
        extra = {}
        for word in words:
            first, last = _edges(word)
            following = counts.following(last, spoken)
            left = sum([lifts.get(first, 0.0) * chance for lifts, chance in earlier])
            right = sum([following.get(other, 0.0) * chance for other, chance in after.items()])
            lift = (1 + left / UNSEEN_LIFT) * (1 + right / UNSEEN_LIFT)
            extra[word] = surprise(ways(read.typed, word), everywhere) - min(
                WEIGHT * math.log(lift), MAX_BONUS
            )
        everywhere.update(shown[at])
        worst = max(extra.values())
        following_words = reads[at + 1 : at + 1 + CUE_DISTANCE]
        yield _repriced(
            read.readings, [extra.get(r.sinhala, worst) - _cue(r, following_words) for r in read.readings]
        )


@lru_cache(maxsize=30_000)
def _contenders(read: Read) -> frozenset[str]:
    """The spellings that context might bring to the top."""
    limit = read.readings[0].cost + CONTENDER_MARGIN
    return frozenset(reading.sinhala for reading in read.readings if read.latin and reading.cost < limit)


def _cue(reading: Reading, following: Sequence[Read]) -> float:
    """`thama` is තාම "yet" before a negative, though තමා "indeed" is commoner."""
    if "pending" in reading.lexeme.tags and any("negator" in r.readings[0].lexeme.tags for r in following):
        return CUE_BONUS
    return 0.0


@lru_cache(maxsize=30_000)
def _habits(read: Read) -> tuple[Way, ...]:
    """A word shows only those habits on which its likely spellings agree."""
    best = read.readings[0]
    if not read.latin or best.lexeme.origin is not Origin.CURATED:
        return ()
    rivals = [ways(read.typed, r.sinhala) for r in read.readings[1:] if r.cost < best.cost + AGREED_MARGIN]
    return tuple(way for way in ways(read.typed, best.sinhala) if all(way in rival for rival in rivals))


def _repriced(readings: Sequence[Reading], extra: Sequence[float]) -> Sequence[Reading]:
    """The best cost stays as it was, so that it is still comparable with the readings of several tokens."""
    if not any(extra):
        return readings
    costs = [reading.cost + more for reading, more in zip(readings, extra, strict=True)]
    shift = readings[0].cost - min(costs)
    priced = (
        Reading(r.sinhala, r.lexeme, r.features, cost + shift, 1, r.doubtful)
        for r, cost in zip(readings, costs, strict=True)
    )
    return sorted(priced, key=attrgetter("cost"))
