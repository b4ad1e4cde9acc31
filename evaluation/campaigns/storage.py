"""Storing a plan. What is new is written in short steps, out of sight. One transaction then makes the change.

No assignment is ever deleted: a browser or a sheet may hold an answer to it.
"""

import json
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

from django.db import IntegrityError, connection, transaction
from django.db.models import F, Max

from evaluation.campaigns.drafts import draft_campaign, lock
from evaluation.campaigns.plan import Plan, RaterList, real_items
from evaluation.campaigns.screens import PlannedItem
from evaluation.models import Assignment, Campaign, Entry, Item, Rater
from translation.files.bulk import batches, insert

ITEM_COLUMNS = (
    *("campaign_id", "expected", "explanation", "kind", "screen", "original_id", "sentence_id"),
    *(
        "sentence_key",
        "document",
        "domain",
        "source",
        "sinhala",
        "translation",
        "references",
        "initial_spans",
    ),
)
ASSIGNMENT_COLUMNS = ("rater_id", "item_id", "position", "done")


class PlanOutdated(Exception):
    """The campaign changed while the plan was being made. Nothing was stored."""


def store_new(plan: Plan, draft: Campaign) -> None:
    """Give a draft the plan's new entries, items and raters, with those raters' lists."""
    with transaction.atomic():
        for entry in plan.new_entries:
            entry.campaign = draft
            entry.save()
    _store_items(plan, draft)
    newcomers = [own for own in plan.lists if own.rater.pk is None]
    for own in newcomers:
        own.rater.campaign = draft
        _count(own)
    for raters in batches([own.rater for own in newcomers], 200):
        with transaction.atomic():
            Rater.objects.bulk_create(raters)
    # Raters may see ids, so these rise in the list's order, and say nothing else.
    rows = [(own.rater.pk, item.pk, n, False) for own in newcomers for n, item in enumerate(own.order, 1)]
    for batch in batches(rows):
        with transaction.atomic():
            insert(Assignment, ASSIGNMENT_COLUMNS, batch)


def store_change(plan: Plan, finish: Callable[[], None]) -> None:
    """`finish` runs last in the transaction that makes the change, and can still refuse it."""
    campaign, version, unassigned = plan.campaign, plan.campaign.plan_version, plan.unassigned()
    changed = [own for own in plan.lists if own.rater.pk and own.order != own.before]
    gaining = [own.rater.pk for own in changed if own.gains_work and not own.was_finished]
    with draft_campaign() as draft:
        store_new(plan, draft)
        edits, totals = _Edits(), {own.rater.pk: own.rater.total for own in changed}
        for own in changed:
            _count(own)
            edits.add(own)
        entries = _entry_ids(plan)
        links = [(item.pk, entries[name]) for item, name in plan.new_links]
        try:
            with transaction.atomic():
                lock(campaign)
                if campaign.plan_version != version or campaign.raters.filter(pk__in=gaining).finished():
                    raise PlanOutdated
                for model in (Entry, Item, Rater):
                    model.objects.filter(campaign=draft).update(campaign=campaign)
                insert(Item.entries.through, ("item_id", "entry_id"), links)
                edits.write()
                _recount(changed, totals)
                campaign.unassigned = unassigned
                campaign.save(update_fields=["unassigned"])
                note_change(campaign)
                finish()
        except IntegrityError as error:  # a name or a position was taken in the meantime
            raise PlanOutdated from error


def note_change(campaign: Campaign) -> None:
    """Any plan that is being made from an earlier reading must start again."""
    Campaign.with_drafts.filter(pk=campaign.pk).update(plan_version=F("plan_version") + 1)


def next_screen_number(campaign: Campaign) -> int:
    return int(campaign.items.aggregate(last=Max("screen", default=0))["last"]) + 1


def _store_items(plan: Plan, draft: Campaign) -> None:
    screens = [screen for screen in plan.screens if not screen.items[0].pk]
    if screens and plan.campaign.has_screens:
        for number, screen in enumerate(screens, next_screen_number(plan.campaign)):
            screen.number = number
    entries = _entry_ids(plan)
    for are_controls in (False, True):  # a control points to its original, which must be there first
        items = [item for screen in screens if screen.is_control == are_controls for item in screen.items]
        for batch in batches(items):
            rows = [(draft.pk, "{}", "", *_item_values(item)) for item in batch]
            with transaction.atomic():
                insert(Item, ITEM_COLUMNS, rows)
                newest = draft.items.order_by("-pk").values_list("pk", flat=True)[: len(batch)]
                for item, pk in zip(reversed(batch), newest, strict=True):
                    item.pk = pk
                links = [(item.pk, entries[name]) for item in batch for name in item.entries]
                insert(Item.entries.through, ("item_id", "entry_id"), links)


def _item_values(item: PlannedItem) -> tuple[Any, ...]:
    return (
        *(str(item.kind), item.screen.number, item.original and item.original.pk, item.sentence),
        *(item.sentence_key, item.document, item.domain, item.source, item.sinhala, item.translation),
        json.dumps(item.references),
        None if item.initial_spans is None else json.dumps(item.initial_spans),
    )


def _entry_ids(plan: Plan) -> dict[str, int]:
    return {entry.name: entry.pk for entry in (*plan.campaign.entries.all(), *plan.new_entries)}


def _count(own: RaterList) -> None:
    own.rater.total = len(own.order)
    own.rater.practice = len(own.order) - len(real_items(own.order))


@dataclass
class _Edits:
    """The fewest writes that turn stored lists into planned ones."""

    withdrawn: list[int] = field(default_factory=list)
    in_the_way: list[int] = field(default_factory=list)  # they move, and another takes their position
    moved: list[tuple[int, int]] = field(default_factory=list)
    new: list[tuple[int, int, int, bool]] = field(default_factory=list)

    def add(self, own: RaterList) -> None:
        positions = {item: position for position, item in enumerate(own.order, 1)}
        moving = []
        for item, stored in own.stored.items():
            if item not in positions:
                if stored.position is not None:
                    self.withdrawn.append(stored.pk)
            elif positions[item] != stored.position:
                moving.append((stored, positions[item]))
        wanted = {position for _, position in moving}
        self.in_the_way += [stored.pk for stored, _ in moving if stored.position in wanted]
        self.moved += [(stored.pk, position) for stored, position in moving]
        self.new += [
            (own.rater.pk, item.pk, n, False) for item, n in positions.items() if item not in own.stored
        ]

    def write(self) -> None:
        table = connection.ops.quote_name(Assignment._meta.db_table)
        with connection.cursor() as cursor:
            for pks in batches(sorted(self.withdrawn + self.in_the_way)):
                cursor.execute(
                    f"UPDATE {table} SET position = NULL, withdrawn = TRUE "
                    f"WHERE id IN ({', '.join(['%s'] * len(pks))})",
                    pks,
                )
            for rows in batches(self.moved):
                cursor.execute(
                    f"WITH moved (pk, place) AS (VALUES {', '.join(['(%s, %s)'] * len(rows))}) "
                    f"UPDATE {table} SET position = place, withdrawn = FALSE FROM moved WHERE id = pk",
                    [number for row in rows for number in row],
                )
        insert(Assignment, ASSIGNMENT_COLUMNS, self.new)


def _recount(changed: Sequence[RaterList], totals_read: dict[int, int]) -> None:
    lists = {own.rater.pk: own for own in changed}
    raters = Rater.objects.filter(pk__in=lists)
    # Locked last, as an answer locks them, so that the two cannot wait for each other.
    totals = dict(raters.select_for_update(no_key=True).values_list("pk", "total"))
    if totals != totals_read:
        raise PlanOutdated  # a late answer joined a list
    # What was answered while the plan was being made stays in its rater's list.
    answered = Assignment.objects.filter(rater__in=lists, position=None, done=True)
    for pk, rater in answered.exclude(item__kind=Item.Kind.PRACTICE).values_list("pk", "rater"):
        lists[rater].rater.total += 1
        Assignment.objects.filter(pk=pk).update(position=lists[rater].rater.total)
    by_counts = defaultdict(list)
    for own in changed:
        by_counts[own.rater.total, own.rater.practice].append(own.rater.pk)
    for (total, practice), pks in by_counts.items():
        Rater.objects.filter(pk__in=pks).update(total=total, practice=practice)
    raters.recount_answers()
