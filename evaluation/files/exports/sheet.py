"""A row for each system, sentence and rater, with the texts."""

from collections.abc import Iterator
from itertools import chain

from evaluation.files.exports.base import Export, padded, reference_headers
from evaluation.files.exports.records import unassigned_records
from evaluation.models import Item
from translation.common.tabular import Cell, Sheet


def sheet_layout(export: Export) -> Sheet:
    campaign = export.campaign
    current = campaign.corpus.reference_texts() if campaign.corpus else {}
    frozen = campaign.items.exclude(kind=Item.Kind.PRACTICE).values_list("references", flat=True)
    width = max({1, *map(len, frozen.iterator()), *map(len, current.values())})

    def rows() -> Iterator[list[Cell]]:
        unassigned = unassigned_records(campaign) if export.whole else ()
        for r, rater in chain(export.records(), ((record, "") for record in unassigned)):
            # Raters may have seen only some of the references; an edited one stays as they saw it.
            now, answer = current.get(r.sentence or 0, []), r.answer
            first, *others = padded(now if set(r.references) <= set(now) else r.references, width)
            rated_at = answer.rated_at.isoformat(timespec="milliseconds") if answer.rated_at else ""
            texts = [r.key, r.source, r.sinhala, r.translation, first]
            front = [*texts, *map(answer.scores.get, export.criteria), answer.note]
            back = [rater, r.kind, "; ".join(answer.errors), answer.correction, answer.seconds, rated_at]
            extras = export.extra_cells(r).values()
            yield from ([*front, system, *back, *others, *extras] for system in r.systems)

    header = ["ID", "Singlish", "Sinhala", "System_Output", "Reference", *export.scales, "Notes"]
    header += ["System", "Rater", "Kind", "Errors", "Correction", "Seconds", "Rated_At"]
    return export.sheet(
        [*header, *reference_headers(width)[1:], *export.extras],
        rows(),
        "Judgments",
        export.needs_settings,
        scales=export.scales,
    )
