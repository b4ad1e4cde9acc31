from typing import Any

from django import template

from translation.corpus.corrections import accepted_corrections
from translation.corpus.models import Corpus, Split, Suggestion
from translation.models import LearnedModel, Training
from translation.training.fitting import missing_for_neural

register = template.Library()


@register.inclusion_tag("training/card.html")
def training_card(corpus: Corpus) -> dict[str, Any]:
    unused = corpus.trainings.filter(state__in=[Training.State.WAITING, Training.State.UNDONE])
    return {
        "corpus": corpus,
        "models": LearnedModel.objects.in_use(),
        "unused": unused.defer("suggestions").order_by("-pk"),
        "suggestions": Suggestion.objects.waiting().count(),
        "sentences": corpus.sentences.filter(split=Split.TRAIN).count(),
        "corrections": len(accepted_corrections(corpus)),
        "missing": missing_for_neural(),
    }
