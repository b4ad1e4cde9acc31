"""`import_spans`: errors that items open with, already marked, for their raters to correct."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from evaluation.campaigns.controls import spans_for_copy
from evaluation.campaigns.drafts import lock
from evaluation.campaigns.settings import refuse_if_begun
from evaluation.files.imports.layouts import read_judgments
from evaluation.files.imports.layouts.columns import Known
from evaluation.files.imports.protocol import in_scheme
from evaluation.files.imports.rows import ImportedRow, read_rows
from evaluation.files.spans import placed
from evaluation.models import Campaign, Item
from evaluation.models.items import item_systems
from evaluation.questions import Answer, InvalidAnswer, Span, Spans, Texts, spans_from_json, spans_to_json
from translation.common.errors import UserError
from translation.common.import_result import Action, ImportResult, counted
from translation.common.tabular import FileError, Source, Table, quote, same_text
from translation.common.tabular.ids import KnownIds
from translation.files.bulk import short_write

_TOO_LATE = "The spans that items start with"


def import_spans(
    campaign: Campaign, source: Source, *, language_pair: str = "", dry_run: bool = False
) -> ImportResult:
    if not campaign.asks_spans:
        raise UserError(
            f'The campaign "{campaign}" asks for no error spans. Its protocol must be esa or mqm.'
        )
    refuse_if_begun(campaign, _TOO_LATE)
    items, systems = list(campaign.items.exclude(kind=Item.Kind.PRACTICE)), item_systems(campaign)
    names = sorted({name for own in systems.values() for name in own})
    known = Known([], names, [], {item.sentence_key: item.document for item in items}, {"rater", "corpus"})
    table = read_judgments(source, known, language_pair).table
    outcome = ImportResult.of(table, "Items", list_changes=False)
    if not any("spans" in row for row in table):
        raise FileError(
            f'{table.name} has no "spans" column. Say which column holds them (--column HEADER=spans).'
        )
    if not any(row["system"] for row in table) and len(names) > 1:
        raise FileError(f'{table.name} has no "system" column, and the campaign has several systems.')
    only = "" if any(row["system"] for row in table) else names[0]
    rows = read_rows(table, {}, only, "nobody", known, campaign.error_tags, None)
    spans = _spans_by_item(table, campaign, rows, items, systems)
    table.faults.raise_if_any()
    changed = []
    by_pk = {item.pk: item for item in items}
    for item in items:
        original = by_pk[item.original_id or item.pk]
        if original.pk not in spans:
            continue
        # A control without its original's spans would stand out.
        new = spans_for_copy(spans_to_json(spans[original.pk]), original.translation, item.translation)
        old, item.initial_spans = item.initial_spans, new
        if old != new:
            changed.append(item)
        if item is original:
            subject = f"{item.sentence_key}, {' + '.join(systems[item.pk])}"
            action: Action = "added" if old is None else "changed"
            if old == new:
                action = "skipped"
            outcome.count(
                action, subject, _describe(item, spans[item.pk]), _describe(item, spans_from_json(old) or ())
            )
    if outcome.changed:
        outcome.replaces.append(f"the spans of {counted(outcome.changed, 'item')}")
    if not dry_run:
        with short_write():
            lock(campaign)
            refuse_if_begun(campaign, _TOO_LATE)
            Item.objects.bulk_update(changed, ["initial_spans"], batch_size=200)
    return outcome


def _spans_by_item(
    table: Table,
    campaign: Campaign,
    rows: Sequence[ImportedRow],
    items: Sequence[Item],
    systems: dict[int, tuple[str, ...]],
) -> dict[int, tuple[Span, ...]]:
    """Several rows of one item add up. A campaign may hold only a sample of the file's sentences."""
    originals = defaultdict(list)
    for item in (item for item in items if item.kind == Item.Kind.SYSTEM):
        for system in systems.get(item.pk, ()):
            originals[item.sentence_key, system].append(item)
    keys, question = KnownIds(key for key, _ in originals), Spans(campaign.scheme)
    by_source = {item.source: item.sentence_key for item in items}
    spans: dict[int, dict[Span, None]] = {}
    unmatched = 0
    for each in (each for each in rows if each.marks is not None and each.kind == Item.Kind.SYSTEM):
        key = keys.find(each.key) if each.key else by_source.get(each.source)
        own = [item for system in each.systems for item in originals.get((key or "", system), ())]
        unmatched += not own
        for item in own:
            texts = Texts(item.source, item.translation)
            if each.row["output"] and not same_text(each.row["output"], item.translation):
                table.fault(
                    each.row, "output", f"The campaign has another output: {quote(item.translation)}."
                )
            try:
                new = in_scheme(
                    [
                        placed(mark, Texts(each.source, each.row["output"]), texts)
                        for mark in each.marks or ()
                    ],
                    campaign.scheme,
                )
                if not campaign.scheme.categories:
                    new = tuple(replace(span, category="") for span in new)
                question.check(Answer(spans=new), texts)
                spans.setdefault(item.pk, {}).update(dict.fromkeys(new))
            except InvalidAnswer as error:
                table.fault(each.row, "spans", str(error))
    if unmatched:
        table.notices.append(
            f"Left out {counted(unmatched, 'row')} whose id and system are no item of the campaign."
        )
    return {pk: Answer(spans=tuple(own)).spans or () for pk, own in spans.items()}


def _describe(item: Item, spans: Sequence[Span]) -> str:
    return "; ".join(
        f"{span.severity}: {span.marked(item.source, item.translation) or 'missing'}" for span in spans
    )
