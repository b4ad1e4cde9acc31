from translation.corpus.models import Corpus, Suggestion
from translation.management.training import TrainingCommand
from translation.models import Training


class Command(TrainingCommand):
    help = "Fits the word alignment, the preposition model and the corrector on a corpus's train split."
    kind = Training.Kind.STATISTICAL

    def train(self, corpus: Corpus) -> None:
        super().train(corpus)
        self.say(f"Suggestions for the lexicon, in the admin: {Suggestion.objects.waiting().count():,}.")
