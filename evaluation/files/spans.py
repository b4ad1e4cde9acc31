"""Error spans in files: as JSON, in Appraise's way of counting, and as a person types them on a sheet."""

import json
import re
from collections.abc import Iterable
from dataclasses import asdict, replace
from typing import Any, NamedTuple

from rapidfuzz.distance import Indel

from evaluation.questions import InvalidAnswer, Span, Texts
from translation.common.tabular import quote
from translation.common.tabular.cells import normalize

NO_ERRORS = "none"
MISSING = "(missing)"
_TYPED = re.compile(r"([^\s:]+)\s*([^:]*?)\s*:\s*(.+)", re.DOTALL)
_IN_CONTEXT = re.compile(r"(.*)\[(.+)\](.*)", re.DOTALL)
_MAX_NAME_LENGTH = 200


class Mark(NamedTuple):
    """A span as a file gives it, before it is placed on its item's text."""

    span: Span
    text: str = ""  # what it marks, where the file says
    in_utf16: bool = False


def parse_marks(cell: str) -> list[Mark]:
    """Raises InvalidAnswer."""
    if cell.casefold().rstrip(".") in (NO_ERRORS, "no errors", "no error"):
        return []
    if not cell.startswith("["):
        cell = normalize(cell)
        return [_typed(part.strip()) for part in re.split(r"\n|;(?=\s*\w[^:;]*:)", cell) if part.strip()]
    try:
        return marks_from_json(json.loads(cell))
    except (ValueError, RecursionError) as error:
        raise InvalidAnswer("The error spans are not valid JSON.") from error


def marks_from_json(values: Any) -> list[Mark]:
    if not isinstance(values, list) or not all(isinstance(value, dict) for value in values):
        raise InvalidAnswer("The error spans are not a list of objects.")
    return list(map(_from_json, values))


def _from_json(value: dict[str, Any]) -> Mark:
    in_utf16 = "start_i" in value  # Appraise and Pearmut, whose end is the last unit and not the one after it
    start, end = (value.get(f"{edge}_i" if in_utf16 else edge) for edge in ("start", "end"))
    category = value.get("category") or value.get("error_type") or ""
    if isinstance(category, dict | list):
        category = "/".join(
            str(part) for part in (category.values() if isinstance(category, dict) else category) if part
        )
    side, severity, text = (
        value.get("side", "target"),
        value.get("severity") or "undecided",
        value.get("text", ""),
    )
    names = str(severity), str(category)
    if (
        side not in ("source", "target")
        or max(map(len, names)) > _MAX_NAME_LENGTH
        or not "".join(names).isprintable()
    ):
        raise InvalidAnswer("An error span has a side, severity or category that cannot be read.")
    if start in (None, "missing"):
        return Mark(Span(side, None, None, *names), str(text or ""))
    if in_utf16 and type(start) is int and type(end) is int:  # marked from right to left
        start, end = sorted((start, end))
    if type(start) is not int or type(end) is not int or not 0 <= start < end + in_utf16 < 10**6:
        raise InvalidAnswer(f"An error span from {start} to {end} marks nothing.")
    return Mark(Span(side, start, end + in_utf16, *names), str(text or ""), in_utf16)


def _typed(text: str) -> Mark:
    match = _TYPED.fullmatch(text)
    if match is None:
        raise InvalidAnswer(
            f'{quote(text)} is not like "minor: the wrong words". For no errors, write "{NO_ERRORS}".'
        )
    return Mark(Span("target", None, None, match[1], match[2]), "" if match[3] == MISSING else match[3])


def placed(mark: Mark, in_file: Texts, stored: Texts) -> Span:
    """The span on the stored text, which may differ from the file's in its spaces. Raises InvalidAnswer."""
    span = mark.span
    if span.start is None or span.end is None:
        return _found(mark, stored) if mark.text else span
    own = in_file.on(span.side) or stored.on(span.side)
    if not own:
        return span
    start, end = span.start, span.end
    if mark.in_utf16:
        start, end = _code_points(own, start, widen=False), _code_points(own, end, widen=True)
    elif mark.text and own[start:end] != mark.text:
        # An import composes and trims texts, so the span may be of the text as it was before.
        text = mark.text if mark.text in own else normalize(mark.text).strip() or mark.text
        near = [found.start() for found in re.finditer(f"(?={re.escape(text)})", own)]
        if not near:
            raise InvalidAnswer(f"The marked text {quote(mark.text)} is not in {quote(own)}.")
        start = min(near, key=lambda place: abs(place - start))
        end = start + len(text)
    if start >= len(own) or (end > len(own) and not mark.in_utf16):
        raise InvalidAnswer(
            f"An error span runs past the end of {quote(own)}. Is it the text that was rated?"
        )
    return moved(replace(span, start=start, end=end), own, stored.on(span.side) or own)


def _found(mark: Mark, texts: Texts) -> Span:
    """Typed words must occur once. Otherwise their neighbours tell which: "on [the] table"."""
    ways = [("", mark.text, "")]
    if context := _IN_CONTEXT.fullmatch(mark.text):
        ways.append((context[1], context[2], context[3]))
    for side in ("target", "source"):
        for before, words, after in ways:
            pattern = f"{re.escape(before)}({re.escape(words)}){re.escape(after)}"
            text = texts.on(side)
            places = list(re.finditer(rf"(?<!\w){pattern}(?!\w)", text)) or list(re.finditer(pattern, text))
            if len(places) > 1:
                raise InvalidAnswer(
                    f'{quote(words)} occurs more than once. Add its neighbours, as in "on [the] table".'
                )
            if places:
                return replace(mark.span, side=side, start=places[0].start(1), end=places[0].end(1))
    raise InvalidAnswer(f"{quote(mark.text)} is not in the translation.")


def _code_points(text: str, units: int, widen: bool) -> int:
    """An offset that cuts a surrogate pair moves to take in the whole character."""
    count = 0
    for index, character in enumerate(text):
        if count >= units:
            return index
        count += 2 if character > "\uffff" else 1
        if count > units:
            return index + widen
    return len(text)


def moved(span: Span, old: str, new: str) -> Span:
    """From one text to another that is nearly the same."""
    if span.start is None or span.end is None or old == new:
        return span
    start, end = len(new), len(new)
    for tag, old_start, old_end, new_start, new_end in Indel.opcodes(old, new).as_list():
        if old_start <= span.start < old_end:
            start = new_start + span.start - old_start if tag == "equal" else new_start
        if old_start < span.end <= old_end:
            end = new_start + span.end - old_start if tag == "equal" else new_end
    if not new:
        return replace(span, start=None, end=None)
    start = min(start, len(new) - 1)
    return replace(span, start=start, end=max(end, start + 1))


def _json(values: Iterable[dict[str, Any]]) -> str:
    return json.dumps(list(values), ensure_ascii=False, separators=(",", ":"))


def spans_cell(spans: Iterable[Span] | None, texts: Texts) -> str:
    """In code points, with the end left out, and with the text that each marks."""
    return "" if spans is None else _json(asdict(span) | {"text": span.marked(*texts)} for span in spans)


def appraise_cell(spans: Iterable[Span], texts: Texts) -> str:
    def units(text: str, offset: int) -> int:
        return offset + sum(character > "\uffff" for character in text[:offset])

    def value(span: Span) -> dict[str, Any]:
        text = texts.on(span.side)
        edges: dict[str, Any] = {"start_i": "missing", "end_i": "missing"}
        if span.start is not None and span.end is not None:
            edges = {"start_i": units(text, span.start), "end_i": units(text, span.end) - 1}
        side = {"side": span.side} if span.side != "target" else {}
        return edges | {"severity": span.severity, "error_type": span.category or None} | side

    return _json(map(value, spans))
