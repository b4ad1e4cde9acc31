from argparse import ArgumentParser
from typing import Any

from translation.common.progress import Progress
from translation.common.tabular import Source
from translation.files.imports import ImportResult
from translation.files.lexicon.imports import import_lexicon
from translation.management.files import ImportCommand


class Command(ImportCommand):
    help = "Import lexemes. Rows with no part of speech are glosses, which rank below curated lexemes."

    def add_arguments(self, parser: ArgumentParser) -> None:
        self.add_file_arguments(parser)

    def run_import(self, source: Source, progress: Progress, options: dict[str, Any]) -> ImportResult:
        return import_lexicon(source, dry_run=options["dry_run"], progress=progress)
