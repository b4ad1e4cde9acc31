"""Rankings: WMT's CSV, with two to five systems in a row, and Appraise's XML."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from unicodedata import normalize
from xml.etree.ElementTree import Element

from django.utils.dateparse import parse_duration

from evaluation.files.imports.layouts.columns import COLUMNS as GENERAL_COLUMNS
from evaluation.files.imports.layouts.columns import KIND, LANGUAGES, RATER, SETTINGS, Known
from translation.common.import_result import counted
from translation.common.tabular import (
    Column,
    ColumnMapping,
    FileError,
    Row,
    Source,
    Table,
    header_key,
    parse_number,
    read_table,
)
from translation.common.tabular.grid import Fields, Grid, grid_of_fields
from translation.common.tabular.markup import parse_xml
from translation.common.tabular.roles import IGNORED
from translation.files.imports.columns import DOMAIN

XML = "Appraise's ranking XML"
_PLACES = [(f"system{number}Id", f"system{number}rank") for number in range(1, 6)]
COLUMNS = (
    Column("id", ("srcIndex", "segmentId"), required=True, identifier=True),
    replace(RATER, aliases=("judgeID", *RATER.aliases)),
    Column("screen", ("rankingID",), identifier=True),
    *(Column(system, identifier=True) for system, _ in _PLACES),
    *(Column(rank, exact=True) for _, rank in _PLACES),
    *(KIND, Column("merged"), Column("document"), DOMAIN, *LANGUAGES, SETTINGS),
)
_UNRANKED = ("", "-1")
_RANKING_XML = re.compile(r"\s*<.*<ranking-(item|result|task)\b", re.DOTALL)


def read_xml(source: Source, text: str) -> Grid | None:
    if not _RANKING_XML.match(text[:20_000]):
        return None
    rankings = list(_rankings(parse_xml(source.name, text), {}))
    rows: list[Fields] = []
    for number, (element, around) in enumerate(rankings, 1):
        duration = parse_duration(around.get("duration", ""))
        translations = element.findall("translation")
        shared: Fields = {
            "id": around.get("src-id") or around.get("id", ""),
            "rater": around.get("user", ""),
            "screen": str(number),
            "source language": around.get("source-language", ""),
            "target language": around.get("target-language", ""),
            "seconds": f"{duration.total_seconds() / max(len(translations), 1):.3f}" if duration else "",
        }
        rows += (
            {"system": each.get("system", ""), "rank": each.get("rank", "")} | shared for each in translations
        )
    grid = grid_of_fields(source, XML, rows)
    if skipped := sum(not len(element) for element, _ in rankings):
        grid.notices.append(f"Left out {counted(skipped, 'ranking')} that the raters skipped.")
    return grid


def _rankings(element: Element, around: dict[str, str]) -> Iterator[tuple[Element, dict[str, str]]]:
    """Each with its attributes and those of the elements round it."""
    around = around | element.attrib
    if element.tag in ("ranking-item", "ranking-result"):
        yield element, around
    else:
        for child in element:
            yield from _rankings(child, around)


def recognises(grid: Grid, known: Known) -> bool:
    rows = [grid.header] if grid.header else [cells for _, cells in grid.top]
    return grid.format.startswith(XML) or any(
        {"system1id", "system1rank"} <= set(map(header_key, row)) for row in rows
    )


def read(grid: Grid, known: Known) -> Table:
    if grid.format.startswith(XML):
        table = read_table(grid, GENERAL_COLUMNS, defer_faults=True)
        rows = [row for row in table if row["rank"] not in _UNRANKED]
        table.rows = [row.with_values(systems=re.sub(r"[\s,]+", "\n", row["system"])) for row in rows]
        return table
    table = read_table(grid, COLUMNS, guess=_guess, defer_faults=True)
    rankings = defaultdict(list)
    for index, row in enumerate(table):
        place = row["rater"], row["id"], row["screen"] or f"row {index}", *(row[c.name] for c in LANGUAGES)
        rankings[tuple(normalize("NFKC", part).casefold() for part in place)].append(row)
    if skipped := sum(len(_ranked(row)) < 2 for row in table):
        table.notices.append(f"Left out {counted(skipped, 'row')} that the raters skipped.")
    table.rows = [each for rows in rankings.values() for each in _outputs(rows, known)]
    return table


def _guess(mapping: ColumnMapping) -> None:
    for position in mapping.unused():
        if re.fullmatch(r"system\dnumber|segmentid|documentid", header_key(mapping.headers[position])):
            mapping.guess(position, IGNORED)
    if not all(mapping.positions(name) for place in _PLACES[:2] for name in place):
        raise FileError(
            f"{mapping.grid.source.name} ranks no second system: it needs system2Id and system2rank."
        )


def _ranked(row: Row) -> list[tuple[str, str]]:
    """Each system with its rank, written one way."""
    cells = ((row[system], row[rank], parse_number(row[rank])) for system, rank in _PLACES)
    ranked = [(system, text if rank is None else f"{rank:g}") for system, text, rank in cells if system]
    return [pair for pair in ranked if pair[1] not in _UNRANKED]


def _outputs(rows: list[Row], known: Known) -> Iterator[Row]:
    """A row for each output of a ranking. Pairs that make no whole ranking each stay one of their own."""
    rows = [row for row in rows if len(_ranked(row)) > 1]
    ranks = dict.fromkeys(pair for row in rows for pair in _ranked(row))
    pairs = {frozenset(system for system, _ in _ranked(row)) for row in rows}
    count = len({system for system, _ in ranks})
    is_whole = len(ranks) == count and len(pairs) == len(rows) == count * (count - 1) // 2
    for group in [rows] if is_whole and rows else ([row] for row in rows):
        first = group[0]
        shared = {"screen": f"row {first.number}", SETTINGS.name: max(row[SETTINGS.name] for row in group)}
        for system, rank in ranks if is_whole else _ranked(first):
            yield first.with_values(system=system, systems=known.split_systems(system), rank=rank, **shared)
