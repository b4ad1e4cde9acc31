"""What was expected for a practice item, and where the rater's answer missed it."""

from collections.abc import Sequence
from itertools import permutations
from typing import NamedTuple

from django.template.loader import render_to_string
from django.utils.safestring import SafeString

from evaluation.models import Assignment, Item, Judgment
from evaluation.questions import (
    Answer,
    Scale,
    Span,
    Spans,
    Texts,
    latest_answers,
    spans_from_json,
)
from evaluation.questions.drawing import draw_spans
from evaluation.rating.shown_items import ShownItem, marks_source, row_at, texts
from evaluation.rating.signed_in import SignedInRater


class Line(NamedTuple):
    subject: str
    expected: str
    given: str = ""
    verdict: str = ""
    missed: bool = False


def column_label(column: int, columns: int) -> str:
    return "Translation" if columns == 1 else f"Translation {chr(ord('A') + column)}"


def with_feedback(rater: SignedInRater, shown: list[ShownItem]) -> list[ShownItem]:
    """A practice row carries what is expected, so that practice needs no connection."""
    for item in shown:
        if item["practice"] and item["position"] == item["row"]:
            row = row_at(shown, item["position"])
            item["feedback"] = feedback(rater, [each["assignment"] for each in row], compare=False)
    return shown


def feedback(rater: SignedInRater, row: Sequence[int], compare: bool = True) -> SafeString:
    """HTML for a row of the rater's assignments, or nothing unless they are practice."""
    chosen = Assignment.objects.filter(pk__in=row, rater=rater.rater_id, item__kind=Item.Kind.PRACTICE)
    assignments = list(chosen.select_related("item").order_by("position"))
    if not assignments:
        return SafeString()
    stored = latest_answers(Judgment.objects.filter(assignment__in=assignments)) if compare else {}
    items, answers = [each.item for each in assignments], [stored.get(each.pk) for each in assignments]
    labels = [column_label(column, len(items)) for column in range(len(items))]
    context = {
        "compared": bool(stored),
        "columns": [_column(rater, *each) for each in zip(labels, items, answers, strict=True)],
        "wrong_order": _wrong_order(labels, items, answers),
        "explanations": dict.fromkeys(item.explanation for item in items if item.explanation),
        "is_last": assignments[-1].position == rater.practice,
    }
    return render_to_string("rating/_feedback.html", context)


def _column(rater: SignedInRater, label: str, item: Item, answer: Answer | None) -> dict[str, object]:
    lines, drawn = [], []
    expected_spans = spans_from_json(item.expected_spans)
    for question in rater.questions:
        if isinstance(question, Scale):
            lines.append(_score_line(question, item, answer))
        elif isinstance(question, Spans) and expected_spans is not None:
            own_texts = Texts(item.source, item.translation)
            expected = question.adopt(expected_spans, own_texts, marks_source(rater))
            lines += _span_lines(expected, answer.spans if answer else None, own_texts)
            marked = draw_spans(item.translation, expected, question.scheme)
            drawn = [{**text, "text": marked} for text in texts(rater.target_language, item.translation)]
    if item.expected_rank is not None:
        lines.insert(0, Line("Rank", str(item.expected_rank), str(answer.rank or "a flag") if answer else ""))
    return {"label": label, "drawn": drawn, "lines": lines}


def _score_line(scale: Scale, item: Item, answer: Answer | None) -> Line:
    lowest, highest = fair = item.expected.get(str(scale.criterion_id)) or (scale.lowest, scale.highest)
    line = Line(scale.name, " to ".join(dict.fromkeys(map(str, fair))))
    if answer is None:
        return line
    if (score := scale.value(answer)) is None:
        return line._replace(given="a flag")
    if lowest <= score <= highest:
        return line._replace(given=f"{score:g}", verdict="in range")
    return line._replace(given=f"{score:g}", verdict="too low" if score < lowest else "too high", missed=True)


def _span_lines(expected: Sequence[Span], given: Sequence[Span] | None, own_texts: Texts) -> list[Line]:
    if not expected and not given:
        return [Line("Errors", "none") if given is None else Line("Errors", "none", "none", "right")]
    lines = []
    for span in expected:
        line = Line(span.quoted(*own_texts), span.label)
        lines.append(line if given is None else _compared(line, span, given))
    for span in given or ():
        if not any(_overlap(span, other) for other in expected):
            lines.append(Line(span.quoted(*own_texts), "no mark", span.label, "not an error", missed=True))
    return lines


def _compared(line: Line, expected: Span, given: Sequence[Span]) -> Line:
    def differences(span: Span) -> list[str]:
        return [
            name
            for name in ("severity", "category")
            if getattr(expected, name) and getattr(span, name) != getattr(expected, name)
        ]

    found = [span for span in given if _overlap(span, expected)]
    if not found:
        return line._replace(given="no mark", verdict="missed", missed=True)
    closest = min(found, key=lambda span: len(differences(span)))
    if wrong := differences(closest):
        return line._replace(given=closest.label, verdict=f"other {' and '.join(wrong)}", missed=True)
    return line._replace(given=closest.label, verdict="found")


def _overlap(one: Span, other: Span) -> bool:
    if one.start is None or one.end is None or other.start is None or other.end is None:
        # An omission can be marked either way.
        return all(span.start is None or span.side == "source" for span in (one, other))
    return one.side == other.side and one.start < other.end and other.start < one.end


def _wrong_order(labels: Sequence[str], items: Sequence[Item], answers: Sequence[Answer | None]) -> list[str]:
    """Pairs, not numbers: ranks 1, 3, 3 say the same as 1, 2, 2."""
    ranked = [
        (label, item.expected_rank, answer.rank)
        for label, item, answer in zip(labels, items, answers, strict=True)
        if item.expected_rank and answer and answer.rank
    ]
    misses = []
    for (label, expected, given), (other, other_expected, other_given) in permutations(ranked, 2):
        if expected < other_expected and given >= other_given:
            misses.append(f"{label} should rank above {other}.")
        elif expected == other_expected and given < other_given:
            misses.append(f"{label} and {other} should tie.")
    return misses
