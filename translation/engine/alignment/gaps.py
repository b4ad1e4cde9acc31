"""Learned lexemes for the words that the lexicon lacks, so that the grammar can place and inflect them."""

from dataclasses import dataclass, replace
from functools import lru_cache

from translation.engine.alignment.model import Alignment
from translation.engine.alignment.suggesting import Family, family
from translation.engine.types.lexicon import Lexeme, Origin, Sense
from translation.engine.types.words import Case, Features, Reading, Word

Rejected = frozenset[tuple[str, str]]

_CONFIDENT = 0.4


@dataclass(frozen=True, slots=True)
class _Entry:
    pos: str
    lemma: str
    plural: bool = False


def with_gaps_filled(word: Word, alignment: Alignment, rejected: Rejected) -> Word:
    """The costs stay as they were, so a learned reading never displaces one from the lexicon."""
    if all(reading.lexeme.origin is not Origin.UNKNOWN for reading in word.readings):
        return word
    return replace(word, readings=tuple(_filled(reading, alignment, rejected) for reading in word.readings))


@lru_cache(maxsize=2)
def _families(rejected: Rejected) -> set[Family]:
    return {family(*pair) for pair in rejected}


def _filled(reading: Reading, alignment: Alignment, rejected: Rejected) -> Reading:
    guess, features = reading.lexeme, reading.features
    if guess.origin is not Origin.UNKNOWN:
        return reading
    english, confidence = alignment.likeliest(reading) or ("", 0.0)
    if confidence < _CONFIDENT or family(guess.sinhala, english) in _families(rejected):
        return reading
    bare = features.case is Case.DIRECT and not (features.indefinite or features.plural)
    entry = _entry(english, guess.pos, bare)
    if entry is None:
        return reading
    if guess.pos == "VERB" and entry.pos != "VERB":
        features = Features(clitics=features.clitics)
    lexeme = Lexeme(
        guess.sinhala, entry.pos, (Sense(entry.lemma),), animacy=guess.animacy, origin=Origin.LEARNED
    )
    return replace(
        reading, lexeme=lexeme, features=replace(features, plural=entry.plural and not features.indefinite)
    )


@lru_cache(maxsize=1 << 12)
def _entry(english: str, guessed_pos: str, bare: bool) -> _Entry | None:
    """The English word as a lemma, given the Sinhala word's guessed class. `bare`: that word has no ending.

    None for a grammar word: "the" is a fault of the alignment, and never what an unknown word means.
    """
    from lemminflect import getAllLemmas

    if not english.islower():
        return _Entry("PROPN", english.removesuffix("'s"))
    lemmas = {pos: forms[0] for pos, forms in getAllLemmas(english).items()}
    if "AUX" in lemmas or (len(english) < 5 and not lemmas):
        return None
    if guessed_pos == "VERB" and "VERB" in lemmas:
        return _Entry("VERB", lemmas["VERB"])
    if "ADJ" in lemmas and bare:
        return _Entry("ADJ", english)
    if "NOUN" in lemmas:
        return _Entry("NOUN", lemmas["NOUN"], plural=lemmas["NOUN"] != english)
    if "ADV" in lemmas:
        return _Entry("ADV", english)
    # A participle, such as "buried", stands best where an adjective would.
    return _Entry("ADJ" if lemmas else "NOUN", english)
