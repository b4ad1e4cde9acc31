"""The letter model: how likely a typist is to give these Latin letters for that Sinhala word.

Costs are negative natural logs. `data/learned/typing.tsv` holds them for three styles: formal text, chat,
and chat in a word that has lost or gained a vowel.
"""

import re
from collections.abc import Iterator, Mapping
from functools import lru_cache

from translation.engine.transliteration.letters import LETTERS, VOWELS, plain
from translation.engine.transliteration.tables import read_costs, read_table

EXTRA_LETTER = 8.0
EXTRA_FIRST_LETTER = 3.0
MISSING_LETTER = 8.0
WRONG_LETTER = 9.0
SWAPPED_LETTERS = 7.0
REPEATED_LETTER = 5.0
UNDOUBLED_LETTER = 3.5
CLIPPED_STYLE = 1.6
SWAPPED_RU = 1.0
DROPPED_YA = 2.0
VOWEL_FOR_GLIDE = 1.0
BEAM = 11.0
MAX_UNIT = 3
STYLES = ("formal", "chat", "clipped")
# These stand in the table for a typed letter that spells nothing, and for one that repeats the last.
EXTRA, REPEATED = "+", "="

USUAL = {row["letter"]: read_costs(row["typed"]) for row in LETTERS}
_REPEATED_YA = re.compile("(?<=[ක-ෆ])යඅය")
_WU = re.compile("ඖ|ව[උඌ]")
_TYPED_WU = re.compile("(?<=[aeio])wu(?![aeiou])")
_TYPED_RUNS = re.compile("([aeiou]+)")
_LETTER_RUNS = re.compile(f"([{VOWELS}]+)")

Costs = Mapping[str, float]
Step = tuple[str, str, str]  # a letter, its place in the word, and what was typed for it


def usual_costs(letter: str, place: str) -> Costs:
    costs = USUAL.get(letter, {})
    return {**costs, "": UNDOUBLED_LETTER} if place == "doubled" else costs


def _places(letters: str, first: bool, last: bool) -> list[str]:
    same = plain(letters)
    places = ["doubled" if same[at] == same[at + 1 : at + 2] else "middle" for at in range(len(letters))]
    if first and places and places[0] == "middle":
        places[0] = "first"
    if last and places:
        places[-1] = "last"
    return places


class Style:
    def __init__(self, learned: Mapping[tuple[str, str], Costs]) -> None:
        self._learned = learned
        self.run_cost = lru_cache(maxsize=50_000)(self._run_cost)

    def options(self, letter: str, place: str) -> Costs:
        return self._learned.get((letter, place)) or usual_costs(letter, place)

    def _run_cost(self, typed: str, letters: str, first: bool, last: bool) -> float:
        reached = self.lattice(typed, letters, first, last)[-1]
        end = max(reached)
        return reached[end] + EXTRA_LETTER * (len(typed) - end)

    def lattice(self, typed: str, letters: str, first: bool, last: bool) -> list[dict[int, float]]:
        """Before each letter and after the last: the cost of having used up each count of typed letters."""
        length = len(typed)
        extras = [self._extra(typed, at, last)[2] for at in range(length)]
        if first and extras:  # a first letter is seldom a slip: uyanna is not yanna
            extras[0] += EXTRA_FIRST_LETTER
        rows = [_with_extras({0: 0.0}, extras)]
        previous: Costs = {}
        for letter, place in zip(letters, _places(letters, first, last), strict=True):
            options = self.options(letter, place)
            missing = options.get("", MISSING_LETTER)
            after = {at: cost + missing for at, cost in rows[-1].items()}
            for at, cost in rows[-1].items():
                for end in range(at + 1, min(at + MAX_UNIT, length) + 1):
                    step = options.get(typed[at:end], WRONG_LETTER if end == at + 1 else None)
                    if step is not None and cost + step < after.get(end, 1e9):
                        after[end] = cost + step
            for at, cost in rows[-2].items() if previous else ():
                if at + 2 <= length and typed[at] in options and typed[at + 1] in previous:
                    swap = SWAPPED_LETTERS + options[typed[at]] + previous[typed[at + 1]]
                    after[at + 2] = min(after.get(at + 2, 1e9), cost + swap)
            rows.append(_with_extras(after, extras))
            previous = options
        return rows

    def _extra(self, typed: str, at: int, last: bool) -> tuple[str, str, float]:
        place = "last" if last and at == len(typed) - 1 else "middle"
        if typed[at] == typed[at - 1 : at]:
            return REPEATED, place, self.options(REPEATED, place).get(typed[at], REPEATED_LETTER)
        return EXTRA, place, self.options(EXTRA, place).get(typed[at], EXTRA_LETTER)

    def steps(self, typed: str, letters: str) -> Iterator[Step]:
        """The cheapest alignment of a whole word, from its end back to its start or to a swap."""
        rows, places = self.lattice(typed, letters, True, True), _places(letters, True, True)
        row, end = len(letters), len(typed)
        while (row or end) and end in rows[row]:
            moves = []
            if end and end - 1 in rows[row]:
                kind, place, cost = self._extra(typed, end - 1, True)
                moves.append((rows[row][end - 1] + cost, row, end - 1, (kind, place, typed[end - 1])))
            for at in range(max(end - MAX_UNIT, 0), end + 1) if row else ():
                letter, place, unit = letters[row - 1], places[row - 1], typed[at:end]
                otherwise = (MISSING_LETTER, WRONG_LETTER, 1e9, 1e9)[len(unit)]
                cost = rows[row - 1].get(at, 1e9) + self.options(letter, place).get(unit, otherwise)
                moves.append((cost, row - 1, at, (letter, place, unit)))
            if not moves or min(moves)[0] > rows[row][end] + 1e-6:
                return
            _, row, end, step = min(moves)
            yield step


def _with_extras(reached: dict[int, float], extras: list[float]) -> dict[int, float]:
    """Lets one typed letter stand for nothing, and forgets the paths that have fallen far behind."""
    limit = min(reached.values()) + BEAM
    kept = {at: cost for at, cost in reached.items() if cost <= limit}
    for at, cost in reached.items():
        if at < len(extras) and cost + extras[at] < kept.get(at + 1, limit):
            kept[at + 1] = cost + extras[at]
    return kept


_ROWS = read_table("learned/typing")
BY_STYLE = {
    style: Style({(r["letter"], r["place"]): read_costs(r["typed"]) for r in _ROWS if r["style"] == style})
    for style in STYLES
}


def facing_runs(typed: str, letters: str) -> list[tuple[str, str]]:
    """Each run of typed vowels or consonants, with its letters; none unless vowels face vowels throughout."""
    typed_runs, letter_runs = _TYPED_RUNS.split(typed), _LETTER_RUNS.split(letters)
    if len(typed_runs) != len(letter_runs):
        return []
    runs = list(zip(typed_runs, letter_runs, strict=True))
    if any(bool(ours) != bool(theirs) for ours, theirs in (runs[0], runs[-1])):
        return []
    return [run for run in runs if run[0]]


def typing_cost(typed: str, letters: str, spoken: bool = True) -> float:
    if "ඍඋ" in letters and "ur" in typed:  # many say, and type, විවෘත as wiwurtha
        return typing_cost(typed, letters.replace("ඍඋ", "උර"), spoken) + SWAPPED_RU
    if "යඅය" in letters and "yay" not in typed and (short := _REPEATED_YA.sub("ය", letters)) != letters:
        return typing_cost(typed, short, spoken) + DROPPED_YA  # සාමාන්‍යයෙන් is said as samanyen
    if "wu" in typed and not _WU.search(letters) and (short := _TYPED_WU.sub("w", typed)) != typed:
        return typing_cost(short, letters, spoken) + VOWEL_FOR_GLIDE  # pau, tidied to pawu, is පව්
    # Where vowels face vowels, the word falls into short runs whose costs are already known.
    if runs := facing_runs(typed, letters):
        cost, last = BY_STYLE["chat" if spoken else "formal"].run_cost, len(runs) - 1
        return sum([cost(ours, theirs, at == 0, at == last) for at, (ours, theirs) in enumerate(runs)])
    if spoken:
        return CLIPPED_STYLE + BY_STYLE["clipped"].run_cost(typed, letters, True, True)
    return BY_STYLE["formal"].run_cost(typed, letters, True, True)
