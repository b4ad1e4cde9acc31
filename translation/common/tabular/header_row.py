"""Finding the header among a grid's first rows."""

from collections import Counter
from collections.abc import Callable, Sequence
from hashlib import sha256
from typing import NamedTuple

from translation.common.tabular.cells import parse_number
from translation.common.tabular.contents import are_numbers, are_sentences
from translation.common.tabular.faults import FileError
from translation.common.tabular.grid import Grid
from translation.common.tabular.headers import Headers
from translation.common.tabular.table import Record, header_key

IsData = Callable[[Sequence[str]], bool]  # knows a row of a layout that has no header


class Header(NamedTuple):
    number: int | None  # of its row; 0 where there is none, and None where the format has no choice
    cells: list[str]
    body: list[Record]  # the rest of the grid's first rows


def header_signature(cells: Sequence[str]) -> str:
    """The same for the same header row."""
    keys = [header_key(cell) or cell.strip() for cell in cells]
    return sha256("\n".join(keys).rstrip().encode()).hexdigest()


def find_header(grid: Grid, headers: Headers, is_data: IsData | None = None) -> Header:
    top, name, given = grid.top, grid.source.name, grid.source.header_row
    if grid.header is not None:
        return Header(None, grid.header, top)
    if not top:
        raise FileError(f"{name} is empty.")
    index = _guess(grid, headers, is_data) if given is None else None
    if given:
        index = next((index for index, (number, _) in enumerate(top) if number == given), None)
        if index is None:
            raise FileError(f"Row {given} of {name} is empty, or too far down for a header (--header-row).")
    if index is None:
        start = _first_wide_row(top)
        if start:
            grid.notices.append(f"The table starts at row {top[start][0]}; the rows above it were skipped.")
        return Header(0, [], top[start:])
    for upper in (index - 1, index):
        if 0 <= upper < len(top) - 1 and (joined := _joined(top[upper][1], top[upper + 1][1])):
            grid.notices.append(f"The header is rows {top[upper][0]} and {top[upper + 1][0]}, read together.")
            return Header(top[index][0], joined, top[upper + 2 :])
    if index:
        grid.notices.append(f"The header is row {top[index][0]}; the rows above it were skipped.")
    return Header(top[index][0], top[index][1], top[index + 1 :])


def _guess(grid: Grid, headers: Headers, is_data: IsData | None) -> int | None:
    rows = [cells for _, cells in grid.top]
    for index, cells in enumerate(rows):
        if header_signature(cells) in grid.source.remembered:
            return index
    scores = [headers.score(cells) for cells in rows]
    best = scores.index(max(scores))
    start = _first_wide_row(grid.top)
    if scores[best][0]:
        # A row of data may hold more known words than the header above it: "Sinhala", "English".
        as_wide = (n for n in range(best) if scores[n][0] and _width(rows[n]) >= _width(rows[best]))
        return next(as_wide, best)
    if is_data and any(map(is_data, rows[start : start + 1])):
        return None
    if scores[best][1] > 1:
        return best
    # With its columns given by number, a file needs some sign of a header.
    is_numbered = any(isinstance(key, str) and key.isdecimal() for key, _ in grid.source.columns)
    return start if scores[start][1] or _is_header(rows[start], rows[start + 1 :], not is_numbered) else None


def _width(cells: Sequence[str]) -> int:
    filled = [cell for cell in cells if cell.strip()]
    return len(filled) if len(set(filled)) > 1 else len(set(filled))


def _first_wide_row(top: Sequence[Record]) -> int:
    """The first that is not a title."""
    widths = [_width(cells) for _, cells in top]
    usual = max(Counter(widths).items(), key=lambda pair: pair[::-1])[0]
    needed = max(usual, max(widths) // 2)
    return next(index for index, width in enumerate(widths) if width >= min(needed, needed // 2 + 2))


def _is_header(cells: Sequence[str], below: Sequence[Sequence[str]], if_unclear: bool) -> bool:
    """Its cells are words above numbers, or above sentences."""
    pairs = [
        (
            cell.strip(),
            [row[position].strip() for row in below if "".join(row[position : position + 1]).strip()],
        )
        for position, cell in enumerate(cells)
        if cell.strip()
    ]
    if any(parse_number(cell) is None and are_numbers(column) for cell, column in pairs):
        return True
    if any(parse_number(cell) is not None for cell, _ in pairs):
        return False
    if any(" " in cell and cell.endswith((".", "?", "!", "。")) for cell, _ in pairs):
        return False
    texts = [cell for cell, column in pairs if are_sentences(column)]
    if texts and all(" " not in cell and cell[0].isupper() and cell[-1].isalnum() for cell in texts):
        return True
    return if_unclear and not all(are_sentences([cell]) for cell in texts or ["header"])


def _joined(upper: Sequence[str], lower: Sequence[str]) -> list[str] | None:
    """ "Google Adequacy" and "Google Fluency", where one cell stands above a group of others."""
    width = max(len(upper), len(lower))
    above, below = ([cell.strip() for cell in row] + [""] * (width - len(row)) for row in (upper, lower))
    counts = Counter(below)
    repeated = [n for n, cell in enumerate(below) if cell and counts[cell] > 1]
    is_grouped = any(not above[n] or above.count(above[n]) > 1 for n in repeated)
    if not is_grouped or _width(above) < 2 or any(parse_number(cell) is not None for cell in below):
        return None
    joined, group = [], ""
    for position, (one, other) in enumerate(zip(above, below, strict=True)):
        group = one or group
        if position in repeated and group:
            joined.append(f"{group} {other}")
        else:
            joined.append(other or one)
    filled = list(filter(None, joined))
    return joined if len(set(filled)) == len(filled) else None
