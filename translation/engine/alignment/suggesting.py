"""The alignment's likeliest word pairs that the lexicon lacks, for a linguist to accept or reject."""

from collections import Counter
from dataclasses import dataclass

from translation.engine.alignment.model import Alignment, english_stem
from translation.engine.alignment.units import word_unit
from translation.engine.analyser import Analyser, best_path

_LEAST_CONFIDENCE = 0.5


@dataclass(frozen=True, slots=True)
class Suggestion:
    sinhala: str  # the analyser's guess at the headword
    english: str
    confidence: float
    count: int  # of all its forms


def suggestions(alignment: Alignment, analyser: Analyser, limit: int = 200) -> list[Suggestion]:
    """Best first, by the number of tokens that each would put right. Words added since training are left out."""
    families: dict[tuple[str, str], Suggestion] = {}
    counts: Counter[tuple[str, str]] = Counter()
    for sinhala in sorted(alignment.unlisted, key=lambda word: (len(word), word)):
        unit = word_unit(sinhala)
        if (best := alignment.best(unit)) and best[1] >= _LEAST_CONFIDENCE:
            family = (unit.group[:4], english_stem(best[0]))
            families.setdefault(family, Suggestion(sinhala, *best, count=0))
            counts[family] += alignment.unlisted[sinhala]
    found: list[Suggestion] = []
    for family in sorted(families, key=lambda family: -counts[family] * families[family].confidence):
        if len(found) == limit:
            break
        first = families[family]
        if any(word.unknown for word in best_path(analyser.analyse(first.sinhala))):
            found.append(Suggestion(first.sinhala, first.english, first.confidence, counts[family]))
    return found
