"""The alignment's likeliest word pairs that the lexicon lacks, for a linguist to accept or reject."""

from dataclasses import dataclass, replace
from itertools import islice

from translation.engine.alignment.model import Alignment
from translation.engine.alignment.units import unlisted_unit
from translation.engine.analyser import Analyser, best_path
from translation.engine.ngram import english_stem

Family = tuple[str, str]

_MIN_CONFIDENCE = 0.4


@dataclass(frozen=True, slots=True)
class Suggestion:
    sinhala: str  # the analyser's guess at the headword
    english: str
    confidence: float
    count: int  # of all its forms


def family(sinhala: str, english: str) -> Family:
    """What the inflections and misspellings of one pair share, so that it is offered, or rejected, once."""
    return unlisted_unit(sinhala).group[:4], english_stem(english)


def suggestions(alignment: Alignment, analyser: Analyser, limit: int = 200) -> list[Suggestion]:
    """Best first, by the number of tokens that each would put right. Words since added are left out."""
    families: dict[Family, Suggestion] = {}
    for sinhala in sorted(alignment.unlisted, key=lambda word: (len(word), word)):
        english, confidence = alignment.best(unlisted_unit(sinhala)) or ("", 0.0)
        # A letter or two is an initial, or a piece of a broken word.
        if confidence >= _MIN_CONFIDENCE and len(sinhala) > 2:
            first = families.get(key := family(sinhala, english), Suggestion(sinhala, english, confidence, 0))
            families[key] = replace(first, count=first.count + alignment.unlisted[sinhala])
    ranked = sorted(families.values(), key=lambda suggestion: -suggestion.count * suggestion.confidence)
    lacking = (s for s in ranked if any(word.unknown for word in best_path(analyser.analyse(s.sinhala))))
    return list(islice(lacking, limit))
