"""An item as one rater may see it: no system, no kind, and nothing that the campaign hides."""

import json
import re
from typing import TypedDict

from django.db import connection

from evaluation.rating.signed_in import SignedInRater

# How many open items a browser holds, and so how many can be rated with the network cut.
CARDS_AHEAD = 20

_SINHALA = re.compile(r"[\W\d]*[\u0d80-\u0dff]")
_CARDS = """
    SELECT assignment.id, assignment.position, item.source, item.sinhala, item.translation, item."references"
    FROM evaluation_assignment assignment
    JOIN evaluation_item item ON item.id = assignment.item_id
    WHERE assignment.rater_id = %s
"""
# "NOT done" is worded as the partial index is, so that answered rows are never scanned.
_OPEN = _CARDS + "AND assignment.position > %s AND NOT assignment.done ORDER BY assignment.position LIMIT %s"
_AT = _CARDS + "AND assignment.position = %s"
_OF = _CARDS + "AND assignment.id = %s"


class Text(TypedDict):
    text: str
    lang: str


class ShownItem(TypedDict):
    assignment: int
    position: int
    title: str
    practice: bool
    source: list[Text]
    translation: list[Text]
    references: list[Text]


def open_cards(seat: SignedInRater, after: int = 0, count: int = CARDS_AHEAD) -> list[ShownItem]:
    return _cards(seat, _OPEN, after, min(count, CARDS_AHEAD)) if after < seat.total else []


def card_at(seat: SignedInRater, position: int) -> ShownItem | None:
    return next(iter(_cards(seat, _AT, position)), None) if position <= seat.total else None


def card_of(seat: SignedInRater, assignment_id: int) -> ShownItem | None:
    return next(iter(_cards(seat, _OF, assignment_id)), None)


def title(seat: SignedInRater, position: int) -> str:
    if position <= seat.practice:
        return f"Practice {position} of {seat.practice}"
    return f"Item {position - seat.practice} of {seat.total - seat.practice}"


def texts(*strings: str) -> list[Text]:
    return [Text(text=text, lang="si" if _SINHALA.match(text) else "") for text in strings if text.strip()]


def _cards(seat: SignedInRater, query: str, *parameters: int) -> list[ShownItem]:
    with connection.cursor() as cursor:
        cursor.execute(query, [seat.rater_id, *parameters])
        rows = cursor.fetchall()
    return [
        ShownItem(
            assignment=assignment,
            position=position,
            title=title(seat, position),
            practice=position <= seat.practice,
            source=texts(*dict.fromkeys([source, sinhala])) if seat.show_source else [],
            translation=texts(translation),
            references=texts(*json.loads(references)) if seat.show_references else [],
        )
        for assignment, position, source, sinhala, translation, references in rows
    ]
