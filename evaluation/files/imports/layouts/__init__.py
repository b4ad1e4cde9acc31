"""Reading a file of judgments. Another tool's layout is a module here, which gives it our columns."""

from collections.abc import Iterable

from evaluation.files.imports.layouts import appraise
from evaluation.files.imports.layouts.columns import COLUMNS, SCORE_SUFFIX, USUAL_CRITERIA, split_header
from translation.common.tabular import Column, Source, Table, header_key, read_table


def read_judgments(source: Source, criteria: Iterable[str]) -> Table:
    """`criteria` are the campaign's own, whose names head score columns as the usual two do."""
    known = {header_key(name) for name in (*USUAL_CRITERIA, *criteria)}
    unnamed = ("", "score", "rating")

    def score_column(header: str) -> Column | None:
        name, scale = split_header(header)
        key = header_key(name) if scale else header_key(name).removesuffix("score")
        return Column(key + SCORE_SUFFIX) if key in known or (scale and key not in unnamed) else None

    return read_table(
        source, COLUMNS, other_column=score_column, guess_header=appraise.guess_header, defer_faults=True
    )
