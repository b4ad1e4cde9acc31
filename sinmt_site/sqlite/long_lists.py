"""SQLite takes at most 32,766 variables in a statement. A list that is one JSON value is one variable."""

import json
import re
from collections.abc import Sequence
from typing import Any

MAX_VARIABLES = 32_766
_PLACES = re.compile(r"%%|%s|\bIN \((%s(?:, %s)+)\)")


def shorten(query: str, values: Sequence[Any]) -> tuple[str, list[Any]]:
    """The same statement, with each `IN` list of numbers or strings as one value."""
    kept: list[Any] = []
    remaining = iter(values)

    def replace(place: re.Match[str]) -> str:
        if place[0] == "%%":
            return place[0]
        own = [next(remaining) for _ in range(place[0].count("%s"))]
        if place[1] and all(isinstance(value, int | str) for value in own):
            kept.append(json.dumps(own))
            return "IN (SELECT value FROM json_each(%s))"
        kept.extend(own)
        return place[0]

    return _PLACES.sub(replace, query), kept
