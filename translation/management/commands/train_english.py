from pathlib import Path
from typing import Any

from django.core.management.base import CommandParser

from translation import service
from translation.common.tabular import read_lines
from translation.management.base import SinmtCommand


class Command(SinmtCommand):
    help = "Replaces the English n-gram model with one trained on plain text, or read from an ARPA file."

    def add_arguments(self, parser: CommandParser) -> None:
        source = parser.add_mutually_exclusive_group(required=True)
        source.add_argument("file", nargs="?", metavar="FILE", help="English text or an ARPA model.")
        source.add_argument("--bundled", action="store_true", help="Go back to the bundled trigram model.")
        parser.add_argument("--order", type=int, choices=range(1, 6), default=3, help="For plain text.")

    def handle(self, **options: Any) -> None:
        if options["bundled"]:
            service.use_bundled_english()
            self.say("The bundled English model is in use.")
            return
        name, text = Path(options["file"]).name, "\n".join(read_lines(options["file"]))
        with self.progress(f"Reading {name}") as progress:
            model = service.train_english(name, text, options["order"], progress)
        self.say(f"{model} is in use: {model.settings['ngrams']:,} n-grams. Undo this with --bundled.")
