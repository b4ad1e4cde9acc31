from typing import Any

from django.core.management.base import CommandParser
from django.template.defaultfilters import pluralize

from translation import service
from translation.corpus.models import Corpus
from translation.management.base import SinmtCommand
from translation.runs import make_runs


class Command(SinmtCommand):
    help = "Translates a corpus and stores the runs."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("corpus", metavar="CORPUS")
        parser.add_argument(
            "--system",
            nargs="+",
            action="extend",
            metavar="NAME",
            help=f"Without it, all of {', '.join(service.systems())}.",
        )

    def handle(self, **options: Any) -> None:
        corpus = Corpus.named(options["corpus"])
        with self.progress(f"Translating {corpus}") as progress:
            runs = make_runs(corpus, options["system"] or list(service.systems()), progress)
        for run in runs:
            size = run.outputs.count()
            self.say(f"{run}: {size:,} output{pluralize(size)}, lexicon revision {run.lexicon_revision}.")
