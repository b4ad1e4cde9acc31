import gc
import json
from typing import Any

from django.core.management.base import CommandParser

from translation import service
from translation.management.lines import LineCommand
from translation.traces import trace_data


class Command(LineCommand):
    help = "Translates Singlish or Sinhala script, one line out for each line in."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", nargs="?", metavar="FILE", help="Without it, standard input is read.")
        parser.add_argument(
            "--system",
            default=service.DEFAULT_SYSTEM,
            metavar="NAME",
            help=f"{', '.join(service.systems())}; each may end in {service.CORRECTOR_SUFFIX}. "
            "The default is %(default)s.",
        )
        parser.add_argument("--to", choices=["english", "sinhala"], default="english")
        parser.add_argument("--json", action="store_true", help="Print each trace on one line.")
        parser.add_argument("--contractions", action="store_true", help="Write don't for do not.")

    def handle(self, **options: Any) -> None:
        system = options["system"]
        if system == "neural" and options["to"] == "sinhala" and not options["json"]:
            system = "hybrid"  # which reads the text in the same way, and needs no weights
        # Loading makes many objects and frees none, so collecting meanwhile only delays the first line.
        gc.disable()
        try:
            translator = service.translator(system, options["contractions"])
            gc.freeze()
        finally:
            gc.enable()
        if reason := service.unavailable(translator):
            self.say(f"Translating with hybrid, because {reason}.")

        def answer(line: str) -> str:
            trace = translator.translate(line)
            if options["json"]:
                return json.dumps(trace_data(trace), ensure_ascii=False)
            return trace.sinhala if options["to"] == "sinhala" else trace.english

        self.answer_lines(options["file"], answer)
