"""Counts how each Sinhala letter is typed, in words whose spelling is known or likely."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator

from benchmarks.data import Row, half_of, words_only
from translation.engine.transliteration import typing_model as model
from translation.engine.transliteration.letters import spell
from translation.engine.transliteration.model import bare, tidy

PRIOR_USES = 15.0
DAMPING = 0.7  # a word's uses count as this power of their number, so that no one word sets a letter's costs
RARE_SHARE = 0.002  # of the words whose spelling seems sure, about this many are misread
WORST_WORD = 11.0
Example = tuple[str, str, float]


def formal_examples(rows: list[Row]) -> Iterator[Example]:
    """From the first half alone, since the second is scored."""
    found: Counter[tuple[str, str]] = Counter()
    for row in rows[half_of(rows, "first")]:
        typed, sinhala = words_only(row["singlish"]).split(), words_only(row["sinhala"]).split()
        if len(typed) == len(sinhala):
            found.update((tidy(bare(a)), spell(b)) for a, b in zip(typed, sinhala, strict=True) if bare(a))
    return ((typed, letters, count) for (typed, letters), count in found.items())


def typing_rows(chat: Iterable[Example], formal: Iterable[Example]) -> list[tuple[object, ...]]:
    seen: defaultdict[tuple[str, str, str], defaultdict[str, float]] = defaultdict(lambda: defaultdict(float))
    places: defaultdict[tuple[str, str, str], float] = defaultdict(float)  # where a letter might be added
    for spoken, examples in ((True, chat), (False, formal)):
        for typed, letters, uses in examples:
            if letters.isascii() or model.typing_cost(typed, letters, spoken) > WORST_WORD:
                continue
            style = "formal"
            if spoken:
                style = "chat" if model.facing_runs(typed, letters) else "clipped"
            weight = min(uses, uses**DAMPING)
            for letter, place, unit in model.BY_STYLE[style].steps(typed, letters):
                seen[style, letter, place][unit] += weight
            for at, unit in enumerate(typed, start=1):
                place = "last" if at == len(typed) else "middle"
                places[style, place, unit] += weight
                places[style, place, ""] += weight
    rows: list[tuple[object, ...]] = []
    for (style, letter, place), units in sorted(seen.items()):
        if letter == model.EXTRA:
            chances = {unit: n / places[style, place, ""] for unit, n in units.items() if n > 2}
            worst = model.EXTRA_LETTER
        elif letter == model.REPEATED:
            chances = {unit: (n + 0.5) / (places[style, place, unit] + 200) for unit, n in units.items()}
            worst = model.EXTRA_LETTER
        else:
            chances, worst = _smoothed(units, letter, place), model.WRONG_LETTER
        costs = sorted((-math.log(chance), unit or "-") for unit, chance in chances.items())
        cells = " ".join(f"{unit}:{cost:.1f}" for cost, unit in costs if cost < worst)
        if cells and (letter in model.USUAL or letter in (model.EXTRA, model.REPEATED)):
            rows.append((style, letter, place, cells))
    return rows


def _smoothed(units: dict[str, float], letter: str, place: str) -> dict[str, float]:
    """A way of typing that the usual ones lack must be seen in more than one word."""
    usual = {unit: math.exp(-cost) for unit, cost in model.usual_costs(letter, place).items()}
    counts = {unit: PRIOR_USES * weight / sum(usual.values()) for unit, weight in usual.items()}
    for unit, count in units.items():
        counts[unit] = counts[unit] + count if unit in usual else count - 3 - RARE_SHARE * sum(units.values())
    total = sum(units.values()) + PRIOR_USES
    return {unit: count / total for unit, count in counts.items() if count > 0}
