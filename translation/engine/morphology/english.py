"""Readings for the English words typed among the Sinhala, alone or with an ending glued on."""

from dataclasses import replace

from rapidfuzz.distance import OSA

from translation.engine.lexicon import Lexeme, Origin
from translation.engine.morphology.endings import ENDINGS, SINGLE_TAILS
from translation.engine.morphology.guesses import made_up
from translation.engine.morphology.index import amended
from translation.engine.script.counts import EnglishWord, WordCounts, frequency_cost
from translation.engine.script.letters import romanize, skeleton, sounds, write
from translation.engine.script.model import tidy
from translation.engine.script.phones import borrowing_cost, phone_skeletons
from translation.engine.words import Features, Reading

ENGLISH_COST = 3.0  # about one typed word in twenty is English
COMMONEST = 8.5  # "go" and "time" are far rarer in Singlish than in English
FUNCTION_WORD_COST = 4.0  # and "the", "me" and "we" hardly occur
GLUED_COST = 3.0
BORROWING_WEIGHT = 2.5
SHORTEST_LOAN = 4
_NATIVE_ENDINGS = ("", "අයඅ", "ඉයඅ", "වඅ", "අ")
_PLAIN = Features()


def _pos(text: str, entry: EnglishWord) -> str:
    lemmas = entry.lemmas
    if "ADJ" in lemmas and ("VERB" not in lemmas or "NOUN" not in lemmas):
        return "ADJ"
    if text.lower().endswith("ly") and "ADV" in lemmas:
        return "ADV"
    unlisted = "PROPN" if text[0].isupper() else "NOUN"
    return next((pos for pos in ("NOUN", "ADJ", "VERB", "ADV") if pos in lemmas), unlisted)


def _reading(text: str, stem: str, entry: EnglishWord, features: Features, cost: float) -> Reading:
    word, pos = stem.lower(), _pos(stem, entry)
    if pos != "PROPN" and replace(features, clitics=()) != _PLAIN:
        pos = "NOUN"
    lemma = entry.lemmas.get("NOUN", word) if pos == "NOUN" else word
    if lemma != word and not features.indefinite:
        features = replace(features, plural=True)
    cost += max(entry.cost, COMMONEST) + ENGLISH_COST + max(4 - len(word), 0) / 2
    if entry.cost < 6 and not entry.lemmas.keys() & {"VERB", "ADJ"}:
        cost += FUNCTION_WORD_COST
    return Reading(
        text, made_up(word, pos, stem if pos == "PROPN" else lemma, Origin.ENGLISH), features, cost
    )


def _glued_endings() -> dict[str, list[tuple[Features, float]]]:
    found: dict[str, list[tuple[Features, float]]] = {}
    for slot in ("word", "loan", "case", "indefinite", "things", "personal"):
        for ending in ENDINGS[slot]:
            typed = romanize(write(ending.letters))
            if typed:
                found.setdefault(typed, []).append((ending.features, ending.cost + 3 * (len(typed) == 1)))
            for tail in SINGLE_TAILS if typed or slot == "word" else ():
                if not typed or (typed[-1] in "aeiou") == tail.after_vowel:
                    glued = (amended(ending.features, tail.clitics), ending.cost + tail.cost)
                    found.setdefault(typed + romanize(write(tail.letters)), []).append(glued)
    return found


_GLUED_ENDINGS = _glued_endings()


def english_readings(text: str, counts: WordCounts, glued: bool) -> tuple[Reading | None, list[Reading]]:
    """The word as English; and, with `glued`, as English with a Sinhala ending: busata, classwalata."""
    entry = counts.english(text.lower().replace("’", "'"))
    whole = _reading(text, text, entry, _PLAIN, 0.0) if entry else None
    readings = []
    for at in range(3, len(text)) if glued else ():
        endings = _GLUED_ENDINGS.get(tidy(text[at:].lower().replace("v", "w").lstrip("'’-")))
        if endings and (entry := counts.english(text[:at].lower())):
            # Three letters make an English word too easily.
            extra = GLUED_COST + 2 * (at == 3 and not entry.lemmas)
            readings += [
                _reading(text, text[:at], entry, features, cost + extra) for features, cost in endings
            ]
    return whole, readings


def in_sinhala_script(word: str, counts: WordCounts) -> str:
    """The attested letters for an English word, or "": print has ක්‍රිකට් where chat has cricket."""
    entry = counts.english(word.lower())
    if not entry or not entry.phones:
        return ""
    options = [
        (BORROWING_WEIGHT * cost + frequency_cost(count), letters)
        for letters, count in counts.by_skeleton(phone_skeletons(entry.phones)).items()
        if (cost := borrowing_cost(entry.phones, letters)) < _allowance(letters)
    ]
    return min(options)[1] if options else ""


def _allowance(letters: str) -> float:
    """A short word must match closely, since it will match something by chance."""
    return 0.45 * len(letters) - 0.8


def borrowed_lexeme(letters: str, counts: WordCounts) -> Lexeme | None:
    """The English word that unknown Sinhala letters spell: ජේම්ස් is James, and ප්‍රෝටීනය is protein."""
    for ending in _NATIVE_ENDINGS:
        stem = letters.removesuffix(ending)
        if (ending and stem == letters) or len(stem) < SHORTEST_LOAN + 2 * bool(ending):
            continue
        options = []
        for word, phones in counts.english_by_skeleton(set(map(skeleton, sounds(stem)))).items():
            cost = borrowing_cost(phones, stem)
            if cost < _allowance(stem) and (entry := counts.english(word)):
                # Names are spelt many ways, so the spelling that is closest to the letters counts too.
                distance = OSA.distance(word, romanize(write(stem)))
                options.append((BORROWING_WEIGHT * cost + entry.cost + distance / 2, word, entry))
        if options:
            _, word, entry = min(options, key=lambda option: option[:2])
            pos = _pos(word.title(), entry)
            pos = "NOUN" if pos == "VERB" else pos
            return made_up(write(letters), pos, word.title() if pos == "PROPN" else word, Origin.ENGLISH)
    return None
