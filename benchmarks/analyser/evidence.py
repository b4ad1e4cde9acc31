"""What the references say about which lexeme each typed word means."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache

from benchmarks.data import Row
from translation.engine.morphology.preferences import preference_key
from translation.engine.morphology.reader import Read
from translation.engine.morphology.search import LOOSE_LETTERS
from translation.engine.transliteration.counts import WordCounts
from translation.engine.transliteration.letters import spell
from translation.engine.transliteration.typing_model import typing_cost
from translation.engine.types.lexicon import Lexeme, Origin
from translation.engine.types.tokens import tokenize
from translation.engine.types.words import Reading, TokenKind

ROUNDS = 6
USUAL_HIT_RATE = 0.6  # how often a word's sense is in the reference, until its own uses say otherwise
HIT_RATE_WEIGHT = 10.0
SPELLING_WEIGHT = 6.0  # in uses of the word
MIN_USES = 6
MIN_PREFERENCE = 0.7
MAX_PREFERENCE = 3.0
LIKELY = 0.03
SURE = 0.8

_PERSONS = ("i me my mine", "we us our ours", "you your yours", "he him his", "she her", "they them their")
_PRONOUNS = {form: forms.split()[0] for forms in _PERSONS for form in forms.split()} | {
    "its": "it",
    "cannot": "can",
    "no": "not",
    "never": "not",
    "these": "this",
    "those": "that",
}
_SLIGHT = frozenset({"be", "the", "a", "an", "to", "of", "one", "s", "get", "do", "make", "have"})
Key = tuple[str, str]


@dataclass(frozen=True)
class Comment:
    words: list[str]  # those in Latin letters, in lower case
    reference: str
    lemmas: frozenset[str]


def read_comments(rows: Sequence[Row], counts: WordCounts) -> list[Comment]:
    @cache
    def lemmas(word: str) -> set[str]:
        entry = counts.english(word)
        return {word, _PRONOUNS.get(word, word), *(entry.lemmas.values() if entry else ())}

    return [
        Comment(
            [token.text.lower() for token in tokenize(row["singlish"]) if token.kind is TokenKind.LATIN],
            row["reference"],
            frozenset().union(*map(lemmas, re.findall("[a-z]+", row["reference"].lower()))),
        )
        for row in rows
    ]


@cache
def signs(lexeme: Lexeme) -> frozenset[str]:
    """The English words that show this lexeme in a reference: the longest of each sense."""
    senses = (re.findall("[a-z]+", sense.english.lower()) for sense in lexeme.senses)
    found = (max(words, key=lambda word: (word not in _SLIGHT, len(word))) for words in senses if words)
    return frozenset() if lexeme.origin is Origin.UNKNOWN else frozenset(found)


@dataclass
class TypedWord:
    readings: dict[Key, Reading]  # the cheapest of each lexeme
    prior: dict[Key, float]  # by spelling and counts alone
    chances: dict[Key, float]
    hits: Counter[frozenset[Key]]  # how many of its uses have just these lexemes in the reference


@dataclass
class Evidence:
    words: dict[str, TypedWord]

    def spellings(self) -> Iterator[tuple[str, str, float]]:
        """Each typed word with the letters that it surely spells, and how many times it does."""
        for typed, word in self.words.items():
            for key, reading in word.readings.items():
                if reading.lexeme.origin is Origin.CURATED and word.chances[key] > SURE:
                    yield typed, _letters(reading), word.chances[key] * word.hits.total()

    def preference_rows(self) -> list[tuple[object, ...]]:
        rows: list[tuple[object, ...]] = []
        for typed, word in sorted(self.words.items()):
            for key, chance in word.chances.items() if word.hits.total() >= MIN_USES else ():
                cost = max(-MAX_PREFERENCE, min(math.log(word.prior[key] / chance), MAX_PREFERENCE))
                if word.readings[key].lexeme.origin is not Origin.CURATED:
                    continue
                letters = _letters(word.readings[key])
                # mu is "this fellow", but is no way to type මේ "this".
                is_far_fetched = (
                    cost < 0 and not letters.isascii() and typing_cost(typed, letters) > LOOSE_LETTERS
                )
                if (
                    abs(cost) > MIN_PREFERENCE
                    and not is_far_fetched
                    and max(chance, word.prior[key]) > LIKELY
                ):
                    rows.append((typed, *key, f"{cost:.1f}"))
        return rows


def _letters(reading: Reading) -> str:
    return spell(reading.sinhala.replace(" ", ""))


def _typed_word(read: Read) -> TypedWord:
    readings: dict[Key, Reading] = {}
    for reading in read.readings:
        readings.setdefault(preference_key(reading.lexeme), reading)
    weights = {key: math.exp(read.readings[0].cost - reading.cost) for key, reading in readings.items()}
    prior = {key: weight / sum(weights.values()) for key, weight in weights.items()}
    return TypedWord(readings, prior, dict(prior), Counter())


def weigh(comments: Sequence[Comment], reads: Mapping[str, Read]) -> Evidence:
    words = {read.typed: _typed_word(read) for read in reads.values() if read.latin}
    chance_hits: Counter[str] = Counter()
    for comment in comments:
        # A long comment has more words, and also more chance hits.
        chance_hits.update(dict.fromkeys(comment.lemmas, len(comment.words)))
        for text in comment.words:
            if word := text in reads and words.get(reads[text].typed):
                seen = (key for key, r in word.readings.items() if signs(r.lexeme) & comment.lemmas)
                word.hits[frozenset(seen)] += 1
    tokens = sum(len(comment.words) for comment in comments)
    by_chance = {
        key: 1 - math.prod(1 - (chance_hits[sign] + 5) / tokens for sign in signs(reading.lexeme))
        for word in words.values()
        for key, reading in word.readings.items()
    }
    rates: defaultdict[Key, float] = defaultdict(lambda: USUAL_HIT_RATE)
    for round_number in range(ROUNDS):
        rates = _reestimate(words, by_chance, rates, move=round_number > 0)
    return Evidence(words)


def _reestimate(
    words: Mapping[str, TypedWord], by_chance: Mapping[Key, float], rates: Mapping[Key, float], move: bool
) -> defaultdict[Key, float]:
    """Shares each use among its word's lexemes, and gives each lexeme's new hit rate."""
    uses: defaultdict[Key, float] = defaultdict(float)
    hits: defaultdict[Key, float] = defaultdict(float)
    for word in words.values():
        shares = {key: SPELLING_WEIGHT * chance for key, chance in word.prior.items()}
        for seen, count in word.hits.items():
            weights = {}
            for key, chance in word.chances.items():
                rate = rates[key] if by_chance[key] else 0.0
                weights[key] = chance * (1 - rate + (rate / by_chance[key] if key in seen else 0.0))
            total = sum(weights.values())
            for key, weight in weights.items():
                share = count * weight / total
                shares[key] += share
                uses[key] += share
                if key in seen:
                    hits[key] += share * rates[key] / (rates[key] + (1 - rates[key]) * by_chance[key])
        if move:
            word.chances = {key: share / sum(shares.values()) for key, share in shares.items()}
    found = {k: (hits[k] + USUAL_HIT_RATE * HIT_RATE_WEIGHT) / (n + HIT_RATE_WEIGHT) for k, n in uses.items()}
    return defaultdict(lambda: USUAL_HIT_RATE, found)
