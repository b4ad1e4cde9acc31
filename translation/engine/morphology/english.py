"""Readings for the English words typed among the Sinhala, alone or with an ending glued on."""

from dataclasses import replace
from functools import lru_cache

from translation.engine.morphology.endings import ENDINGS, SINGLE_TAILS
from translation.engine.morphology.guesses import ad_hoc
from translation.engine.morphology.index import amended
from translation.engine.transliteration.counts import EnglishWord, WordCounts
from translation.engine.transliteration.letters import romanize, write
from translation.engine.transliteration.model import tidy
from translation.engine.types.lexicon import Lexeme, Lexicon, Origin
from translation.engine.types.words import Features, Reading

ENGLISH_COST = 3.0  # about one typed word in twenty is English
COMMONEST = 8.5  # "go" and "time" are far rarer in Singlish than in English
FUNCTION_WORD_COST = 4.0  # and "the", "me" and "we" hardly occur
GLUED_COST = 3.0
NATIVE_STEM_COST = 1.5
_PLAIN = Features()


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
                if not typed or (typed[-1] in "aeiou") == tail.after_vowel:
                    glued = (amended(ending.features, tail.clitics), ending.cost + tail.cost)
                    found.setdefault(typed + romanize(write(tail.letters)), []).append(glued)
    return found


_GLUED_ENDINGS = _glued_endings()


def _pos(text: str, entry: EnglishWord) -> str:
    lemmas = entry.lemmas
    if "ADJ" in lemmas and ("VERB" not in lemmas or "NOUN" not in lemmas):
        return "ADJ"
    if text.lower().endswith("ly") and "ADV" in lemmas:
        return "ADV"
    unlisted = "PROPN" if text[0].isupper() else "NOUN"
    return next((pos for pos in ("NOUN", "ADJ", "VERB", "ADV") if pos in lemmas), unlisted)


class English:
    def __init__(self, lexicon: Lexicon, counts: WordCounts) -> None:
        self.entry = lru_cache(maxsize=5_000)(counts.english)
        self.noun = lru_cache(maxsize=20_000)(self._noun)
        self._nouns: dict[str, Lexeme] = {}
        for lexeme in lexicon:
            if lexeme.pos == "NOUN" and lexeme.origin is Origin.CURATED:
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
        if pos == "PROPN" and (like := self._nouns.get(word)) and like.english == stem:  # December
            pos = "NOUN"
        if pos == "NOUN" or (pos != "PROPN" and replace(features, clitics=()) != _PLAIN):
            lexeme = self.noun(word, entry.lemmas.get("NOUN", word))
            if lexeme.english.lower() != word and not features.indefinite:
                features = replace(features, plural=True)
        else:
            lexeme = ad_hoc(word, pos, stem if pos == "PROPN" else word, Origin.ENGLISH)
        cost += max(entry.cost, COMMONEST) + ENGLISH_COST + max(4 - len(word), 0) / 2
        if entry.cost < 6 and not entry.lemmas.keys() & {"VERB", "ADJ"}:
            cost += FUNCTION_WORD_COST
        return Reading(text, lexeme, features, cost)

    def whole(self, text: str) -> Reading | None:
        entry = self.entry(text.lower().replace("’", "'"))
        return self.reading(text, text, entry, _PLAIN, 0.0) if entry else None

    def glued(self, text: str) -> list[Reading]:
        """The word as English with a Sinhala ending: busata, classwalata."""
        readings = []
        for at in range(3, len(text)):
            ending = tidy(text[at:].lower().replace("v", "w").lstrip("'’-"))
            # A silent e or a last y gives way to the ending's vowel: policiye.
            lost = ("", "e", "y") if ending.startswith("iy") else ("",)
            for stem in (text[:at] + letter for letter in lost) if ending in _GLUED_ENDINGS else ():
                if entry := self.entry(stem.lower()):
                    is_short_name = at == 3 and not entry.lemmas  # three letters match too easily
                    extra = GLUED_COST + 2 if is_short_name else GLUED_COST
                    readings += [
                        self.reading(text, stem, entry, features, cost + extra)
                        for features, cost in _GLUED_ENDINGS[ending]
                    ]
        return readings
