"""Hidden controls. Each copies one of a rater's own screens, so that the two answers can be compared.

They are counted in sentences: a control made from a document is as much of its start as is needed.
"""

from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import cycle, islice
from random import Random
from typing import Any

from rapidfuzz.distance import Postfix, Prefix
from rapidfuzz.fuzz import ratio

from evaluation.campaigns.plan import Plan
from evaluation.campaigns.screens import PlannedItem, PlannedScreen
from evaluation.models import Item
from evaluation.planning import degrade

Kind = Item.Kind
# Half are degraded copies, since their test needs the most pairs.
KINDS = (Kind.BAD_REF, Kind.REPEAT, Kind.BAD_REF, Kind.REF)
KINDS_SIDE_BY_SIDE = (Kind.BAD_REF, Kind.REPEAT)
CANDIDATES = 4


def control_count(sentences_each: float, rate: int) -> int:
    """The same for every rater, so that loads stay within one."""
    return round(int(sentences_each) * rate / 100)


def sentence_count(screens: Iterable[PlannedScreen]) -> int:
    return sum(len(screen.rows) for screen in screens)


def spans_for_copy(
    spans: list[dict[str, Any]] | None, original: str, copy: str
) -> list[dict[str, Any]] | None:
    """The spans that a control starts with: its original's, except where the two texts differ."""
    if not spans or original == copy:
        return spans
    same_until = Prefix.similarity(original, copy)
    same_from = len(original) - Postfix.similarity(original[same_until:], copy[same_until:])
    shift = len(copy) - len(original)
    kept = []
    for span in spans:
        if span["side"] == "source" or span["start"] is None or span["end"] <= same_until:
            kept.append(span)
        elif span["start"] >= same_from:
            kept.append(span | {"start": span["start"] + shift, "end": span["end"] + shift})
    return kept


class ControlMaker:
    """Finds controls for one rater after another, and adds new ones to the plan. Raters share them."""

    def __init__(self, plan: Plan, random: Random) -> None:
        self.plan = plan
        self.campaign = plan.campaign
        self.random = random
        self._known = {
            (screen.original, screen.kind, len(screen.rows)): screen
            for screen in plan.screens
            if screen.original
        }

    def fill(self, own: Sequence[PlannedScreen], wanted: int) -> list[PlannedScreen]:
        """The controls that bring a rater's list up to `wanted` sentences of them."""
        controls = [screen for screen in own if screen.is_control]
        room = wanted - sentence_count(controls)
        if room <= 0:
            return []
        copied = {screen.original for screen in controls}
        originals = [screen for screen in own if screen.kind == Kind.SYSTEM and screen not in copied]
        if self.campaign.side_by_side:
            originals = [screen for screen in originals if len(screen.items) > len(screen.rows)]
        self.random.shuffle(originals)
        kinds = KINDS_SIDE_BY_SIDE if self.campaign.side_by_side else KINDS
        lacking = Counter(islice(cycle(kinds), wanted))
        lacking -= Counter(Kind(screen.kind) for screen in controls for _ in screen.rows)
        added = []
        for kind, count in lacking.items():
            while originals and min(count, room) > 0:
                added.append(self._next(originals, kind, min(count, room)))
                count -= len(added[-1].rows)
                room -= len(added[-1].rows)
        return added

    def _next(self, originals: list[PlannedScreen], kind: Kind, length: int) -> PlannedScreen:
        """Use up one original. Where none suits the kind, a kind that asks less stands in."""
        for tried in {Kind.REF: (Kind.REF, Kind.BAD_REF), Kind.BAD_REF: (Kind.BAD_REF,)}.get(kind, ()):
            candidates = originals[-CANDIDATES:]
            if tried == Kind.BAD_REF:
                # An output that already scores lowest cannot be made to score lower.
                candidates.sort(key=lambda screen: _closeness(screen.items[0]), reverse=True)
            for original in candidates:
                if control := self._control(original, tried, length):
                    originals[-CANDIDATES:] = []
                    # The rest were passed over, so they are no fair draw for the next control.
                    originals[:0] = [screen for screen in candidates if screen is not original]
                    return control
        repeat = self._control(originals.pop(), Kind.REPEAT, length)
        assert repeat is not None
        return repeat

    def _control(self, original: PlannedScreen, kind: Kind, length: int) -> PlannedScreen | None:
        rows = original.rows[:length]
        key = (original, kind, len(rows))
        if key not in self._known:
            control = PlannedScreen(original.source, [self._row(row, kind) for row in rows])
            if control.kind != kind:
                return None
            self._known[key] = control
            self.plan.screens.append(control)
        return self._known[key]

    def _row(self, row: Sequence[PlannedItem], kind: Kind) -> list[PlannedItem]:
        """Side by side, the degraded copy stands beside a repeat of its original, in another's place."""
        repeats = [item.copy_as(Kind.REPEAT) for item in row]
        best = max(range(len(row)), key=lambda place: _closeness(row[place]))
        changed = self._changed(row[best], kind)
        if changed is None:
            return repeats
        if not self.campaign.side_by_side:
            return [changed]
        if len(row) == 1 or changed.translation in (item.translation for item in row):
            return repeats
        del repeats[best - 1]
        return [*repeats, changed]

    def _changed(self, item: PlannedItem, kind: Kind) -> PlannedItem | None:
        text, references = None, item.references
        if kind == Kind.BAD_REF:
            text = degrade(item.translation, self._other_texts, self.random)
        elif kind == Kind.REF:
            text = self._unseen_reference(item)
            references = [reference for reference in references if reference != text]
        if text is None:
            return None
        spans = spans_for_copy(item.initial_spans, item.translation, text)
        return item.copy_as(kind, translation=text, references=references, initial_spans=spans)

    def _unseen_reference(self, original: PlannedItem) -> str | None:
        shown = {text.casefold() for text in original.references} if self.campaign.show_references else ()
        references = self._references.get(original.sentence or 0, [])
        unseen = [text for text in references if text.casefold() not in shown]
        return unseen[-1] if unseen else None

    @cached_property
    def _references(self) -> dict[int, list[str]]:
        return self.campaign.corpus.reference_texts() if self.campaign.corpus else {}

    @cached_property
    def _other_texts(self) -> list[str]:
        references = [text for texts in self._references.values() for text in texts]
        outputs = (item.translation for screen in self.plan.outputs() for item in screen.items)
        return references or [text for text in outputs if text]


def _closeness(item: PlannedItem) -> float:
    return max((ratio(item.translation, text) for text in item.references), default=0)
