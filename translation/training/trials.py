"""A training is stored with its dev scores before and after. It changes no translation until it is used."""

from collections.abc import Collection, Sequence
from itertools import zip_longest
from random import Random

from django.db import transaction

from translation import service
from translation.common.errors import UserError
from translation.common.fingerprint import fingerprint
from translation.common.progress import Progress, stage
from translation.corpus.models import Corpus, Split
from translation.models import LearnedModel, Training
from translation.runs import can_translate
from translation.training.fitting import fit_neural

MAX_DEV_SENTENCES = 300
MAX_DEV_CORPORA = 3
_SCORED = {Training.Kind.STATISTICAL: "hybrid", Training.Kind.NEURAL: "neural"}

Pairs = list[tuple[str, list[str]]]


def try_training(corpus: Corpus, kind: Training.Kind, progress: Progress | None = None) -> Training:
    if not can_translate(corpus):
        raise UserError(
            f'"{corpus}" is {corpus.source_language} to {corpus.target_language}, and the models learn '
            "Sinhala to English. If those languages are wrong, correct them in the corpus's settings."
        )
    if kind == Training.Kind.NEURAL:
        models, suggestions = [fit_neural(corpus, stage(progress, 0, 85))], None
    else:
        models, suggestions = service.fit(corpus, stage(progress, 0, 85))
    seen = set().union(*(model.sources for model in models))
    scores = _scores(_dev_sets(corpus, seen), _SCORED[kind], models, stage(progress, 85, 100))
    with transaction.atomic():
        # An earlier result that nobody decided on is outdated, and a neural one is large.
        for outdated in Training.objects.filter(corpus=corpus, kind=kind, state=Training.State.WAITING):
            outdated.discard()
        training = Training.objects.create(
            kind=kind, corpus=corpus, made_from=corpus.name, scores=scores, suggestions=suggestions
        )
        for model in models:
            model.training, model.retired = training, True
        LearnedModel.objects.bulk_create(models)
    return training


def _dev_sets(own: Corpus, seen: Collection[str]) -> dict[str, Pairs]:
    """The models serve every corpus, so other corpora show what the training costs them."""
    others = Corpus.objects.filter(sentences__split=Split.DEV).exclude(pk=own.pk).distinct().order_by("pk")
    found: dict[str, Pairs] = {}
    for corpus in (own, *(each for each in others if can_translate(each))):
        dev = [pair for pair in corpus.pairs(Split.DEV) if pair[1] and fingerprint(pair[0]) not in seen]
        dev = [pair for pair in dev if len(pair[0]) <= service.MAX_LENGTH]
        if dev:
            found[corpus.name] = Random(0).sample(dev, min(len(dev), MAX_DEV_SENTENCES))
        if len(found) == MAX_DEV_CORPORA:
            break
    return found


def _scores(
    dev_sets: dict[str, Pairs], system: str, models: Sequence[LearnedModel], progress: Progress
) -> list[dict[str, object]]:
    rows: list[dict[str, object]] = []
    before, after = service.translator(system), service.translator(system, trial=models)
    for name, pairs in dev_sets.items():
        progress(len(rows), len(dev_sets))
        chrf = {"before": _chrf(before, pairs), "after": _chrf(after, pairs)}
        rows.append({"system": system, "corpus": name, "sentences": len(pairs), **chrf})
    return rows


def _chrf(translator: service.Translator, pairs: Pairs) -> float:
    from sacrebleu import corpus_chrf

    outputs = [trace.english for trace in translator.translate_many(source for source, _ in pairs)]
    return float(corpus_chrf(outputs, list(zip_longest(*(references for _, references in pairs)))).score)
