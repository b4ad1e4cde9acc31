from typing import Any

from django.core.management.base import CommandParser
from django.template.defaultfilters import pluralize

from translation import service
from translation.corpus.models import Corpus, Suggestion
from translation.management.base import SinmtCommand


class Command(SinmtCommand):
    help = "Fits the learned systems on a corpus's train split."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("corpus", metavar="CORPUS")

    def handle(self, **options: Any) -> None:
        corpus = Corpus.named(options["corpus"])
        with self.progress(f"Training on {corpus}") as progress:
            models = service.train(corpus, progress)
        for model in models:
            size = model.settings["sentences"]
            self.say(f"{model}: {size:,} sentence{pluralize(size)}.")
        self.say(f"Suggestions for the lexicon, in the admin: {Suggestion.objects.waiting().count():,}.")
