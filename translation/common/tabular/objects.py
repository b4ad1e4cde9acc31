"""Reading JSON and JSON Lines. Numbers keep their digits as written."""

import json
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import Any

from translation.common.tabular import limits
from translation.common.tabular.decoding import unify_line_endings
from translation.common.tabular.faults import FileError, over_limit, quote
from translation.common.tabular.headers import Headers
from translation.common.tabular.markup import Fields
from translation.common.tabular.table import Record

_STRING = re.compile(r'"(?:[^"\\]++|\\.)*+"?', re.DOTALL)
_NOT_BRACKETS = re.compile(r"[^\[\]{}]+")
_SURROGATE = re.compile("[\ud800-\udfff]")
_SPACE = re.compile(r"\s*")
_MAX_VALUES = limits.CELLS // 2  # a JSON value costs twice a cell's memory


class _Object(tuple[tuple[str, Any], ...]):
    """An object as its pairs, so that a repeated key is not lost."""

    __slots__ = ()


def read_objects(file_name: str, text: str, headers: Headers) -> tuple[str, list[Fields]]:
    """The format in words, and each object's fields."""
    _check_size(file_name, text)
    values = list(_parse(file_name, text))
    objects = _unwrap(values[0], headers) if len(values) == 1 else values
    rows = [_fields(file_name, number, value) for number, value in enumerate(objects, 1)]
    return "JSON" if len(values) == 1 else "JSON Lines", rows


def _check_size(file_name: str, text: str) -> None:
    if text.count("\n{") > limits.ROWS:
        raise over_limit(file_name, limits.ROWS, "rows")
    if text.count('"') > 8 * _MAX_VALUES:
        raise over_limit(file_name, _MAX_VALUES, "values")
    skeleton = _STRING.sub("", text)
    if skeleton.count(",") + skeleton.count("[") + skeleton.count("{") > _MAX_VALUES:
        raise over_limit(file_name, _MAX_VALUES, "values")
    depths = accumulate(1 if bracket in "[{" else -1 for bracket in _NOT_BRACKETS.sub("", skeleton))
    if any(depth > limits.NESTING for depth in depths):
        raise over_limit(file_name, limits.NESTING, "levels of nesting")


def _parse(file_name: str, text: str) -> Iterator[Any]:
    # pandas writes NaN for an empty cell.
    decoder = json.JSONDecoder(
        object_pairs_hook=_Object,
        parse_int=str,
        parse_float=str,
        parse_constant=lambda name: None if name == "NaN" else name,
        strict=False,
    )
    position = 0
    for _ in range(limits.ROWS + 1):
        space = _SPACE.match(text, position)
        position = space.end() if space else position
        if position == len(text):
            return
        try:
            value, position = decoder.raw_decode(text, position)
        except json.JSONDecodeError as error:
            place = f"line {error.lineno}, column {error.colno}"
            raise FileError(f"{file_name} is not valid JSON at {place}: {error.msg}.") from error
        yield value
    raise over_limit(file_name, limits.ROWS, "rows")


def _unwrap(value: Any, headers: Headers) -> Sequence[Any]:
    """The rows of a list, of {"sentences": [...]}, of columns, of one row, or of {"පොත": {...}}."""
    if not isinstance(value, _Object):
        return value if isinstance(value, list) else [value]
    lists: list[list[Any]] = [item for _, item in value if _holds_objects(item)]
    if len(lists) == 1 and not any(isinstance(item, _Object) and _is_row(item, headers) for _, item in value):
        return lists[0]
    if not _is_row(value, headers):
        key, *others = [column.name for column in headers.columns] or ["key", "value"]
        return [
            _Object([(key, name), *(entry if isinstance(entry, _Object) else [("".join(others[:1]), entry)])])
            for name, item in value
            for entry in (item if _holds_objects(item) else [item])
        ]
    if all(isinstance(item, _Object) for _, item in value):  # pandas' default: {"id": {"0": ...}}
        rows = defaultdict(list)
        for name, column in value:
            for index, cell in column:
                rows[index].append((name, cell))
        return [_Object(pairs) for pairs in rows.values()]
    return [value]


def _holds_objects(value: Any) -> bool:
    return isinstance(value, list) and bool(value) and isinstance(value[0], _Object)


def _is_row(value: _Object, headers: Headers) -> bool:
    return len(value) <= limits.COLUMNS and headers.score([name for name, _ in value])[0]


def _fields(file_name: str, number: int, value: Any) -> Fields:
    if not isinstance(value, _Object):
        raise FileError(
            f'{file_name}, row {number}: each row must be an object, such as {{"source": "..."}}.'
        )
    fields: Fields = {}
    for name, item in value:
        if name in fields:
            raise FileError(f"{file_name}, row {number}: {quote(name)} is given twice.")
        texts = [_text(part) for part in item] if isinstance(item, list) else [_text(item)]
        if _SURROGATE.search(name + "".join(texts)):
            raise FileError(f"{file_name}, row {number}: a \\u escape is only half of a character.")
        fields[name] = texts if isinstance(item, list) else texts[0]
    return fields


def _text(value: Any) -> str:
    if isinstance(value, _Object):  # {"plural": "පැති"} in the notation of a lexeme's forms
        return "; ".join(f"{name}={_text(item)}" for name, item in value)
    if isinstance(value, list):
        return ",".join(map(_text, value))
    if isinstance(value, bool):
        return str(value).lower()
    return "" if value is None else unify_line_endings(value)


def as_records(file_name: str, rows: list[Fields]) -> Iterator[Record]:
    """A header, then the rows. A list fills numbered columns: reference, reference2 ..."""
    widths: dict[str, int] = {}
    for row in rows:
        for name, value in row.items():
            widths[name] = max(widths.get(name, 1), len(value) if isinstance(value, list) else 1)
    if not rows:
        raise FileError(f"{file_name} is empty.")
    if sum(widths.values()) > limits.COLUMNS:
        raise over_limit(file_name, limits.COLUMNS, "columns")
    yield 0, [f"{name}{n + 1}" if n else name for name, width in widths.items() for n in range(width)]
    for number, row in enumerate(rows, 1):
        cells = []
        for name, width in widths.items():
            value = row.get(name, "")
            values = value if isinstance(value, list) else [value]
            cells += values + [""] * (width - len(values))
        yield number, cells
