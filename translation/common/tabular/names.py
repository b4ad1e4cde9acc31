"""Names of systems and raters, which people do not type the same way twice."""

import unicodedata
from collections import Counter
from collections.abc import Iterable

from translation.common.errors import UserError
from translation.common.import_result import listed
from translation.common.tabular.faults import quote
from translation.common.tabular.ids import KnownIds
from translation.common.tabular.table import Row, Table

NAME_LENGTH = 200


def checked_name(name: str, what: str) -> str:
    name = name.strip()
    if not name or len(name) > NAME_LENGTH or not name.replace("\u200d", "").isprintable():
        raise UserError(f"The {what} needs a name on one line, of at most {NAME_LENGTH} characters.")
    return name


def name_in(table: Table, row: Row, column: str, max_length: int = NAME_LENGTH) -> str:
    """A cell that names something, and so must be filled and fit its database column."""
    if not row[column]:
        table.fault(row, column, "The cell is empty.")
    elif len(row[column]) > max_length:
        table.fault(row, column, f"The cell is longer than {max_length} characters.")
    return row[column]


def _folded(name: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split()).rstrip(".")


def one_spelling(table: Table, names: Iterable[str], stored: Iterable[str]) -> dict[str, str]:
    """The spelling to store for each name. "Rules" and "rules." are one: the stored, or the commoner."""
    counts, known = Counter(names), KnownIds(stored := sorted(stored))
    chosen = {_folded(name): name for name in stored}
    for name in sorted(counts, key=lambda name: (-counts[name], name)):
        chosen.setdefault(_folded(name), name)
    spellings = {name: known.find(name) or chosen[_folded(name)] for name in sorted(counts)}
    if respelled := [f"{quote(name)} as {quote(to)}" for name, to in spellings.items() if name != to]:
        table.notices.append(f"Read {listed(respelled)}.")
    return spellings
