"""Hidden controls. Each copies one of a rater's own items, so that the two scores can be compared."""

from collections import Counter
from collections.abc import Collection, Sequence
from functools import cached_property
from itertools import cycle, islice
from random import Random

from rapidfuzz.fuzz import ratio

from evaluation.campaigns.storage import PlannedItem
from evaluation.models import Campaign, Item
from evaluation.planning import degrade

Kind = Item.Kind
# Half are degraded copies, since their test needs the most pairs.
KINDS = (Kind.BAD_REF, Kind.REPEAT, Kind.BAD_REF, Kind.REF)
CANDIDATES = 4


def control_count(items_each: float, rate: int) -> int:
    """The same for every rater, so that loads stay within one."""
    return round(int(items_each) * rate / 100)


def references_to_show(references: list[str], control_rate: int) -> list[str]:
    """With controls, every item keeps its last reference back to be shown as a translation.

    Were it taken from the control alone, the shorter list would give the control away.
    """
    return references[:-1] if control_rate and len(references) > 1 else references


class ControlMaker:
    """Finds controls for one rater after another. Raters of one item share its controls."""

    def __init__(self, campaign: Campaign, items: Collection[PlannedItem], random: Random) -> None:
        self.campaign = campaign
        self.random = random
        self.new: list[PlannedItem] = []
        self._items = items
        self._known = {(item.original, item.kind): item for item in items if item.original}

    def fill(self, own: Sequence[PlannedItem], wanted: int) -> list[PlannedItem]:
        """The controls that bring a rater's list up to `wanted` of them."""
        controls = [item for item in own if item.original]
        if len(controls) >= wanted:
            return []
        copied = {item.original for item in controls}
        originals = [item for item in own if item.kind == Kind.SYSTEM and item not in copied]
        self.random.shuffle(originals)
        lacking = Counter(islice(cycle(KINDS), wanted)) - Counter(Kind(item.kind) for item in controls)
        added = []
        for kind in islice(lacking.elements(), wanted - len(controls)):
            if originals:
                added.append(self._next(originals, kind))
        return added

    def _next(self, originals: list[PlannedItem], kind: Kind) -> PlannedItem:
        """Use up one original. Where none suits the kind, a kind that asks less stands in."""
        for tried in (kind, Kind.BAD_REF) if kind == Kind.REF else (kind,):
            candidates = originals[-CANDIDATES:]
            if tried == Kind.BAD_REF:
                # An output that already scores lowest cannot be made to score lower.
                candidates.sort(key=self._closeness, reverse=True)
            for original in candidates:
                if control := self._control(original, tried):
                    originals[-CANDIDATES:] = [item for item in candidates if item is not original]
                    # The rest were passed over, so they are no fair draw for the next control.
                    originals[:] = originals[1 - CANDIDATES :] + originals[: 1 - CANDIDATES]
                    return control
        original = originals.pop()
        return self._copy(original, Kind.REPEAT, original.translation, original.references)

    def _closeness(self, item: PlannedItem) -> float:
        return max((ratio(item.translation, text) for text in item.references), default=0)

    def _control(self, original: PlannedItem, kind: Kind) -> PlannedItem | None:
        if known := self._known.get((original, kind)):
            return known
        text: str | None = original.translation
        references = original.references
        if kind == Kind.BAD_REF:
            text = degrade(original.translation, self._other_texts, self.random)
        elif kind == Kind.REF:
            text = self._unseen_reference(original)
            references = [reference for reference in references if reference != text]
        return None if text is None else self._copy(original, kind, text, references)

    def _copy(
        self, original: PlannedItem, kind: Kind, translation: str, references: list[str]
    ) -> PlannedItem:
        if (original, kind) not in self._known:
            self._known[original, kind] = original.copy_as(kind, translation, references)
            self.new.append(self._known[original, kind])
        return self._known[original, kind]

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
        return references or [item.translation for item in self._items if item.translation]
