"""How rare a parse is, in speech and in writing, and the ranking of readings."""

import math
from collections.abc import Callable, Iterable, Mapping
from functools import lru_cache
from operator import attrgetter

from translation.engine.morphology.index import Parse
from translation.engine.morphology.paradigms import spelled
from translation.engine.transliteration.counts import CORPUS_TOKENS, UNSEEN, Count, frequency_cost
from translation.engine.transliteration.letters import spell
from translation.engine.transliteration.tables import read_table
from translation.engine.types.lexicon import Lexeme, Origin
from translation.engine.types.words import Features, Form, Reading

MARGIN = 7.5
MAX_READINGS = 8
DICTIONARY_COST = 2.5
MAX_SHARED_PENALTY = 2.0
HEADWORD_BONUS = 0.6
MIN_HEADWORD_COUNT = 100  # a word that someone put in the lexicon is in use
MAX_GLOSS_COUNT = 2_000  # a commoner word is in the curated lexicon, under its true class
MAX_UNSEEN_COUNT = 1_500  # for a plain form; a commoner one would be in the counts
CHEAPEST_UNKNOWN = 13.5
PHRASE_SHARE = 0.3  # of its rarest word's count
PARTICIPLES = (Form.PAST_PARTICIPLE, Form.PRESENT_PARTICIPLE)

# Speech is comments, and everyday talk. That has no counts, so the written ones are scaled for it, and the
# words that differ most are listed.
_SPOKEN_COUNTS = {
    spell(word): int(row["per_million"]) * CORPUS_TOKENS / 1e6
    for row in read_table("speech")
    for word in row["words"].split()
}
COMMENT_SHARE = 0.7
NEWS_SHARE = 0.5
SPOKEN_VERB_SHARE = 2.0
WRITTEN_FORM_SHARE = 0.05
SPOKEN_IN_WRITING = 0.005


class Scorer:
    def __init__(self, count: Callable[[str], Count], spoken: bool) -> None:
        self.spoken = spoken
        # The share of a headword's count that any of its forms is allowed, though unattested.
        self._unseen_share = 0.05 if spoken else 0.003
        self._count = count
        self._headword = lru_cache(maxsize=50_000)(self._weigh_headword)

    def as_unknown(self, cost: float) -> float:
        """The lexicon has the common words of speech, so one that seems missing is most often a variant."""
        return max(cost + 3.0, CHEAPEST_UNKNOWN + cost / 3) if self.spoken else cost + 1.5

    def scaled(self, letters: str, count: Count, share: float = NEWS_SHARE) -> float:
        if not self.spoken:
            return count.written + count.spoken * SPOKEN_IN_WRITING
        everyday = _SPOKEN_COUNTS.get(letters, count.written * share)
        return COMMENT_SHARE * count.spoken + (1 - COMMENT_SHARE) * everyday

    def _phrase_count(self, letters: str, share: float) -> float:
        """The counts are of single words, so a phrase is judged by its rarest."""
        words = letters.split()
        joined = self.scaled("".join(words), self._count("".join(words)), share)
        if len(words) < 2:
            return joined
        counts = [self.scaled(word, self._count(word)) for word in words[:-1]]
        return max(joined, PHRASE_SHARE * min(*counts, self.scaled(words[-1], self._count(words[-1]), share)))

    def _weigh_headword(self, lexeme: Lexeme) -> tuple[frozenset[str], float]:
        """The words that the lexicon itself gives for a lexeme, and how common the lexeme is."""
        letters = spelled(lexeme.sinhala)
        listed = frozenset((letters, *map(spelled, lexeme.spellings)))
        if letters.endswith("අයඅ") and lexeme.pos == "NOUN":  # in speech, වැඩේ is the headword of වැඩය
            listed |= {letters[:-3] + "ඒ"}
        is_verb = lexeme.pos == "VERB"
        count = self._phrase_count(letters, SPOKEN_VERB_SHARE if is_verb else NEWS_SHARE)
        if lexeme.origin is not Origin.CURATED:
            return listed, min(count + 5, MAX_GLOSS_COUNT)
        # The news seldom uses a verb's spoken present, which is its headword.
        return listed, count * (10 if is_verb and not self.spoken else 1) + MIN_HEADWORD_COUNT

    def _price(self, parse: Parse, attested: Mapping[str, Count] | None) -> tuple[float, float]:
        """The rarity of the parse's letters, and the penalty for reading them so."""
        form = parse.features.form
        is_finite = form and form not in PARTICIPLES and form is not Form.NOUN
        share = WRITTEN_FORM_SHARE if parse.written else SPOKEN_VERB_SHARE if is_finite else NEWS_SHARE
        if attested is None or " " in parse.letters:
            count = self._phrase_count(parse.letters, share)
        else:
            count = self.scaled(parse.letters, attested.get(parse.letters, UNSEEN), share)
        listed, weight = self._headword(parse.lexeme)
        penalty = parse.cost
        if form is Form.CONCESSIVE and parse.written and self.spoken:  # ආවද asks a question there
            penalty += 2
        if form in PARTICIPLES and parse.features.clitics:
            penalty += 2
        wrong_register = 2 if parse.written and self.spoken else 0
        unseen = self._unseen_share * weight * math.exp(-penalty - wrong_register)
        if parse.letters not in listed:
            unseen = min(unseen, MAX_UNSEEN_COUNT * math.exp(-1.5 * penalty - wrong_register))
            # A form much commoner than its headword owes its count to some other word.
            penalty += HEADWORD_BONUS + (min(math.log(count / weight) / 2, 3.0) if count > weight else 0.0)
        return frequency_cost(count + unseen), penalty

    def costs(self, parses: Iterable[Parse], attested: Mapping[str, Count] | None = None) -> list[float]:
        """`attested` holds the counts of all words of this sound, where they are already at hand."""
        prices = [(parse, *self._price(parse, attested)) for parse in parses]
        least: dict[str, float] = {}
        for parse, _, penalty in prices:
            if parse.lexeme.origin is Origin.CURATED:
                least[parse.letters] = min(penalty, least.get(parse.letters, MAX_SHARED_PENALTY))
        # The penalty ranks the parses of one word. The word itself is priced by its count.
        return [
            rarity + penalty - 0.8 * least[parse.letters]
            if parse.lexeme.origin is Origin.CURATED
            else rarity + penalty + DICTIONARY_COST
            for parse, rarity, penalty in prices
        ]


def distinct(readings: Iterable[Reading]) -> list[Reading]:
    """The cheapest reading of each analysis, best first."""
    best: dict[tuple[Lexeme, Features], Reading] = {}
    for reading in sorted(readings, key=attrgetter("cost")):
        best.setdefault((reading.lexeme, reading.features), reading)
    return list(best.values())


def ranked(readings: Iterable[Reading]) -> list[Reading]:
    """The distinct readings that are plausible beside the best."""
    best = distinct(readings)[:MAX_READINGS]
    return [reading for reading in best if reading.cost <= best[0].cost + MARGIN]
