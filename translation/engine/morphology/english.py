"""Readings for English words and known names among the Sinhala, alone or with an ending glued on."""

import math
import re
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from operator import attrgetter

from rapidfuzz.distance import LCSseq

from translation.engine.morphology.endings import ENDINGS, SINGLE_TAILS
from translation.engine.morphology.foreign import foreign
from translation.engine.morphology.guesses import ad_hoc
from translation.engine.morphology.index import amended
from translation.engine.transliteration.counts import EnglishWord, WordCounts
from translation.engine.transliteration.letters import romanize, skeleton, write
from translation.engine.transliteration.model import tidy, transliterate, typed_sounds
from translation.engine.types.lexicon import Lexeme, Lexicon, Origin
from translation.engine.types.words import Case, Clitic, Features, Reading

ENGLISH_COST = 4.0  # for a word that the comments lack
COMMONEST = 8.5  # "go" and "time" are far rarer in Singlish than in English
FUNCTION_WORD_COST = 4.0  # and "the", "me" and "we" hardly occur alone
GRAMMAR_WORD_COST = 7.3  # the words that are commoner than this build English sentences
MIN_CONSONANTS = 4
DROPPED_VOWEL_COST = 2.0
GLUED_COST = 3.0
NATIVE_STEM_COST = 1.5
_PLAIN = Features()
_VOWELS = re.compile("[aeiou]")
_LOST_APOSTROPHE = re.compile("(?:do|does|did|ca|is|was|could|would|should)nt|im|thats")
_UNLISTED = EnglishWord(18.0, {})


def _glued_endings() -> dict[str, list[tuple[Features, float]]]:
    found: dict[str, list[tuple[Features, float]]] = {}
    for slot in ("word", "loan", "case", "indefinite", "things", "personal"):
        for ending in ENDINGS[slot]:
            typed = romanize(write(ending.letters))
            if typed:
                cost = ending.cost + 3 if len(typed) == 1 else ending.cost
                found.setdefault(typed, []).append((ending.features, cost))
            # A loan may become a Sinhala noun in -ය first: kiloyak, meterayak, companiyata.
            for link in ("y", "ay", "iy") if slot in ("case", "indefinite") else ():
                found.setdefault(link + typed, []).append((ending.features, ending.cost + NATIVE_STEM_COST))
            for tail in SINGLE_TAILS if typed or slot == "word" else ():
                is_literary = Clitic.COPULA in tail.clitics
                if not typed or ((typed[-1] in "aeiou") == tail.after_vowel and not is_literary):
                    glued = (amended(ending.features, tail.clitics), ending.cost + tail.cost)
                    found.setdefault(typed + romanize(write(tail.letters)), []).append(glued)
    # People take -la for "and the others", and -o when they are called: ranilla.
    for slot in ("apart", "called"):
        for ending in ENDINGS[slot]:
            if ending.features.plural or ending.features.case is Case.VOCATIVE:
                found.setdefault(romanize(write(ending.letters)), []).append((ending.features, ending.cost))
    for typed, options in list(found.items()):
        if typed.endswith("ta"):  # chat drops that last a
            found.setdefault(typed[:-1], []).extend((features, cost + 2) for features, cost in options)
        if typed.endswith("th"):
            found.setdefault(typed[:-1], []).extend((features, cost + 2.5) for features, cost in options)
    return found


GLUED_ENDINGS = _glued_endings()


def _general_cost(word: str, entry: EnglishWord) -> float:
    """What a word's rate in English says of its rate in Singlish."""
    return max(entry.cost, COMMONEST) + ENGLISH_COST + max(4 - len(word), 0) / 2


def _pos(text: str, entry: EnglishWord) -> str:
    lemmas = entry.lemmas
    if "ADJ" in lemmas and ("VERB" not in lemmas or "NOUN" not in lemmas):
        return "ADJ"
    if text.lower().endswith("ly") and "ADV" in lemmas:
        return "ADV"
    if pos := next((pos for pos in ("NOUN", "ADJ", "ADV") if pos in lemmas), None):
        return pos
    # A verb takes no tense without කරනවා, so it is left alone, as a function word is.
    if lemmas or entry.cost < GRAMMAR_WORD_COST:
        return "PHRASE"
    return "PROPN" if text[0].isupper() else "NOUN"


def _is_link(lexeme: Lexeme) -> bool:
    return lexeme.pos == "CCONJ" or (lexeme.pos == "ADV" and "sentence" in lexeme.first_tags)


class English:
    def __init__(self, lexicon: Lexicon, counts: WordCounts) -> None:
        self.entry = counts.english
        self._counts = counts
        self._foreign = foreign()
        self.readings = lru_cache(maxsize=100)(self._readings)
        self.noun = lru_cache(maxsize=20_000)(self._noun)
        self._nouns: dict[str, Lexeme] = {}
        self._links: dict[str, Lexeme] = {}  # "but" joins clauses as the lexicon's word for it does
        for lexeme in (lexeme for lexeme in lexicon if lexeme.origin is Origin.CURATED):
            if _is_link(lexeme) and (word := lexeme.english) not in self._links:
                self._links[word] = Lexeme(
                    word, lexeme.pos, lexeme.senses[:1], tags=lexeme.tags - {"written"}, origin=Origin.ENGLISH
                )
            if lexeme.pos == "NOUN":
                # The loan, where there is one, is nearest in meaning.
                known = self._nouns.setdefault(lexeme.english.lower(), lexeme)
                if lexeme.inflection == "name" and known.inflection != "name":
                    self._nouns[lexeme.english.lower()] = lexeme

    def _noun(self, headword: str, lemma: str) -> Lexeme:
        """The lexicon knows that a train is a vehicle and a teacher a person, whichever word is typed."""
        if like := self._nouns.get(lemma.lower()):
            senses = like.senses[:1]
            return Lexeme(headword, "NOUN", senses, "", like.animacy, like.tags, origin=Origin.ENGLISH)
        return ad_hoc(headword, "NOUN", lemma, Origin.ENGLISH)

    def reading(self, text: str, stem: str, entry: EnglishWord, features: Features, cost: float) -> Reading:
        word, pos = stem.lower(), _pos(stem, entry)
        if entry.cost < 6 and not entry.lemmas.keys() & {"VERB", "ADJ"} and word not in self._links:
            cost += FUNCTION_WORD_COST
        if features == _PLAIN and (link := self._links.get(word)):
            return Reading(text, link, features, cost)
        if pos == "PROPN" and (like := self._nouns.get(word)) and like.english == stem:  # December
            pos = "NOUN"
        if pos == "NOUN" or (pos != "PROPN" and replace(features, clitics=()) != _PLAIN):
            lexeme = self.noun(word, entry.lemmas.get("NOUN", word))
            if lexeme.english.lower() != word and not features.indefinite:
                features = replace(features, plural=True)
        else:
            lexeme = ad_hoc(word, pos, stem if pos == "PROPN" else word, Origin.ENGLISH)
        return Reading(text, lexeme, features, cost)

    def _listed(self, text: str, word: str, features: Features, cost: float) -> Reading:
        if word.islower():
            return self.reading(text, word, self.entry(word) or _UNLISTED, features, cost)
        like = self._nouns.get(word.lower())
        if like and like.english == word:  # December
            return Reading(text, self.noun(word.lower(), word), features, cost)
        if word.isupper():
            return Reading(text, ad_hoc(word, "PROPN", word, Origin.ENGLISH), features, cost)
        headword = write(transliterate(tidy(word.lower())))
        return Reading(text, ad_hoc(headword, "PROPN", word, Origin.LITERAL), features, cost)

    def _stems(self, text: str, stem: str, features: Features, cost: float) -> Iterator[Reading]:
        listed = self._foreign.words(stem)
        if stem != text and not self._foreign.listed(stem):  # with an ending too, only a name may be respelt
            listed = {word: rarity for word, rarity in listed.items() if not word.islower()}
        word = stem.lower().replace("’", "'")
        if stem == text and _LOST_APOSTROPHE.fullmatch(word):
            stem = word = f"{word[:-1]}'{word[-1]}"
        entry = self.entry(word)
        general = _general_cost(word, entry) if entry else math.inf
        for other, rarity in listed.items():
            rarity = min(rarity, general) if other.lower() == word else rarity
            yield self._listed(text, other, features, cost + rarity)
        if entry and all(other.lower() != word for other in listed):
            # Three letters with an ending match some name too easily.
            is_short_name = len(stem) == 3 and stem != text and not entry.lemmas
            yield self.reading(text, stem, entry, features, cost + general + (2 if is_short_name else 0))

    def _readings(self, text: str, with_endings: bool) -> tuple[Reading, ...]:
        """Those of the whole word come first, the cheapest leading."""
        if with_endings:
            return (*self.readings(text, False), *self._glued(text))
        return tuple(sorted(self._stems(text, text, _PLAIN, 0.0), key=attrgetter("cost")))

    def _glued(self, text: str) -> list[Reading]:
        """The word as English or a name, with a Sinhala ending: busata, classwalata, ranilge."""
        readings: list[Reading] = []
        for at in range(3, len(text)):
            ending = tidy(text[at:].lower().replace("v", "w").lstrip("'’-"))
            # A silent e or a last y gives way to the ending's vowel: policiye.
            lost = ("", "e", "y") if ending.startswith("iy") else ("",)
            for stem in (text[:at] + letter for letter in lost) if ending in GLUED_ENDINGS else ():
                if self.entry(stem.lower()) or self._foreign.words(stem):
                    for features, cost in GLUED_ENDINGS[ending]:
                        readings += self._stems(text, stem, features, cost + GLUED_COST)
        return readings

    def _with_vowels(self, typed: str) -> Iterator[tuple[str, float]]:
        """Chat drops English vowels too: trffic, msge."""
        consonants = _VOWELS.sub("", typed)
        if len(consonants) >= MIN_CONSONANTS and typed.isascii() and typed.isalpha():
            for word in self._counts.english_by_skeleton(set(map(skeleton, typed_sounds(typed)))):
                is_fuller = _VOWELS.sub("", word) == consonants and LCSseq.similarity(typed, word) == len(
                    typed
                ) < len(word)
                if is_fuller and (entry := self.entry(word)) and entry.lemmas:
                    yield word, _general_cost(word, entry) + DROPPED_VOWEL_COST * (len(word) - len(typed))

    def mistyped(self, text: str) -> list[Reading]:
        found = [*self._foreign.mistyped(text), *self._with_vowels(text.lower())]
        return [replace(self._listed(text, word, _PLAIN, cost), doubtful=True) for word, cost in found]
