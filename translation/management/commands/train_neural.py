from translation.management.training import TrainingCommand
from translation.models import Training


class Command(TrainingCommand):
    help = (
        "Fine-tunes the neural model on a corpus's train split and its accepted corrections. "
        "After a kill, the same command carries on where it was."
    )
    kind = Training.Kind.NEURAL
