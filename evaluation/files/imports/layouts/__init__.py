"""Reading a file of judgments. Another tool's layout is a module here, which gives it our columns."""

import re
from dataclasses import dataclass

from evaluation.files.imports.layouts import appraise, general, mqm, pearmut, ranking
from evaluation.files.imports.layouts.columns import COLUMNS, SETTINGS, Known, Scale
from evaluation.files.imports.layouts.wide import unpivot
from evaluation.files.settings import Settings, parse_settings
from translation.common.import_result import listed
from translation.common.language_tags import MAX_TAG_LENGTH, language_tag
from translation.common.tabular import FileError, Row, Source, Table
from translation.common.tabular.formats import read_grid
from translation.common.tabular.grid import Grid
from translation.common.tabular.headers import Headers
from translation.files.imports.sentences import with_document_ids


@dataclass
class JudgmentsFile:
    table: Table
    settings: Settings
    usual_scale: Scale | None = None  # the layout's own
    scores_are_valid: bool = False  # a program collected them, so none is a typing mistake
    is_foreign: bool = False  # another tool's layout


def read_judgments(source: Source, known: Known, language_pair: str = "") -> JudgmentsFile:
    headers = Headers(COLUMNS, known.score_role, source.columns)
    grid = read_grid(source, headers, other_format=_other_format)
    layout = next(
        (each for each in (pearmut, ranking, mqm, appraise) if each.recognises(grid, known)), general
    )
    table: Table = layout.read(grid, known)
    settings = _settings(table)
    if layout is not general:
        settings.protocol = settings.protocol or ("mqm" if layout is mqm else "")
    elif settings.by_document is None:
        settings.by_document = False
    languages = _keep_one_pair(table, language_pair)
    if any(languages) and max(map(len, languages)) <= MAX_TAG_LENGTH:
        settings.languages = languages
    if layout not in (mqm, ranking):
        unpivot(table)
    table.rows = with_document_ids(table, known.documents)
    scale = (
        (0, 100)
        if layout is appraise or (layout is pearmut and "adequacy" in table.mapping.headers)
        else None
    )
    return JudgmentsFile(table, settings, scale, layout is pearmut, layout is not general)


def _other_format(source: Source, text: str) -> Grid | None:
    return pearmut.read_json(source, text) or ranking.read_xml(source, text)


def _settings(table: Table) -> Settings:
    row = next((row for row in table if row[SETTINGS.name]), None) if table.has(SETTINGS.name) else None
    settings = parse_settings(row[SETTINGS.name]) if row else Settings()
    if row and settings is None:
        table.fault(
            row, SETTINGS.name, "The settings cannot be read. Leave them as exported, or empty the cell."
        )
    return settings or Settings()


def _pair(row: Row) -> str:
    return row["language pair"] or "-".join(filter(None, [row["source language"], row["target language"]]))


def _tags(pair: str) -> list[str]:
    return [language_tag(part) or part.lower() for part in re.split("[-_2]", pair)]


def _keep_one_pair(table: Table, wanted: str) -> tuple[str, str]:
    """Returns its languages. In a file that states none, `wanted` says what they are."""
    pairs = sorted({_pair(row).lower() for row in table} - {""})
    if wanted and pairs:
        chosen = [pair for pair in pairs if pair == wanted.lower()] or [
            p for p in pairs if _tags(p) == _tags(wanted)
        ]
        if len(chosen) != 1:
            raise FileError(f'{table.name} has no language pair "{wanted}". It has {listed(pairs, 30)}.')
        table.rows = [row for row in table if _pair(row).lower() == chosen[0]]
        if len(pairs) > 1:
            table.notices.append(
                f"Only {chosen[0]} was read, not {listed([p for p in pairs if p != chosen[0]])}."
            )
    elif len(pairs) > 1:
        raise FileError(
            f"{table.name} mixes language pairs ({listed(pairs, 30)}), whose scores do not compare. "
            f"Name one for this campaign (--language-pair {pairs[0]})."
        )
    row = next((row for row in table if _pair(row)), None) if pairs else None
    if row and row["source language"]:
        return row["source language"], row["target language"]
    source, _, target = (_pair(row) if row else wanted).partition("-")
    return (source, target) if language_tag(source) and language_tag(target) else ("", "")
