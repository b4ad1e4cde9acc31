from argparse import ArgumentParser
from typing import Any

from translation.corpus.models import Corpus
from translation.imports import Outcome, import_outputs
from translation.imports.storing import Progress
from translation.management.files import ImportCommand
from translation.tabular import Source


class Command(ImportCommand):
    help = "Import other systems' translations of a corpus."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("corpus", metavar="CORPUS")
        self.add_file_arguments(parser)
        parser.add_argument("--system", default="", metavar="NAME", help="the system that made the outputs")

    def run_import(self, source: Source, progress: Progress, options: dict[str, Any]) -> Outcome:
        corpus = Corpus.named(options["corpus"])
        return import_outputs(
            corpus, source, system=options["system"], dry_run=options["dry_run"], progress=progress
        )
