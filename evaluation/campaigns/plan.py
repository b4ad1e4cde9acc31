"""A campaign's plan in memory: read once, changed outside any transaction, and then stored by `storage`."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field
from functools import cached_property
from itertools import groupby
from operator import attrgetter
from typing import NamedTuple

from evaluation.campaigns.screens import PlannedItem, PlannedScreen, source_key
from evaluation.models import Assignment, Campaign, Entry, Item, Rater
from evaluation.models.items import item_systems

ITEM_FIELDS = (
    *("sentence", "sentence_key", "document", "domain", "source", "sinhala", "translation", "references"),
    *("initial_spans", "kind", "pk"),
)


class Stored(NamedTuple):
    pk: int
    position: int | None  # none once it is withdrawn
    done: bool


class Block(NamedTuple):
    """A screen as one rater has it. A late answer, or a drop in mid-document, leaves only part of one."""

    screen: PlannedScreen
    items: list[PlannedItem]


@dataclass(eq=False)
class RaterList:
    rater: Rater  # unsaved for a newcomer
    stored: dict[PlannedItem, Stored] = field(default_factory=dict)
    before: list[PlannedItem] = field(default_factory=list)
    order: list[PlannedItem] = field(default_factory=list)  # what a change rewrites
    replaced: bool = False

    def is_done(self, item: PlannedItem) -> bool:
        return item in self.stored and self.stored[item].done

    def blocks(self) -> list[Block]:
        return [Block(screen, list(items)) for screen, items in groupby(self.order, attrgetter("screen"))]

    def whole_screens(self) -> list[PlannedScreen]:
        counts = Counter(item.screen for item in self.order)
        return [screen for screen, count in counts.items() if count == len(screen.items)]

    @cached_property
    def was_finished(self) -> bool:
        real = real_items(self.before)
        return bool(real) and all(map(self.is_done, real))

    @property
    def gains_work(self) -> bool:
        return not all(map(self.is_done, real_items(self.order)))


@dataclass
class Plan:
    campaign: Campaign
    screens: list[PlannedScreen]
    lists: list[RaterList]
    practice: list[PlannedItem]
    new_entries: list[Entry] = field(default_factory=list)
    new_links: list[tuple[PlannedItem, str]] = field(default_factory=list)  # stored items of a new entry

    def outputs(self) -> list[PlannedScreen]:
        return [screen for screen in self.screens if screen.kind == Item.Kind.SYSTEM]

    def missing_raters(self) -> Counter[PlannedScreen]:
        """How many raters each screen lacks. A replaced rater's batch is their replacement's."""
        missing = Counter(dict.fromkeys(self.outputs(), self.campaign.per_item))
        for own in self.lists:
            if not own.replaced:
                missing.subtract(own.whole_screens())
        return +missing

    def unassigned(self) -> int:
        return sum(len(screen.items) * count for screen, count in self.missing_raters().items())


def real_items(items: list[PlannedItem]) -> list[PlannedItem]:
    practice = Item.Kind.PRACTICE.value
    return [item for item in items if item.kind != practice]


def load_plan(campaign: Campaign) -> Plan:
    """The campaign is read first, so its `plan_version` is no newer than the rest."""
    campaign = Campaign.with_drafts.get(pk=campaign.pk)
    raters = list(campaign.raters.all())
    rows = Assignment.objects.filter(rater__campaign=campaign).order_by("rater", "position", "pk")
    assignments = list(rows.values_list("rater", "item", *Stored._fields))
    items, screens = _load_screens(campaign)
    replaced = {rater.replaces_id for rater in raters}
    lists = {rater.pk: RaterList(rater, replaced=rater.pk in replaced) for rater in raters}
    late = []
    for rater, item, pk, position, done in assignments:
        if rater in lists and item in items:
            lists[rater].stored[items[item]] = Stored(pk, position, done)
            if position is not None:
                lists[rater].before.append(items[item])
            elif done and items[item].kind != Item.Kind.PRACTICE:
                late.append((rater, items[item]))
    for rater, answered in late:
        lists[rater].before.append(answered)
    for own in lists.values():
        own.order = list(own.before)
    offered = campaign.items.filter(kind=Item.Kind.PRACTICE, removed=False).order_by("pk")
    practice = [items[pk] for pk in offered.values_list("pk", flat=True) if pk in items]
    return Plan(campaign, screens, list(lists.values()), practice)


def _load_screens(campaign: Campaign) -> tuple[dict[int, PlannedItem], list[PlannedScreen]]:
    rows = list(campaign.items.order_by("pk").values_list("screen", "original", *ITEM_FIELDS))
    systems = item_systems(campaign)
    items = {row[-1]: PlannedItem(*row[2:], systems.get(row[-1], ())) for row in rows}  # type: ignore[call-arg]
    shown: dict[tuple[int | None, int], dict[str, list[PlannedItem]]] = defaultdict(lambda: defaultdict(list))
    for (number, original, *_), item in zip(rows, items.values(), strict=True):
        item.original = items.get(original)
        shown[number, item.pk if number is None else 0][item.sentence_key].append(item)
    screens = []
    for (number, _), by_sentence in shown.items():
        own = list(by_sentence.values())
        screens.append(PlannedScreen(source_key(campaign, own[0][0]), own, number))
    return items, screens
