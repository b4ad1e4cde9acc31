"""What the rating form's template needs, for a rater's page and for an instructor's preview."""

from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import Any

from django.http import QueryDict

from evaluation.models import Campaign, Criterion
from evaluation.questions import Question, Scale
from evaluation.questions.base import MAX_TEXT_LENGTH
from evaluation.rating.feedback import column_label
from evaluation.rating.forms import column_prefix
from evaluation.rating.shown_items import ShownItem, marks_source
from evaluation.rating.signed_in import SignedInRater

ROWS_EACH_WAY = 5  # of a document, without JavaScript. The script shows them all.


def starting_fields(row: Sequence[ShownItem]) -> list[QueryDict]:
    columns = [QueryDict(item.get("saved") or item.get("initial"), mutable=True) for item in row]
    for item, fields in zip(row, columns, strict=True):
        fields["replaces"] = item.get("saved", "")
    return columns


def form_context(
    rater: SignedInRater,
    campaign: Campaign,
    criteria: Iterable[Criterion],
    row: Sequence[ShownItem],
    fields: Sequence[QueryDict],
    revealed: bool,
) -> dict[str, Any]:
    by_id = {criterion.pk: criterion for criterion in criteria}
    first = rater.asked_first
    concealed = bool(first) and not revealed

    def asked(questions: Iterable[Question], column: int) -> list[dict[str, Any]]:
        return [
            {
                "question": question,
                "criterion": by_id[question.criterion_id] if isinstance(question, Scale) else None,
                "field": column_prefix(column) + question.field,
                "given": (given := fields[column].get(question.field, "")),
                "locked": question in first and revealed and bool(given),
            }
            for question in questions
        ]

    columns = [
        {
            "item": item,
            "label": column_label(column, len(row)),
            "prefix": column_prefix(column),
            "form": own,
            "first_questions": asked(first, column),
            "questions": asked((each for each in rater.questions if each not in first), column),
            "error_tags": _error_tags(campaign, own.getlist("errors")),
            "has_details": any(own.get(name) for name in ("note", "errors", "correction", "flag")),
        }
        for column, (item, own) in enumerate(zip(row, fields, strict=True))
    ]
    return {
        "item": row[0],
        "visible": None if concealed else row[0],
        "columns": columns,
        "kinds": dict.fromkeys(question.kind for question in rater.questions),
        "side_by_side": campaign.side_by_side or campaign.protocol == Campaign.Protocol.RANKING,
        "marks_source": marks_source(rater),
        "has_scales": bool(by_id),
        "has_first": bool(first),
        "concealed": concealed,
        "can_flag": campaign.show_source or campaign.show_references,
        "flag": fields[0].get("flag", ""),
        "max_length": MAX_TEXT_LENGTH,
    }


def _error_tags(campaign: Campaign, chosen: Sequence[str]) -> list[tuple[str, bool]]:
    offered = campaign.error_tags if campaign.ask_errors else []
    return [(tag, tag in chosen) for tag in dict.fromkeys([*offered, *chosen])]


def document_context(rater: SignedInRater, screen: Sequence[ShownItem], current: int) -> dict[str, Any]:
    """The sentences before and after the row at that position."""
    before: list[dict[str, Any]] = []
    after: list[dict[str, Any]] = []
    for position, items in groupby(screen, lambda item: item["row"]):
        row = list(items)
        done = all("saved" in item for item in row)
        sentence = {
            "position": position,
            "title": row[0]["title"],
            "done": done,
            "source": row[0]["source"] if done or not rater.asked_first else [],
            "translations": [item["translation"] for item in row],
        }
        if position != current:
            (before if position < current else after).append(sentence)
    return {"before": before[-ROWS_EACH_WAY:], "after": after[:ROWS_EACH_WAY]}
