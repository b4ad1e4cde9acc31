"""The site's lexicon through LibreOffice and back: untouched, and with edits on both sides."""

import subprocess
from pathlib import Path
from typing import NamedTuple

from django.db import transaction

from translation.common.tabular import Sheet, Source, write_table
from translation.corpus import versions
from translation.corpus.deleting import delete_rows
from translation.corpus.models import Lexeme
from translation.files.lexicon.exports import lexicon_sheet
from translation.files.lexicon.imports import import_lexicon
from translation.files.lexicon.rows import stored_lexemes

EDITS = 15
_COMMAS_AND_UTF8 = "Text - txt - csv (StarCalc):44,34,76"


class Outcome(NamedTuple):
    untouched: int  # lexemes that the untouched file added, changed or was in conflict with
    edited: int  # the same, for the edited file
    exact: bool  # the lexicon then held the file's edits and the colleague's, and no other change


def round_trip(folder: Path) -> dict[str, Outcome]:
    """By format."""
    Lexeme.objects.filter(pk=Lexeme.objects.latest("pk").pk).update(note='Two lines,\r\nwith a "quotation"')
    pks, sheet = [pk for pk, _ in stored_lexemes()], lexicon_sheet()
    rows, step = list(sheet.rows), len(pks) // EDITS
    edits = {place: f"edit {place}" for place in range(0, step * EDITS, step)}
    edited = [(*row[:2], edits.get(place, row[2]), *row[3:]) for place, row in enumerate(rows)]
    outcomes = {}
    for format in ("csv", "xlsx"):
        files = _saved_again(folder, format, [Sheet(sheet.header, each) for each in (rows, edited)])
        with transaction.atomic():
            untouched = _changes(files[0])
            _colleague_works(pks[1], pks[step + 1])
            expected = dict(stored_lexemes())
            expected |= {pks[at]: expected[pks[at]]._replace(english=text) for at, text in edits.items()}
            outcomes[format] = Outcome(untouched, _changes(files[1]), dict(stored_lexemes()) == expected)
            transaction.set_rollback(True)
    return outcomes


def _changes(file: Source) -> int:
    result = import_lexicon(file)
    return result.added + result.changed + result.conflict


def _colleague_works(edited: int, deleted: int) -> None:
    lexeme = Lexeme.objects.get(pk=edited)
    with versions.recorded(lexeme, None, "Edited"):
        lexeme.senses.update(english="a colleague's")
    delete_rows(Lexeme.objects.filter(pk=deleted), None)


def _saved_again(folder: Path, format: str, sheets: list[Sheet]) -> list[Source]:
    names = [f"{number}.{format}" for number in range(len(sheets))]
    for name, sheet in zip(names, sheets, strict=True):
        (folder / name).write_bytes(b"".join(write_table(sheet, format)))
    as_text = [f"--infilter={_COMMAS_AND_UTF8}", "--convert-to", f"csv:{_COMMAS_AND_UTF8}"]
    options = as_text if format == "csv" else ["--convert-to", "xlsx"]
    office = ["soffice", f"-env:UserInstallation={(folder / 'profile').as_uri()}", "--headless"]
    subprocess.run(
        [*office, *options, "--outdir", "saved", *names], cwd=folder, check=True, capture_output=True
    )
    return [Source.from_path(folder / "saved" / name) for name in names]
