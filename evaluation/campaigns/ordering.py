"""The order of one rater's screens, and of the outputs that stand side by side on each."""

from collections.abc import Collection, Sequence
from random import Random

from evaluation.campaigns.plan import Block, Plan, RaterList, real_items
from evaluation.campaigns.screens import PlannedItem, PlannedScreen
from evaluation.models import Item
from evaluation.planning import ColumnOrder, fill_gaps


class ListWriter:
    """Orders one rater's list after another, so that columns are balanced over all of them too."""

    def __init__(self, plan: Plan, random: Random) -> None:
        self._plan = plan
        self._random = random
        self._columns = ColumnOrder(random)

    def rewrite(self, own: RaterList, screens: Collection[PlannedScreen]) -> None:
        """Make these the rater's screens. Answers stay, and as much else as possible keeps its place."""
        wanted, whole = set(screens), set(own.whole_screens())
        incoming = [self._block(own, screen) for screen in screens if screen not in whole]
        old: list[Block | None] = []
        for screen, items in own.blocks():
            if screen.kind == Item.Kind.PRACTICE:
                continue
            if screen in wanted:
                old.append(Block(screen, items) if screen in whole else None)
            else:
                answered = [item for item in items if own.is_done(item)]
                old.append(Block(screen, answered) if answered else None)
        blocks = self._filled(own, old, incoming)
        own.order = self._practice(own) + [item for block in blocks for item in block.items]

    def _practice(self, own: RaterList) -> list[PlannedItem]:
        if any(map(own.is_done, real_items(own.before))):
            return [item for item in own.order if item.kind == Item.Kind.PRACTICE]
        return list(self._plan.practice)

    def _filled(self, own: RaterList, old: Sequence[Block | None], incoming: Sequence[Block]) -> list[Block]:
        begun: list[Block] = []
        for block in old:
            if block is None or not any(map(own.is_done, block.items)):
                break
            begun.append(block)
        known = [*old[len(begun) :], *incoming]
        length = len(old) - len(begun)
        places = fill_gaps(
            [place if block else None for place, block in enumerate(known[:length])],
            range(length, len(known)),
            [block.screen.source if block else "" for block in known],
            self._random,
            after=begun[-1].screen.source if begun else None,
            in_rounds=self._plan.campaign.paired,
        )
        return begun + _originals_first([block for place in places if (block := known[place])])

    def _block(self, own: RaterList, screen: PlannedScreen) -> Block:
        if len(screen.items) == len(screen.rows):
            return Block(screen, screen.items)
        # One order for the whole screen, so that a system keeps its column down a document.
        labels = list(dict.fromkeys(map(_column_label, screen.items)))
        order = self._columns.choose(own, labels)
        rows = (sorted(row, key=lambda item: order.index(_column_label(item))) for row in screen.rows)
        return Block(screen, [item for row in rows for item in row])


def _column_label(item: PlannedItem) -> tuple[tuple[str, ...], bool]:
    return item.entries[:1], item.kind == Item.Kind.BAD_REF


def _originals_first(blocks: list[Block]) -> list[Block]:
    """A repeat looks like its original, and the first sight is the one that counts."""
    place_of = {block.screen: place for place, block in enumerate(blocks)}
    for screen in list(place_of):
        original = screen.original
        if original in place_of and screen.items[0].kind == Item.Kind.REPEAT:
            here, there = place_of[screen], place_of[original]
            if here < there:
                blocks[here], blocks[there] = blocks[there], blocks[here]
                place_of[screen], place_of[original] = there, here
    return blocks
