from argparse import ArgumentParser
from typing import Any

from translation.imports import Outcome, import_lexicon
from translation.imports.storing import Progress
from translation.management.files import ImportCommand
from translation.tabular import Source


class Command(ImportCommand):
    help = "Import lexemes. Rows with no part of speech are glosses, which rank below curated lexemes."

    def add_arguments(self, parser: ArgumentParser) -> None:
        self.add_file_arguments(parser)

    def run_import(self, source: Source, progress: Progress, options: dict[str, Any]) -> Outcome:
        return import_lexicon(source, dry_run=options["dry_run"], progress=progress)
