from argparse import ArgumentParser
from typing import Any

from translation.files.lexicon.exports import lexicon_sheet
from translation.management.files import ExportCommand


class Command(ExportCommand):
    help = "Export the whole lexicon as a table that import_lexicon reads."

    def add_arguments(self, parser: ArgumentParser) -> None:
        self.add_output_argument(parser)

    def handle(self, *args: Any, **options: Any) -> None:
        self.write(lexicon_sheet(), options["output"])
