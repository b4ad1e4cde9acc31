"""What `train` and `train_neural` share."""

from typing import Any

from django.core.management.base import CommandParser
from django.template.defaultfilters import pluralize

from translation.common.errors import UserError
from translation.corpus.models import Corpus
from translation.management.base import SinmtCommand
from translation.models import Training
from translation.training.trials import try_training


class TrainingCommand(SinmtCommand):
    kind: Training.Kind

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("corpus", metavar="CORPUS")
        parser.add_argument("--undo", action="store_true", help="Undo the last training on this corpus.")

    def handle(self, **options: Any) -> None:
        corpus = Corpus.named(options["corpus"])
        if options["undo"]:
            self.undo(corpus)
        else:
            self.train(corpus)

    def train(self, corpus: Corpus) -> None:
        with self.progress(f"Training on {corpus}") as progress:
            training = try_training(corpus, self.kind, progress)
        training.use()
        for model in training.learned_models.defer("content", "sources").order_by("pk"):
            size = model.settings["sentences"]
            self.say(f"{model}: {size:,} sentence{pluralize(size)}.")
            if left_out := model.settings.get("left_out"):
                self.say(f"Left out, as too long or with other numbers than their reference: {left_out:,}.")
        for row in training.scores:
            self.say(
                "{system} on the dev split of {corpus} ({sentences:,}): "
                "chrF {before:.1f} before, {after:.1f} after.".format_map(row)
            )
        if not training.scores:
            self.say("No corpus has a dev split with references, so there are no scores.")
        self.say("The new models are in use, for every corpus. --undo takes them back.")

    def undo(self, corpus: Corpus) -> None:
        training = corpus.trainings.filter(kind=self.kind, state=Training.State.USED).order_by("pk").last()
        if training is None:
            raise UserError(f'There is no training on "{corpus}" to undo.')
        training.undo()
        self.say(f"Undone: {training}.")
