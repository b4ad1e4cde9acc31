"""Endings and clitics typed apart from their word: amba walata, Nimal ge, bus eken, 2010 දී."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from translation.engine.morphology.endings import ENDINGS, SINGLE_TAILS, TAILS
from translation.engine.morphology.english import English
from translation.engine.morphology.index import amended
from translation.engine.morphology.reader import Read
from translation.engine.transliteration.letters import VOWELS, sounds, write
from translation.engine.types.lexicon import Origin
from translation.engine.types.words import Case, Clitic, Features, Form, Reading

DETACHED_COST = 4.0
WORST_ENDING = 4.5


class Suffix(NamedTuple):
    slot: str
    letters: str
    features: Features
    cost: float


def _detachable() -> Iterator[Suffix]:
    for tail in SINGLE_TAILS:
        if tail.after_vowel:
            yield Suffix("clitic", tail.letters, Features(clitics=tail.clitics), tail.cost)
    for slot in ("loan", "things", "personal", "apart"):
        for _, letters, features, _, cost in filter(lambda ending: ending.letters, ENDINGS[slot]):
            yield Suffix(slot, letters, features, cost)
            # A very short ending with a clitic is too like a word: wane, tada.
            for tail in TAILS if len(letters) > 2 else ():
                if tail.after_vowel == (letters[-1] in VOWELS) and len(tail.clitics) < 3:
                    yield Suffix(
                        slot, letters + tail.letters, amended(features, tail.clitics), cost + tail.cost + 1
                    )


_SUFFIXES: dict[str, list[Suffix]] = {}
for _suffix in _detachable():
    _SUFFIXES.setdefault(sounds(_suffix.letters)[0], []).append(_suffix)


def suffixes(read: Read) -> list[Suffix]:
    """The token as an ending, a clitic, or both."""
    options = dict.fromkeys(suffix for key in read.sounds for suffix in _SUFFIXES.get(key, ()))
    priced = ((suffix, read.cost_as(suffix.letters)) for suffix in options)
    return [s._replace(cost=s.cost + cost) for s, cost in priced if cost is not None and cost < WORST_ENDING]


def _fit(host: Reading, slot: str, features: Features, glued: bool) -> float | None:
    """What it costs for this word to take an ending typed apart; None if it cannot."""
    lexeme, own = host.lexeme, host.features
    apart = 0.0 if glued else DETACHED_COST
    if lexeme.pos == "PUNCT" or (own.clitics and slot != "clitic"):
        return None
    if slot == "clitic":
        return None if set(own.clitics) & set(features.clitics) else apart
    if own.form not in (Form.NONE, Form.NOUN):
        return None
    if features.case is Case.LOCATIVE and own.case is Case.GENITIVE and not lexeme.animacy:
        return apart  # පාසලේ දී
    if own.case not in (Case.DIRECT, Case.ACCUSATIVE):
        return None
    if slot == "loan":
        return _loan_fit(host, features)
    if lexeme.pos not in ("NOUN", "PROPN", "PRON", "NUM", "SYM", "") and lexeme.origin is not Origin.ENGLISH:
        return apart if own.form else None
    if slot == "things":
        return None if lexeme.animacy or own.indefinite else apart + (0 if own.plural else 0.5)
    made = lexeme.origin not in (Origin.CURATED, Origin.DICTIONARY)
    if features.indefinite and lexeme.pos != "NUM":
        return None
    if slot == "apart" and not made:
        return apart + (0 if features.case is Case.LOCATIVE or lexeme.pos == "PROPN" else 2)
    return apart


def _loan_fit(host: Reading, features: Features) -> float | None:
    """eka follows a borrowed noun. After a person or a native noun, it is more likely ඒක "it"."""
    lexeme = host.lexeme
    if host.features.indefinite or host.features.form:
        return None
    if lexeme.origin is Origin.ENGLISH:
        return None if host.span > 1 else 0.0 if lexeme.pos == "NOUN" else 2.5
    if lexeme.animacy or lexeme.pos not in ("NOUN", "PROPN", ""):
        return None
    if lexeme.pos == "PROPN":  # vesak ekata
        return 6.5 if features == Features() else 4.0
    if lexeme.origin is Origin.UNKNOWN:
        return 1.5
    if lexeme.inflection == "name":  # bus eka
        return 0.0
    is_portion = lexeme.inflection == "bath" or lexeme.senses[0].countability == "mass"
    return 4.0 if is_portion and host.features.case is Case.DIRECT else 8.5  # kama eka "the meal"


def _combined(host: Reading, slot: str, features: Features) -> Features:
    own = host.features
    if slot == "clitic":
        return amended(own, features.clitics)
    if slot == "loan":
        return features
    plural, indefinite = own.plural or features.plural, own.indefinite or features.indefinite
    return replace(own, case=features.case, plural=plural, indefinite=indefinite, clitics=features.clitics)


def _is_written_joined(host: Reading, suffix: Suffix) -> bool:
    """Chat is put into standard spelling: oya ge is ඔයාගේ."""
    is_ending = suffix.slot in ("personal", "clitic") or suffix.letters.startswith("ල")
    is_own_word = suffix.features.clitics[:1] == (Clitic.IF,) and suffix.slot == "clitic"
    return is_ending and not is_own_word and not host.sinhala[-1].isascii()


def with_suffix(host: Reading, suffix: Suffix, glued: bool, english: English, spoken: bool) -> Reading | None:
    fit = _fit(host, suffix.slot, suffix.features, glued)
    if fit is None:
        return None
    lexeme = host.lexeme
    if (
        suffix.slot != "clitic"
        and lexeme.origin is Origin.ENGLISH
        and lexeme.pos in ("ADJ", "ADV", "VERB", "PHRASE")
    ):
        lexeme = english.noun(lexeme.sinhala, lexeme.english) if not host.features.form else lexeme
    is_joined = glued or (spoken and _is_written_joined(host, suffix))
    sinhala = host.sinhala + ("" if is_joined else " ") + write(suffix.letters)
    features = _combined(host, suffix.slot, suffix.features)
    return Reading(sinhala, lexeme, features, host.cost + suffix.cost + fit, host.span + 1, host.doubtful)
