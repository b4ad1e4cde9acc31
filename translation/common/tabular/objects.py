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
from translation.common.tabular.grid import Fields
from translation.common.tabular.headers import Headers

_STRING = re.compile(r'"(?:[^"\\]++|\\.)*+"?', re.DOTALL)
_NOT_BRACKETS = re.compile(r"[^\[\]{}]+")
_SURROGATE = re.compile("[\ud800-\udfff]")
_SPACE = re.compile(r"\s*")
_LEXEME_FORMS = ("forms", "irregular_forms")
_SPANS = ("spans", "error_spans")  # these stay JSON
_MAX_VALUES = limits.CELLS // 2  # a JSON value costs twice a cell's memory


class _Object(tuple[tuple[str, Any], ...]):
    """An object as its pairs, so that a repeated key is not lost."""

    __slots__ = ()


def read_objects(file_name: str, text: str, headers: Headers, lines_as: str) -> tuple[str, list[Fields]]:
    """The format in words, and each object's fields."""
    values = parse_values(file_name, text, _Object, str)
    objects = _unwrap(values[0], headers) if len(values) == 1 else values
    rows = [_fields(file_name, number, value, lines_as) for number, value in enumerate(objects, 1)]
    return "JSON" if len(values) == 1 else "JSON Lines", rows


def parse_values(file_name: str, text: str, as_object: Any = None, as_number: Any = None) -> list[Any]:
    """The one value of a JSON file, or those of JSON Lines."""
    _check_size(file_name, text)
    # pandas writes NaN for an empty cell.
    decoder = json.JSONDecoder(
        object_pairs_hook=as_object,
        parse_int=as_number,
        parse_float=as_number,
        parse_constant=lambda name: None if name == "NaN" else name,
        strict=False,
    )
    return list(_parse(file_name, text, decoder))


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


def _parse(file_name: str, text: str, decoder: json.JSONDecoder) -> Iterator[Any]:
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
    if len(value) > 1 and all(isinstance(item, list) and not _holds_objects(item) for _, item in value):
        names, columns = zip(*value, strict=True)
        if (
            _is_row(value, headers) and len(set(map(len, columns))) == 1
        ):  # {"source": [...], "reference": [...]}
            return [_Object(zip(names, row, strict=True)) for row in zip(*columns, strict=True)]
    if not _is_row(value, headers) and [name for name, _ in value] != ["translation"]:
        key, *others = [column.name for column in headers.columns] or ["key", "value"]
        return [
            _Object([(key, name), *(entry if isinstance(entry, _Object) else [("".join(others[:1]), entry)])])
            for name, item in value
            for entry in (item if _holds_objects(item) else [item])
        ]
    if all(_is_column(item) for _, item in value):  # pandas' default: {"id": {"0": ...}}
        rows = defaultdict(list)
        for name, column in value:
            for index, cell in column:
                rows[index].append((name, cell))
        return [_Object(pairs) for pairs in rows.values()]
    return [value]


def _is_column(value: Any) -> bool:
    return isinstance(value, _Object) and all(index.isdecimal() for index, _ in value)


def _holds_objects(value: Any) -> bool:
    return isinstance(value, list) and bool(value) and isinstance(value[0], _Object)


def _is_row(value: _Object, headers: Headers) -> bool:
    return len(value) <= limits.COLUMNS and headers.score([name for name, _ in value])[0]


def _fields(file_name: str, number: int, value: Any, lines_as: str) -> Fields:
    if lines_as and isinstance(value, str):
        value = _Object([(lines_as, value)])
    if not isinstance(value, _Object):
        raise FileError(
            f'{file_name}, row {number}: each row must be an object, such as {{"source": "..."}}.'
        )
    fields: Fields = {}
    for name, item in _flattened(value):
        if name in fields:
            raise FileError(f"{file_name}, row {number}: {quote(name)} is given twice.")
        texts = [_text(part) for part in item] if isinstance(item, list) else [_text(item)]
        if _SURROGATE.search(name + "".join(texts)):
            raise FileError(f"{file_name}, row {number}: a \\u escape is only half of a character.")
        fields[name] = texts if isinstance(item, list) else texts[0]
    return fields


def _flattened(value: _Object, prefix: str = "") -> Iterator[tuple[str, Any]]:
    """{"translation": {"en": ...}} has a column translation.en. A list of objects fills numbered ones."""
    for name, item in value:
        if name in _LEXEME_FORMS:
            yield prefix + name, item
        elif name in _SPANS and isinstance(item, list):
            yield (
                prefix + name,
                json.dumps([dict(part) if isinstance(part, _Object) else part for part in item]),
            )
        elif isinstance(item, _Object):
            yield from _flattened(item, f"{prefix}{name}.")
        elif _holds_objects(item):
            parts = [dict(_flattened(part, f"{prefix}{name}.")) for part in item if isinstance(part, _Object)]
            for key in dict.fromkeys(key for part in parts for key in part):
                yield key, [part.get(key) for part in parts]
        else:
            yield prefix + name, item


def _text(value: Any) -> str:
    if isinstance(value, _Object):  # {"plural": "පැති"} in the notation of a lexeme's forms
        return "; ".join(f"{name}={_text(item)}" for name, item in value)
    if isinstance(value, list):
        return ",".join(map(_text, value))
    if isinstance(value, bool):
        return str(value).lower()
    return "" if value is None else unify_line_endings(value)
