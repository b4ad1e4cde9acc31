"""The source side of the alignment: stems and endings, named so that both scripts meet."""

from dataclasses import dataclass
from functools import lru_cache

from translation.engine.transliteration.letters import sounds, spell
from translation.engine.types.lexicon import Origin
from translation.engine.types.words import Case, Features, Reading

_PREFIXES = (11, 9, 7, 5)
_GROUPING_PREFIX = 6


@dataclass(frozen=True, slots=True)
class Unit:
    label: str  # for people: පොත, or -dative
    group: str  # what EM takes for one word
    keys: tuple[str, ...]  # where its translations are counted, the most exact first
    former: tuple[str, ...] = ()  # where they were counted if it has joined the lexicon since training
    is_ending: bool = False


def units(reading: Reading) -> list[Unit]:
    """A reading's endings, then its words: "to" and "not" come first in English."""
    endings = [Unit(label, label, (label,), is_ending=True) for label in _ending_labels(reading.features)]
    headwords, form = reading.lexeme.sinhala.split(), _sound(reading.sinhala)
    guessed = unlisted_unit(reading.lexeme.sinhala, form)
    if reading.lexeme.origin is not Origin.CURATED or not headwords:
        return [*endings, guessed]
    # The lexicon tells apart words that sound alike: නයා "snake" and ණය "loan".
    prefixes, former = (_prefixes(form), guessed.keys) if len(headwords) == 1 else ([], ())
    return [*endings, *(Unit(word, word, (f"{word} {form}", word, *prefixes), former) for word in headwords)]


def unlisted_unit(headword: str, form: str = "") -> Unit:
    """A guessed headword is often wrong, so its first sounds stand for it, and find its other inflections."""
    stem = _sound(headword)
    keys = (*filter(None, [form]), f"={stem}", *_prefixes(form or stem))
    return Unit(headword, f"{stem[:_GROUPING_PREFIX]}-", keys)


def _prefixes(sound: str) -> list[str]:
    return [f"{sound[:length]}-" for length in _PREFIXES if length <= len(sound) and not sound[0].isdigit()]


def _ending_labels(features: Features) -> list[str]:
    names = [
        features.case if features.case not in (Case.DIRECT, Case.STEM) else "",
        "indefinite" if features.indefinite else "",
        features.form,
        "negated" if features.negated else "",
        *features.clitics,
    ]
    return [f"-{name}" for name in names if name]


@lru_cache(maxsize=1 << 15)
def _sound(sinhala: str) -> str:
    return sounds(spell(sinhala))[0].lower()
