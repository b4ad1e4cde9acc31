"""Names of systems and raters, which people do not type the same way twice."""

import unicodedata
from collections import Counter
from collections.abc import Iterable

from translation.common.import_result import listed
from translation.common.tabular import Table, quote
from translation.files.imports.sentence_ids import KnownIds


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
