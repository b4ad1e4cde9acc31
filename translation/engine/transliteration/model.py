"""The letter model: how likely a typist is to give these letters for that Sinhala word.

Costs are negative natural logs, relative to the commonest way to type each letter.
"""

import re
import unicodedata
from functools import lru_cache
from itertools import starmap

from translation.engine.transliteration.letters import LETTERS, VOWELS, plain, squeeze
from translation.engine.transliteration.tables import read_costs, read_table

EXTRA_LETTER = 7.0
MISSING_LETTER = 7.0
WRONG_LETTER = 8.0
SWAPPED_LETTERS = 7.0
DOUBLED_LETTER = 4.5
UNDOUBLED_LETTER = 3.5
MISSPELLED_LETTER = 4.0
SHORT_LAST_VOWEL = 2.0  # speech shortens a last vowel, and people write as they speak: යනව, ඉස්කෝලෙ
SWAPPED_RU = 1.0
DROPPED_YA = 2.0
MAX_TYPED_SOUNDS = 6


_TYPED = {row["letter"]: read_costs(row["typed"]) for row in LETTERS}
_TIDYING, _ALTERNATIVES, _LOAN_SPELLINGS = (
    [(re.compile(r["pattern"]), r["replacement"]) for r in read_table("respellings") if r["stage"] == stage]
    for stage in ("tidy", "sound", "guess")
)
_NEEDS_TIDYING = re.compile(r"(.)\1\1|x|singhe|[aeiou][aeiou]")
_SAME_SOUND = str.maketrans("vfzq", "wpsk")
_NOT_A_LETTER = re.compile("[^a-z]")
_REPEATED_YA = re.compile("(?<=[ක-ෆ])යඅය")
_TYPED_RUNS = re.compile("([aeiou]+)")
_LETTER_RUNS = re.compile(f"([{VOWELS}]+)")

_LIKELIEST = {typed: row["letter"] for row in LETTERS for typed in row["guessed_for"].split()}
_TYPED_UNIT = re.compile("|".join(sorted(_LIKELIEST, key=len, reverse=True)))


def bare(text: str) -> str:
    """Lower-case a to z alone: no accents, hyphens or apostrophes."""
    return _NOT_A_LETTER.sub("", unicodedata.normalize("NFKD", text).casefold())


def tidy(typed: str) -> str:
    """Shortens stretched letters and writes out glides: hondaiii becomes hondayi."""
    if _NEEDS_TIDYING.search(typed):
        for pattern, replacement in _TIDYING:
            typed = pattern.sub(replacement, typed)
    return typed


def typed_sounds(typed: str) -> list[str]:
    """The index keys that tidy typed letters may stand for, the most literal first."""
    spellings = [typed]
    for pattern, replacement in _ALTERNATIVES:
        if len(spellings) < MAX_TYPED_SOUNDS and pattern.search(typed):
            spellings += [pattern.sub(replacement, spelling) for spelling in spellings]
    return list(dict.fromkeys(squeeze(s.replace("ae", "a").translate(_SAME_SOUND)) for s in spellings))


def transliterate(typed: str) -> str:
    """The likeliest letters, for a word that nothing attests."""
    for pattern, replacement in _LOAN_SPELLINGS:
        typed = pattern.sub(replacement, typed)
    return "".join(_LIKELIEST[unit] for unit in _TYPED_UNIT.findall(typed))


def typing_cost(typed: str, letters: str) -> float:
    if "ඍඋ" in letters and "ur" in typed:  # many say, and type, විවෘත as wiwurtha
        return typing_cost(typed, letters.replace("ඍඋ", "උර")) + SWAPPED_RU
    if "යඅය" in letters and "yay" not in typed and (short := _REPEATED_YA.sub("ය", letters)) != letters:
        return typing_cost(typed, short) + DROPPED_YA  # සාමාන්‍යයෙන් is said as samanyen
    # Where vowels face vowels, the word falls into short runs whose costs are already known.
    runs = facing_runs(typed, letters)
    return sum(starmap(_aligned_cost, runs)) if runs else _aligned_cost(typed, letters)


def facing_runs(typed: str, letters: str) -> list[tuple[str, str]]:
    """Each run of typed vowels or consonants, with its letters; none if the runs differ in number."""
    typed_runs, letter_runs = _TYPED_RUNS.split(typed), _LETTER_RUNS.split(letters)
    return list(zip(typed_runs, letter_runs, strict=True)) if len(typed_runs) == len(letter_runs) else []


@lru_cache(maxsize=50_000)
def _aligned_cost(typed: str, letters: str) -> float:
    """The cheapest alignment. `reached` maps a count of typed letters to the cost of using them up."""
    reached = _with_extra_letters({0: 0.0}, typed)
    before: dict[int, float] = {}
    previous = ""
    for letter in letters:
        options = _TYPED.get(letter, {})
        missing = UNDOUBLED_LETTER if plain(letter) == plain(previous) else options.get("", MISSING_LETTER)
        after = {at: cost + missing for at, cost in reached.items()}
        for at, cost in reached.items():
            for end in range(at + 1, min(at + 3, len(typed)) + 1):
                step = options.get(typed[at:end], WRONG_LETTER if end == at + 1 else None)
                if step is not None and cost + step < after.get(end, 1e9):
                    after[end] = cost + step
        for at, cost in before.items():
            if at + 2 <= len(typed) and typed[at] in options and typed[at + 1] in _TYPED.get(previous, ()):
                swap = SWAPPED_LETTERS + options[typed[at]] + _TYPED[previous][typed[at + 1]]
                after[at + 2] = min(after.get(at + 2, 1e9), cost + swap)
        before, reached, previous = reached, _with_extra_letters(after, typed), letter
    last = max(reached)
    return reached[last] + EXTRA_LETTER * (len(typed) - last)


def _with_extra_letters(reached: dict[int, float], typed: str) -> dict[int, float]:
    """Lets one typed letter stand for nothing, and forgets the paths that have fallen far behind."""
    limit = min(reached.values()) + 2 * EXTRA_LETTER - 3
    kept = {at: cost for at, cost in reached.items() if cost <= limit}
    for at, cost in reached.items():
        if at < len(typed):
            cost += DOUBLED_LETTER if typed[at] == typed[at - 1 : at] else EXTRA_LETTER
            if cost < kept.get(at + 1, limit):
                kept[at + 1] = cost
    return kept


def misspelling_cost(written: str, letters: str) -> float | None:
    """The cost of writing one word for another in Sinhala script; None unless only like letters differ."""
    if written == letters:
        return 0.0
    if plain(written).replace("ං", "න") != plain(letters).replace("ං", "න") and (
        plain(written).replace("ං", "ම") != plain(letters)
    ):
        return None
    cost = MISSPELLED_LETTER * sum(a != b for a, b in zip(written, letters, strict=True))
    is_shortened = written[-1] != letters[-1] and written[-1] in plain(VOWELS)
    return cost - (MISSPELLED_LETTER - SHORT_LAST_VOWEL) if is_shortened else cost
