"""A rater's open items in their own order, with nothing that tells of a system or a control."""

from evaluation.files.exports.base import Export, padded, reference_headers, score_header
from evaluation.files.exports.names import ticket
from evaluation.files.exports.records import campaign_records, counting_assignments
from evaluation.models import Criterion, Rater
from translation.common.tabular import Sheet


def rater_sheet(rater: Rater) -> Sheet:
    campaign = rater.campaign
    export = Export(campaign)
    open_items = counting_assignments(campaign).filter(rater=rater, done=False).order_by("position")
    records = list(campaign_records(campaign, open_items))
    width = max((len(record.references) for record in records), default=0) if campaign.show_references else 0
    sources = ["Singlish", "Sinhala"] if campaign.show_source else []
    asked = {"Errors": campaign.ask_errors, "Correction": campaign.ask_correction}
    answers = [*export.scales, "Notes", *(name for name in asked if asked[name])]
    blanks = [""] * len(answers)
    rows = (
        [
            ticket(r),
            *[r.source, r.sinhala][: len(sources)],
            r.translation,
            *padded(r.references, width),
            *blanks,
        ]
        for r in records
    )
    header = ["Ticket", *sources, "System_Output", *reference_headers(width), *answers]
    hints = {score_header(criterion): _hint(criterion) for criterion in export.criteria.values()}
    return Sheet(header, rows, "Ratings", export.scales, hints=hints)


def _hint(criterion: Criterion) -> str:
    points = (f"{value} {description}" for value, description in criterion.points if description)
    return "\n".join(filter(None, [criterion.question, *points]))
