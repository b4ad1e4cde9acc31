from argparse import ArgumentParser
from typing import Any

from translation.corpus.models import Corpus
from translation.files.exports import corpus_sheet, outputs_sheet
from translation.management.files import ExportCommand


class Command(ExportCommand):
    help = "Export a corpus as a table that import_corpus reads."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("corpus", metavar="CORPUS")
        parser.add_argument("--outputs", action="store_true", help="each system's newest outputs instead")
        self.add_output_argument(parser)

    def handle(self, *args: Any, **options: Any) -> None:
        sheet = outputs_sheet if options["outputs"] else corpus_sheet
        self.write(sheet(Corpus.named(options["corpus"])), options["output"])
