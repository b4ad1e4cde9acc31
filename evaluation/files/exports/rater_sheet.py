"""A rater's open items in their own order, with nothing that tells of a system or a control."""

from evaluation.files.exports.base import Export, padded, reference_headers, score_header
from evaluation.files.exports.names import ticket
from evaluation.files.exports.records import Record, campaign_records, counting_assignments
from evaluation.files.spans import MISSING, NO_ERRORS
from evaluation.models import Criterion, Rater
from evaluation.models.error_scheme import ErrorScheme
from evaluation.questions.ranking import MAX_RANK
from translation.common.tabular import Cell, Sheet


def rater_sheet(rater: Rater) -> Sheet:
    campaign = rater.campaign
    export = Export(campaign)
    campaign.raters.filter(pk=rater.pk).mark_started()
    open_items = counting_assignments(campaign).filter(rater=rater, done=False, withdrawn=False)
    records = list(campaign_records(campaign, open_items.order_by("position")))
    width = max((len(record.references) for record in records), default=0) if campaign.show_references else 0
    sources = ["Singlish", "Sinhala"] if campaign.show_source else []
    first = [name for name in ("Spans", "Rank") if name in export.extras]
    asked = {"Errors": campaign.ask_errors, "Correction": campaign.ask_correction}
    answers = [*first, *export.scales, "Notes", *(name for name in asked if asked[name])]
    # Translations that are to be compared, or read as one document, share a number.
    screens: dict[tuple[int | None, str], int] = {}
    grouped = ["Screen"] if campaign.side_by_side or campaign.by_document else []

    def row(r: Record) -> list[Cell]:
        screen = screens.setdefault((r.screen, r.key if campaign.side_by_side else ""), len(screens) + 1)
        texts = [*[r.source, r.sinhala][: len(sources)], r.translation, *padded(r.references, width)]
        return [ticket(r), *[screen][: len(grouped)], *texts, *[""] * len(answers)]

    header = ["Ticket", *grouped, *sources, "System_Output", *reference_headers(width), *answers]
    hints = {score_header(criterion): _hint(criterion) for criterion in export.criteria.values()}
    hints["Rank"] = "Among the rows of one screen, 1 is the best. Equally good ones share a number."
    hints["Spans"] = _spans_hint(campaign.scheme)
    return Sheet(header, map(row, records), "Ratings", export.scales | {"Rank": (1, MAX_RANK)}, hints=hints)


def _spans_hint(scheme: ErrorScheme) -> str:
    severity, category = next(iter(scheme.severities)), "".join(f" {name}" for name in scheme.categories[:1])
    return (
        f'One error a line, as in "{severity}{category}: the wrong words". For an omission, put {MISSING} '
        f'for the words. With no errors, write "{NO_ERRORS}". Severities: {", ".join(scheme.severities)}.'
    )


def _hint(criterion: Criterion) -> str:
    points = (f"{value} {description}" for value, description in criterion.points if description)
    return "\n".join(filter(None, [criterion.question, *points]))
