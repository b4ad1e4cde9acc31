"""An item as one rater may see it: no system, no kind, and nothing that the campaign hides."""

import json
import re
from typing import TypedDict

from django.db import connection

from evaluation.rating.signed_in import SignedInRater

# How many open items a browser holds, and so how many can be rated with the network cut.
ITEMS_AHEAD = 20

_SINHALA = re.compile(r"[\W\d]*[\u0d80-\u0dff]")
_ITEMS = """
    SELECT assignment.id, assignment.position, item.source, item.sinhala, item.translation, item."references"
    FROM evaluation_assignment assignment
    JOIN evaluation_item item ON item.id = assignment.item_id
    WHERE assignment.rater_id = %s
"""
# "NOT done" is worded as the partial index is, so that answered rows are never scanned.
_OPEN = _ITEMS + "AND assignment.position > %s AND NOT assignment.done ORDER BY assignment.position LIMIT %s"
_AT = _ITEMS + "AND assignment.position = %s"
_OF = _ITEMS + "AND assignment.id = %s"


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


def open_items(signed_in: SignedInRater, after: int = 0, count: int = ITEMS_AHEAD) -> list[ShownItem]:
    return _items(signed_in, _OPEN, after, min(count, ITEMS_AHEAD)) if after < signed_in.total else []


def item_at(signed_in: SignedInRater, position: int) -> ShownItem | None:
    return next(iter(_items(signed_in, _AT, position)), None) if position <= signed_in.total else None


def item_of(signed_in: SignedInRater, assignment_id: int) -> ShownItem | None:
    return next(iter(_items(signed_in, _OF, assignment_id)), None)


def title(signed_in: SignedInRater, position: int) -> str:
    if position <= signed_in.practice:
        return f"Practice {position} of {signed_in.practice}"
    return f"Item {position - signed_in.practice} of {signed_in.total - signed_in.practice}"


def texts(*strings: str) -> list[Text]:
    return [Text(text=text, lang="si" if _SINHALA.match(text) else "") for text in strings if text.strip()]


def _items(signed_in: SignedInRater, query: str, *parameters: int) -> list[ShownItem]:
    with connection.cursor() as cursor:
        cursor.execute(query, [signed_in.rater_id, *parameters])
        rows = cursor.fetchall()
    return [
        ShownItem(
            assignment=assignment,
            position=position,
            title=title(signed_in, position),
            practice=position <= signed_in.practice,
            source=texts(*dict.fromkeys([source, sinhala])) if signed_in.show_source else [],
            translation=texts(translation),
            references=texts(*json.loads(references)) if signed_in.show_references else [],
        )
        for assignment, position, source, sinhala, translation, references in rows
    ]
