from typing import Any

from django.core.management.base import CommandParser

from translation import service
from translation.common.tabular import read_lines
from translation.engine import DISTANCES, METHODS
from translation.management.lines import LineCommand


class Command(LineCommand):
    help = "Repairs noisy English, one line out for each line in."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", nargs="?", metavar="FILE", help="Without it, standard input is read.")
        parser.add_argument(
            "--phrases",
            metavar="FILE",
            help="English text or an ARPA model, in place of the trained phrases.",
        )
        parser.add_argument("--method", choices=METHODS, default="dp")
        parser.add_argument(
            "--distance",
            choices=DISTANCES,
            default="C",
            help="Word order is ignored (A), must be kept (B), or is scored by longest common "
            "subsequence (C, the default) or by inversions (D).",
        )

    def handle(self, **options: Any) -> None:
        phrases = "\n".join(read_lines(options["phrases"])) if options["phrases"] else None
        self.answer_lines(options["file"], service.corrector(phrases, options["method"], options["distance"]))
