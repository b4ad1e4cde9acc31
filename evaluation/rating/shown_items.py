"""Items as one rater may see them: no system, no kind, and nothing that the campaign hides.

A screen is one translation, a document, or several systems' outputs. A row is one sentence of a screen with
its translations, which are answered together. Items always come in whole screens.
"""

import json
from collections.abc import Sequence
from itertools import groupby
from typing import Any, NamedTuple, NotRequired, TypedDict

from django.db import connection

from evaluation.models import Judgment
from evaluation.questions import Answer, Spans, Texts, latest_answers, spans_from_json
from evaluation.rating.forms import filled_in
from evaluation.rating.signed_in import SignedInRater
from translation.common.languages import text_language

# How many open sentences a browser holds, and so how many can be rated with the network cut.
ITEMS_AHEAD = 20
MAX_ITEMS_AHEAD = 5 * ITEMS_AHEAD

_OWN = """
    FROM evaluation_assignment assignment
    JOIN evaluation_item item ON item.id = assignment.item_id
    WHERE assignment.rater_id = %s
"""
_ITEMS = f"""
    SELECT assignment.id, assignment.position, assignment.done, item.screen, item.sentence_key, item.document,
           item.source, item.sinhala, item.translation, item."references", item.initial_spans {_OWN}
"""
# "NOT done" is worded as the partial index is, so that answered rows are never scanned.
_OPEN = _ITEMS + "AND assignment.position > %s AND NOT assignment.done ORDER BY assignment.position LIMIT %s"
_BETWEEN = _ITEMS + "AND assignment.position BETWEEN %s AND %s ORDER BY assignment.position"
_OF = _ITEMS + "AND assignment.id = %s"
_OTHER_SCREEN = f"SELECT assignment.position {_OWN} AND (item.screen IS NULL OR item.screen <> %s) "
_BEFORE = _OTHER_SCREEN + "AND assignment.position < %s ORDER BY assignment.position DESC LIMIT 1"
_AFTER = _OTHER_SCREEN + "AND assignment.position > %s ORDER BY assignment.position LIMIT 1"


class StoredItem(NamedTuple):
    assignment: int
    position: int  # None for a withdrawn one, which only `items_of` gives
    done: bool
    screen: int | None
    sentence_key: str
    document: str
    source: str
    sinhala: str
    translation: str
    references: str  # JSON, as are the spans
    initial_spans: str | None


class Text(TypedDict):
    text: str
    lang: str
    dir: str


class ShownItem(TypedDict):
    assignment: int
    position: int
    row: int  # the position of the first item of its row
    screen: int  # and of its screen
    title: str
    practice: bool
    source: list[Text]
    translation: list[Text]
    references: list[Text]
    saved: NotRequired[str]  # the form's fields for its answer
    initial: NotRequired[str]  # and for an open item that starts with spans
    neighbours: NotRequired[bool]
    feedback: NotRequired[str]  # HTML, for the first item of a practice row


def open_items(rater: SignedInRater, after: int = 0, count: int = ITEMS_AHEAD) -> list[ShownItem]:
    """The screens of the next open items."""
    if after >= rater.total or not count:
        return []
    count = min(count, MAX_ITEMS_AHEAD)
    found = _stored(rater, _OPEN, after, count + max(0, rater.practice - after))
    # Someone who has answered every real item, on a sheet, has no need of practice.
    if not found or found[-1].position <= rater.practice < rater.total:
        return []
    screens = _screens(_whole_screens(rater, found[:count]))
    return show(rater, [item for screen in screens if not all(s.done for s in screen) for item in screen])


def screen_at(rater: SignedInRater, position: int) -> list[ShownItem]:
    found = _stored(rater, _BETWEEN, position, position) if position <= rater.total else []
    return show(rater, _whole_screens(rater, found)) if found else []


def items_of(rater: SignedInRater, assignments: Sequence[int]) -> list[StoredItem]:
    return [item for assignment in assignments for item in _stored(rater, _OF, assignment)]


def row_at(screen: Sequence[ShownItem], position: int) -> list[ShownItem]:
    row = next((item["row"] for item in screen if item["position"] == position), None)
    return [item for item in screen if item["row"] == row]


def item_title(rater: SignedInRater, position: int, count: int = 1) -> str:
    word, total = "Practice", rater.practice
    if position > rater.practice:
        word = "Item" if count == 1 else "Items"
        position, total = position - rater.practice, rater.total - rater.practice
    numbers = position if count == 1 else f"{position}–{position + count - 1}"
    return f"{word} {numbers} of {total}"


def texts(language: str, *strings: str) -> list[Text]:
    found = [(text, *text_language(language, text)) for text in strings if text.strip()]
    return [{"text": text, "lang": lang, "dir": direction} for text, lang, direction in found]


def marks_source(rater: SignedInRater) -> bool:
    """MQM's errors may be marked on the source too."""
    return bool(rater.show_source) and any(
        isinstance(question, Spans) and question.scheme.categories for question in rater.questions
    )


def show(rater: SignedInRater, stored: Sequence[StoredItem]) -> list[ShownItem]:
    answers = {}
    if done := [item.assignment for item in stored if item.done]:
        answers = latest_answers(Judgment.objects.filter(assignment__in=done))
    shown = []
    for screen in _screens(stored):
        rows = [list(row) for _, row in groupby(screen, lambda item: item.sentence_key)]
        for number, row in enumerate(rows, 1):
            title = item_title(rater, row[0].position, len(row))
            if len(rows) > 1:
                title = f"Sentence {number} of {len(rows)}"
            for item in row:
                shown.append(each := _shown(rater, item, row[0].position, screen[0].position, title))
                if item.assignment in answers:
                    each["saved"] = filled_in(rater.questions, answers[item.assignment]).urlencode()
                elif item.initial_spans:
                    each["initial"] = _initial_fields(rater, item, json.loads(item.initial_spans))
                if item.document and len(rows) == 1 and not each["practice"]:
                    each["neighbours"] = True
    return shown


def _shown(rater: SignedInRater, item: StoredItem, row: int, screen: int, title: str) -> ShownItem:
    sources = dict.fromkeys([item.source, item.sinhala]) if rater.show_source else ()
    return {
        "assignment": item.assignment,
        "position": item.position,
        "row": row,
        "screen": screen,
        "title": title,
        "practice": item.position <= rater.practice,
        "source": texts(rater.source_language, *sources),
        "translation": texts(rater.target_language, item.translation),
        "references": texts(
            rater.target_language, *json.loads(item.references) if rater.show_references else ()
        ),
    }


def _initial_fields(rater: SignedInRater, item: StoredItem, stored_spans: Any) -> str:
    spans, own_texts = spans_from_json(stored_spans) or (), Texts(item.source, item.translation)
    for question in rater.questions:
        if isinstance(question, Spans) and spans:
            answer = Answer(spans=question.adopt(spans, own_texts, marks_source(rater)))
            return filled_in([question], answer).urlencode()
    return ""


def _screens(stored: Sequence[StoredItem]) -> list[list[StoredItem]]:
    def screen(item: StoredItem) -> int:
        return -item.assignment if item.screen is None else item.screen

    return [list(items) for _, items in groupby(stored, screen)]


def _whole_screens(rater: SignedInRater, some: list[StoredItem]) -> list[StoredItem]:
    if all(item.screen is None for item in some):
        return some
    first, last = _edge(rater, some[0], _BEFORE, -1), _edge(rater, some[-1], _AFTER, 1)
    return _stored(rater, _BETWEEN, first, last)


def _edge(rater: SignedInRater, item: StoredItem, query: str, step: int) -> int:
    """The position at which the item's screen begins, or ends."""
    if item.screen is None:
        return item.position
    with connection.cursor() as cursor:
        cursor.execute(query, [rater.rater_id, item.screen, item.position])
        if beyond := cursor.fetchone():
            return int(beyond[0]) - step
    return 1 if step < 0 else max(rater.total, item.position)


def _stored(rater: SignedInRater, query: str, *parameters: int) -> list[StoredItem]:
    with connection.cursor() as cursor:
        cursor.execute(query, [rater.rater_id, *parameters])
        return list(map(StoredItem._make, cursor.fetchall()))
