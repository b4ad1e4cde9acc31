from argparse import ArgumentParser
from typing import Any

from translation.common.progress import Progress
from translation.common.tabular import Source
from translation.corpus.models import Corpus
from translation.files.imports import ImportResult, import_outputs
from translation.management.files import ImportCommand


class Command(ImportCommand):
    help = "Import other systems' translations of a corpus."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("corpus", metavar="CORPUS")
        self.add_file_arguments(parser)
        parser.add_argument("--system", default="", metavar="NAME", help="the system that made the outputs")
        parser.add_argument(
            "--replace", action="store_true", help="the file is the system's whole run, and no update to it"
        )

    def run_import(self, source: Source, progress: Progress, options: dict[str, Any]) -> ImportResult:
        corpus = Corpus.named(options["corpus"])
        return import_outputs(
            corpus,
            source,
            system=options["system"],
            whole_run=options["replace"],
            dry_run=options["dry_run"],
            progress=progress,
        )
