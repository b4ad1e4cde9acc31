"""WMT's ranking layout: a row for each pair of outputs. A + joins the systems that shared one."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations, groupby

from evaluation.files.exports.base import Export
from evaluation.files.exports.records import Record
from evaluation.files.settings import campaign_languages
from evaluation.models import Campaign, Item
from translation.common.errors import UserError
from translation.common.language_tags import three_letter_code
from translation.common.tabular import Cell, Sheet

_HEADER = (
    *("srclang", "trglang", "srcIndex", "segmentId", "judgeID"),
    *("system1Id", "system1rank", "system2Id", "system2rank", "rankingID"),
)


def ranking_layout(export: Export) -> Sheet:
    campaign = export.campaign
    if campaign.protocol != Campaign.Protocol.RANKING:
        raise UserError("The ranking layout holds ranks, and the campaign asks for none.")
    pair = [three_letter_code(language) for language in campaign_languages(campaign)]
    rankings = list(_rankings(export))
    needed = {
        "type": any(records[0].kind != Item.Kind.SYSTEM for _, records in rankings),
        "merged": any(len(records) == 1 for _, records in rankings),
        "document": campaign.by_document,
        "domain": export.has_any("domain"),
    }
    extras = [name for name, is_needed in needed.items() if is_needed]

    def rows() -> Iterator[list[Cell]]:
        for number, (rater, records) in enumerate(rankings, 1):
            first = records[0]
            ranked = [("+".join(each.systems), each.answer.rank) for each in records]
            cells = {"type": first.kind, "merged": "", "document": first.document, "domain": first.domain}
            if len(records) == 1:  # all the systems agreed, and only their ties can show it
                ranked = [(system, first.answer.rank) for system in first.systems]
                cells["merged"] = " + ".join(first.systems)
            for one, other in combinations(ranked, 2):
                yield [*pair, first.key, first.key, rater, *one, *other, number, *map(cells.get, extras)]

    return export.sheet([*_HEADER, *extras], rows(), "Rankings", False, for_programs=True)


def _rankings(export: Export) -> Iterator[tuple[str, list[Record]]]:
    for _, own in groupby(export.records(), lambda pair: pair[0].key):
        screens = defaultdict(list)
        for record, rater in own:
            if (
                record.answer.rank
                and record.kind in (Item.Kind.SYSTEM, Item.Kind.REPEAT)
                and export.counts(record)
            ):
                screens[rater, record.screen].append(record)
        for (rater, _), records in screens.items():
            if sum(len(record.systems) for record in records) > 1:
                yield rater, sorted(records, key=lambda record: record.systems)
