"""What the import and export commands share."""

import codecs
import sys
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from translation.common.errors import UserError
from translation.common.progress import Progress
from translation.common.tabular import Sheet, Source, parse_choices, write_table
from translation.files.imports import ImportResult
from translation.management.base import SinmtCommand


class ImportCommand(SinmtCommand):
    def add_file_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", metavar="FILE", help="the file, or - for standard input")
        parser.add_argument("--dry-run", action="store_true", help="show what would be stored, and stop")
        parser.add_argument(
            "--column",
            action="append",
            metavar="HEADER=ROLE[,KEY=VALUE...]",
            help="what a column is, such as Google=output,system=google; a number stands for a header",
        )
        parser.add_argument("--header-row", type=int, metavar="N", help="the header's row, or 0 for none")
        parser.add_argument("--encoding", default="", help="such as cp1250, where the file does not tell")
        parser.add_argument("--worksheet", default="", help="which worksheet of a workbook to read")

    def run_import(self, source: Source, progress: Progress, options: dict[str, Any]) -> ImportResult:
        raise NotImplementedError

    def handle(self, *args: Any, **options: Any) -> None:
        hints = options["encoding"], options["worksheet"]
        choices = {"columns": parse_choices(options["column"]), "header_row": options["header_row"]}
        if options["file"] == "-":
            source = Source.from_stream("standard input", sys.stdin.buffer, *hints, **choices)
        else:
            source = Source.from_path(options["file"], *hints, **choices)
        with self.progress(f"Importing {source.name}") as progress:
            outcome = self.run_import(source, progress, options)
        self._report(outcome, options["dry_run"])

    def _report(self, outcome: ImportResult, dry_run: bool) -> None:
        if dry_run:
            self.say(f"A dry run: nothing was stored. The file was read as {outcome.format}.")
            columns = (f"{written} = {role or 'ignore'}" for written, role in outcome.columns)
            self.say("\n  ".join(["Columns:", *columns]))
        for notice in outcome.notices:
            self.say(notice)
        if outcome.holds:
            self.say(f"The file holds {', '.join(outcome.holds)}.")
        if outcome.replaces:
            self.say(f"{'Would replace' if dry_run else 'Replaced'} {'; '.join(outcome.replaces)}.")
        for example in outcome.examples:
            if example.action == "conflict" or (dry_run and example.action != "skipped"):
                before = f" (was {example.before})" if example.before else ""
                self.stdout.write(f"{example.action} {example.subject}: {example.text}{before}")
        self.stdout.write(str(outcome))


class ExportCommand(SinmtCommand):
    def add_output_argument(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "--output", metavar="FILE", help="a .csv, .tsv or .xlsx file (default: CSV on standard output)"
        )

    def write(self, sheet: Sheet, output: str | Path | None) -> None:
        text_format = "tsv" if sheet.unquoted else "csv"
        if output and output != "-":
            self._write_file(sheet, Path(output), text_format)
        elif binary := getattr(self.stdout, "buffer", None):  # so that no console re-encodes it
            binary.writelines(write_table(sheet, text_format))
            binary.flush()
        else:
            for text in codecs.iterdecode(write_table(sheet, text_format), "utf-8-sig"):
                self.stdout.write(text, ending="")

    def _write_file(self, sheet: Sheet, path: Path, text_format: str) -> None:
        if path.suffix.lower() in (".xls", ".ods", ".json"):
            raise UserError(f"{path.suffix} files are not written. Give a name in .csv, .tsv or .xlsx.")
        chunks = write_table(
            sheet, {".xlsx": "xlsx", ".tsv": "tsv", ".csv": "csv"}.get(path.suffix.lower(), text_format)
        )
        # An earlier file of this name is replaced only by a complete one. A pipe is written directly.
        is_special = path.exists() and not path.is_file()
        partial = path if is_special else path.with_name(f"{path.name}.partial")
        try:
            with partial.open("wb") as file:
                file.writelines(chunks)
            if not is_special:
                partial.replace(path)
        except OSError as error:
            raise UserError(f"Cannot write {path}: {error.strerror}.") from error
        finally:
            if not is_special and partial.exists():
                partial.unlink()
        self.say(f"Wrote {path}.")
