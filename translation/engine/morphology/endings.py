"""The tables of endings and clitics. An ending belongs to a slot; each stem names the slots that it takes."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

from translation.engine.transliteration.letters import VOWELS, spell
from translation.engine.transliteration.tables import read_table
from translation.engine.types.words import Case, Clitic, Features, Form

MAX_CLITICS = 3
STACKING_COST = 0.7
_CASES = {case.value: case for case in Case}
_FORMS = {form.value: form for form in Form if form}


class Stem(NamedTuple):
    letters: str
    slots: tuple[str, ...]
    cost: float = 0.0  # a stem with a cost is a variant: read, but not generated
    voice: str = ""


class Ending(NamedTuple):
    slot: str
    letters: str
    features: Features
    register: str = "spoken"  # or "written"; a "variant" is read, but not generated
    cost: float = 0.0


class Tail(NamedTuple):
    """A stack of clitics, as it is pronounced after a vowel or after a consonant."""

    letters: str
    clitics: tuple[Clitic, ...]
    after_vowel: bool
    cost: float


def _features(text: str) -> Features:
    names = text.split()
    return Features(
        case=next((_CASES[name] for name in names if name in _CASES), Case.DIRECT),
        plural="plural" in names,
        indefinite="indefinite" in names,
        form=next((_FORMS[name] for name in names if name in _FORMS), Form.NONE),
        person=next((int(name) for name in names if name.isdigit()), 0),
    )


def _endings() -> Iterator[Ending]:
    for row in read_table("endings"):
        features = _features(row["features"])
        for ending in row["endings"].split(","):
            yield Ending(row["slot"], spell(ending.strip("-")), features, row["register"], float(row["cost"]))
    # An irregular form is a whole word, so its slot has one empty ending: "=dative" for මට.
    for name in (*_CASES, *_FORMS, "indefinite"):
        # The irregular infinitives are the written ones: කළ in කළ යුතු.
        register = "written" if name == Form.INFINITIVE else "spoken"
        cost = 1.0 if name in (Form.INFINITIVE, Form.PAST_PARTICIPLE) else 0.0
        yield Ending(f"={name}", "", _features(name), register, cost)
    yield Ending("=question", "", Features(clitics=(Clitic.QUESTION,)))
    yield Ending("=also", "", Features(clitics=(Clitic.ALSO,)))


def _by_slot() -> dict[str, list[Ending]]:
    slots = defaultdict(list)
    for ending in _endings():
        slots[ending.slot].append(ending)
    return dict(slots)


def _pronunciations(rows: tuple[dict[str, str], ...], after_vowel: bool) -> Iterator[tuple[str, float]]:
    if not rows:
        yield "", 0.0
        return
    for rank, form in enumerate(rows[0]["after_vowel" if after_vowel else "after_consonant"].split(",")):
        letters = spell(form)
        for rest, cost in _pronunciations(rows[1:], letters[-1] in VOWELS):
            yield letters + rest, cost + float(rows[0]["cost"]) + rank / 2


def _tails() -> Iterator[Tail]:
    rows = read_table("clitics")
    for size in range(1, MAX_CLITICS + 1):
        for stack in combinations(rows, size):
            clitics = tuple(Clitic(row["clitic"]) for row in stack)
            # The written copula closes its word, and two clitics never share a place.
            if len({row["place"] for row in stack}) < size or Clitic.COPULA in clitics[:-1]:
                continue
            for after_vowel in (True, False):
                for letters, cost in _pronunciations(stack, after_vowel):
                    yield Tail(letters, clitics, after_vowel, cost + STACKING_COST * (size - 1))


ENDINGS = _by_slot()
TAILS = tuple(_tails())
SINGLE_TAILS = tuple(tail for tail in TAILS if len(tail.clitics) == 1)
HELPERS = {row["role"]: row["verb"] for row in read_table("helpers")}
