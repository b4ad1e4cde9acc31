"""Reading a file of judgments. Another tool's layout is a module here, which gives it our columns."""

from collections.abc import Iterable

from evaluation.files.imports.layouts import appraise
from evaluation.files.imports.layouts.columns import COLUMNS, SCORE_SUFFIX, USUAL_CRITERIA, split_header
from translation.common.tabular import ColumnMapping, Role, Source, Table, header_key, read_table


def read_judgments(source: Source, criteria: Iterable[str]) -> Table:
    """`criteria` are the campaign's own, whose names head score columns as the usual two do."""
    known = {header_key(name) for name in (*USUAL_CRITERIA, *criteria)}
    unnamed = ("", "score", "rating")

    def score_column(header: str) -> Role | None:
        name, scale = split_header(header)
        key = header_key(name) if scale else header_key(name).removesuffix("score")
        return Role(key + SCORE_SUFFIX) if key in known or (scale and key not in unnamed) else None

    def guess(mapping: ColumnMapping) -> None:
        if not mapping.has_header:
            for position, name in enumerate(appraise.guess_header(mapping.body[0][1]) or ()):
                if (match := mapping.known.match(name)) and position < len(mapping.roles):
                    mapping.guess(position, match.role)

    return read_table(
        source,
        COLUMNS,
        other_role=score_column,
        is_data=lambda row: bool(appraise.guess_header(row)),
        guess=guess,
        defer_faults=True,
    )
