"""English words in Sinhala script, matched in both directions by their pronunciation."""

from rapidfuzz.distance import OSA

from translation.engine.transliteration.counts import EnglishWord, WordCounts, frequency_cost
from translation.engine.transliteration.letters import romanize, skeleton, sounds, write
from translation.engine.transliteration.phones import borrowing_cost, phone_skeletons

BORROWING_WEIGHT = 2.5
ENGLISH_ALLOWANCE = 0.5  # a word that is known to be English may match more loosely
MIN_LOAN = 3
RAREST_SHORT_LOAN = 13.0
ENDING_COST = 0.6
NATIVE_MARGIN = 5.0  # a word far commoner in Sinhala than its match is in English is no loan
_NATIVE_ENDINGS = ("", "අයඅ", "ඉයඅ", "යඅ", "වඅ", "අ")


def _allowance(letters: str) -> float:
    """A short word must match closely, since it will match something by chance."""
    return 0.45 * len(letters) - 0.8


def in_sinhala_script(word: str, counts: WordCounts) -> dict[str, float]:
    """The attested letters for an English word, with their costs: writing has ක්‍රිකට් where chat has cricket."""
    entry = counts.english(word.lower())
    if not entry or not entry.phones:
        return {}
    return {
        letters: BORROWING_WEIGHT * cost + frequency_cost(count.written + 1)
        for letters, count in counts.by_skeleton(phone_skeletons(entry.phones)).items()
        if (cost := borrowing_cost(entry.phones, letters)) < _allowance(letters) + ENGLISH_ALLOWANCE
    }


def borrowed_word(letters: str, counts: WordCounts) -> tuple[str, EnglishWord] | None:
    """The English word that unknown Sinhala letters spell: ජේම්ස් is James, and ප්‍රෝටීනය is protein."""
    for ending in _NATIVE_ENDINGS:
        stem = letters.removesuffix(ending)
        if len(stem) < MIN_LOAN or (ending and (stem == letters or stem[-1] == "අ")):
            continue
        options = []
        for word, phones in counts.english_by_skeleton(set(map(skeleton, sounds(stem)))).items():
            cost = borrowing_cost(phones, stem) + (ENDING_COST if ending else 0)
            entry = counts.english(word) if cost < _allowance(stem) else None
            if entry and (len(stem) > MIN_LOAN + 1 or entry.lemmas or entry.cost < RAREST_SHORT_LOAN):
                # Names are spelt many ways, so the spelling that is closest to the letters counts too.
                distance = OSA.distance(word, romanize(write(stem)))
                options.append((BORROWING_WEIGHT * cost + entry.cost + distance / 2, word, entry))
        if options:
            _, word, entry = min(options, key=lambda option: option[:2])
            is_native = entry.cost > frequency_cost(counts.count_letters(letters).written + 1) + NATIVE_MARGIN
            return None if is_native else (word, entry)
    return None
