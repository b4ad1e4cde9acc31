"""Items and assignments in bulk. A large plan has too many for model instances, which would hold the
database's write lock ten times as long."""

import json
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any, Self

from django.db import connection
from django.db.models import Model

from evaluation.models import Assignment, Campaign, Item
from evaluation.planning import Screen


@dataclass(eq=False, slots=True)
class PlannedItem:
    """An item, light enough to plan with. `pk` is 0 until it is stored."""

    sentence: int | None
    sentence_key: str
    source: str
    sinhala: str
    translation: str
    references: list[str]
    kind: str = Item.Kind.SYSTEM
    pk: int = 0
    entries: tuple[int, ...] = ()
    original: "PlannedItem | None" = None

    @property
    def screen(self) -> Screen:
        return Screen(self.sentence_key, self.entries)

    def copy_as(self, kind: str, translation: str, references: list[str]) -> Self:
        return replace(self, kind=kind, translation=translation, references=references, original=self, pk=0)


def load_items(campaign: Campaign) -> dict[int, PlannedItem]:
    entries = defaultdict(list)
    links = Item.entries.through.objects.filter(item__campaign=campaign).order_by("entry")
    for item, entry in links.values_list("item", "entry"):
        entries[item].append(entry)
    stored = campaign.items.order_by("pk")
    rows = stored.values_list(
        "sentence", "sentence_key", "source", "sinhala", "translation", "references", "kind", "pk"
    )
    items = {row[-1]: PlannedItem(*row, tuple(entries[row[-1]])) for row in rows}
    for pk, original in stored.exclude(original=None).values_list("pk", "original"):
        items[pk].original = items[original]
    return items


def store_items(campaign: Campaign, items: Sequence[PlannedItem]) -> None:
    """Store new items and fill in their `pk`. The caller has the campaign to itself, in a transaction."""
    constants = (campaign.pk, "{}", "")
    _insert(
        Item,
        "campaign_id expected explanation kind original_id sentence_id sentence_key source sinhala "
        "translation references",
        (
            (
                *constants,
                str(item.kind),
                item.original and item.original.pk,
                item.sentence,
                item.sentence_key,
                item.source,
                item.sinhala,
                item.translation,
                json.dumps(item.references),
            )
            for item in items
        ),
    )
    newest = campaign.items.order_by("-pk").values_list("pk", flat=True)[: len(items)]
    for item, pk in zip(reversed(items), newest, strict=True):
        item.pk = pk
    links = ((item.pk, entry) for item in items for entry in item.entries)
    _insert(Item.entries.through, "item_id entry_id", links)


def store_assignments(rows: Iterable[tuple[int, int, int]]) -> None:
    """Each row is a rater, an item and a position. Ids rise in the rows' order, and raters may see ids."""
    _insert(Assignment, "rater_id item_id position done", ((*row, False) for row in rows))


def store_positions(positions: Sequence[tuple[int, int]]) -> None:
    """Each row is an assignment and its new position."""
    table = connection.ops.quote_name(Assignment._meta.db_table)
    with connection.cursor() as cursor:
        # Out of the way first: no two of a rater's items may share a position, even for a moment.
        for shift in (10**9, 0):
            cursor.executemany(
                f"UPDATE {table} SET position = %s WHERE id = %s",
                [(position + shift, pk) for pk, position in positions],
            )


def _insert(model: type[Model], columns: str, rows: Iterable[Sequence[Any]]) -> None:
    quote = connection.ops.quote_name
    names = [quote(column) for column in columns.split()]
    marks = ", ".join(["%s"] * len(names))
    with connection.cursor() as cursor:
        cursor.executemany(
            f"INSERT INTO {quote(model._meta.db_table)} ({', '.join(names)}) VALUES ({marks})", list(rows)
        )
