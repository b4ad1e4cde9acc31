"""Appraise's score files."""

from collections.abc import Collection, Sequence

from evaluation.files.imports.layouts.columns import KINDS
from translation.common.tabular import FileError, Table, header_key
from translation.service import CORRECTOR_SUFFIX

_HEADER = ("rater", "system", "id", "type", "source language", "target language", "score", "start", "end")


def guess_header(cells: Sequence[str]) -> Sequence[str] | None:
    """Appraise writes no header. Its document-level tasks add columns before the times."""
    filled = max((position + 1 for position, cell in enumerate(cells) if cell.strip()), default=0)
    margin = next((position for position, cell in enumerate(cells) if cell.strip()), 0)
    if filled - margin < 7 or header_key(cells[margin + 3]) not in KINDS:
        return None
    extra = {11: ["document id", "whole document"], 12: ["document id", "whole document", "error spans"]}
    return [*[""] * margin, *_HEADER[:7], *extra.get(filled - margin, []), *_HEADER[7:]]


def refuse_mixed_languages(table: Table) -> None:
    pairs = sorted({f"{row['source language']}-{row['target language']}".lower() for row in table} - {"-"})
    if len(pairs) > 1:
        raise FileError(
            f"{table.name} mixes language pairs ({', '.join(pairs[:10])}), whose scores do not compare. "
            "Import each into a campaign of its own."
        )


def split_systems(name: str, known: Collection[str]) -> tuple[str, ...]:
    """Appraise's a+b is two systems, but rules+corrector is one."""
    names: list[str] = []
    for part in filter(None, name.split("+")):
        if names and (f"+{part}" == CORRECTOR_SUFFIX or f"{names[-1]}+{part}" in known):
            names[-1] += f"+{part}"
        else:
            names.append(part)
    return (name,) if name in known or not names else tuple(sorted(set(names)))
