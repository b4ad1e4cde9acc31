"""Making what imported answers need, in bulk: their entries, raters, items and assignments."""

from collections import Counter
from collections.abc import Mapping, Sequence
from zlib import crc32

from django.db.models import Max

from evaluation.files.imports.rows import ImportedRow
from evaluation.files.imports.texts import REAL_OUTPUTS, Outputs, Sentences
from evaluation.models import Assignment, Campaign, Entry, Item, Rater
from evaluation.models.items import item_systems
from translation.files.bulk import BATCH, batches
from translation.models import Run

ItemKey = tuple[str, tuple[str, ...], str, str, int]  # id, systems, kind, a control's text, occurrence


def store_entries(campaign: Campaign, runs: Mapping[str, Run | None]) -> None:
    entries = {entry.name: entry for entry in campaign.entries.all()}
    for name, run in runs.items():
        entry = entries.get(name) or Entry(campaign=campaign, name=name)
        if entry.pk is None or entry.run_id != (run and run.pk):
            entry.run = run
            entry.save()


def assign(
    campaign: Campaign, rows: Sequence[ImportedRow], sentences: Sentences, outputs: Outputs
) -> list[int]:
    """Make an assignment for each answer, with its rater and its item where they are new."""
    raters = _raters(campaign, rows)
    items = _items(campaign, rows, sentences, outputs)
    last = Counter(
        dict(campaign.raters.values_list("pk").annotate(last=Max("assignments__position", default=0)))
    )
    assignments = [0] * len(rows)
    for batch in batches(sorted(range(len(rows)), key=lambda index: _rating_order(rows[index]))):
        made = []
        for index in batch:
            rater = raters[rows[index].rater]
            last[rater] += 1
            done = rows[index].answer.is_rated
            made.append(Assignment(rater_id=rater, item_id=items[index], position=last[rater], done=done))
        for index, assignment in zip(batch, Assignment.objects.bulk_create(made), strict=True):
            assignments[index] = assignment.pk
    return assignments


def _rating_order(each: ImportedRow) -> tuple[object, ...]:
    """By time where it is known; otherwise shuffled, in a way that the file's order has no part in."""
    moment = each.answer.rated_at.timestamp() if each.answer.rated_at else 0
    return (
        not each.answer.is_rated,
        moment,
        crc32(repr((each.rater, each.key, each.systems, each.kind)).encode()),
    )


def _raters(campaign: Campaign, rows: Sequence[ImportedRow]) -> dict[str, int]:
    known = dict(campaign.raters.values_list("name", "pk"))
    excluded = {each.rater for each in rows if each.excluded}
    names = sorted({each.rater for each in rows} - known.keys())
    new = [Rater(campaign=campaign, name=name, excluded=name in excluded) for name in names]
    return known | {rater.name: rater.pk for rater in Rater.objects.bulk_create(new, BATCH)}


def _stored_items(campaign: Campaign) -> dict[ItemKey, int]:
    systems = item_systems(campaign)
    occurrences: Counter[tuple[object, ...]] = Counter()
    items = {}
    for pk, key, kind, text in campaign.items.order_by("pk").values_list(
        "pk", "sentence_key", "kind", "translation"
    ):
        identity = (key, systems.get(pk, ()), kind, "" if kind in REAL_OUTPUTS else text)
        items[(*identity, occurrences[identity])] = pk
        occurrences[identity] += 1
    return items


def _items(
    campaign: Campaign, rows: Sequence[ImportedRow], sentences: Sentences, outputs: Outputs
) -> list[int]:
    """Each answer's item. Raters share one, but no rater has the same item twice."""
    items = _stored_items(campaign)
    held = set(Assignment.objects.filter(rater__campaign=campaign).values_list("rater__name", "item"))
    occurrences: Counter[tuple[object, ...]] = Counter()
    keys = []
    new: dict[ItemKey, ImportedRow] = {}
    for each in rows:
        identity = (
            each.key,
            each.systems,
            each.kind,
            "" if each.kind in REAL_OUTPUTS else each.row["output"],
        )
        occurrence = occurrences[each.rater, identity]
        while (each.rater, items.get((*identity, occurrence))) in held:
            occurrence += 1
        occurrences[each.rater, identity] = occurrence + 1
        keys.append((*identity, occurrence))
        if keys[-1] not in items:
            new.setdefault(keys[-1], each)
    sentence_pks = dict(campaign.corpus.sentences.values_list("key", "pk")) if campaign.corpus else {}
    entries = dict(campaign.entries.values_list("name", "pk"))
    link = Item.entries.through
    for are_controls in (False, True):  # a control points to its original, which must be there first
        for batch in batches(sorted(key for key in new if (key[2] != Item.Kind.SYSTEM) == are_controls)):
            made = [_item(campaign, new[key], sentences, outputs) for key in batch]
            for item, (key, systems, *_) in zip(made, batch, strict=True):
                item.sentence_id = sentence_pks.get(key)
                item.original_id = (
                    items.get((key, systems, Item.Kind.SYSTEM, "", 0)) if are_controls else None
                )
            items.update(zip(batch, (item.pk for item in Item.objects.bulk_create(made)), strict=True))
            link.objects.bulk_create(
                link(item_id=items[key], entry_id=entries[name]) for key in batch for name in key[1]
            )
    return [items[key] for key in keys]


def _item(campaign: Campaign, each: ImportedRow, sentences: Sentences, outputs: Outputs) -> Item:
    row, text = each.row, sentences.texts.get(each.key)
    output = outputs.texts[each.systems[0]].get(each.key, "") if each.kind in REAL_OUTPUTS else row["output"]
    references = row.all("reference") or list(text.references if text else ())
    return Item(
        campaign_id=campaign.pk,
        kind=each.kind,
        sentence_key=each.key,
        source=each.source or (text.source if text else ""),
        sinhala=row["sinhala"] or (text.sinhala if text else ""),
        translation=output,
        references=[r for r in references if each.kind != Item.Kind.REF or r != output],
    )
