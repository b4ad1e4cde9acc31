"""Fits models to a corpus. They are returned unsaved, so nothing changes until they have been scored."""

from collections.abc import Sequence
from importlib.util import find_spec

from translation import service
from translation.common.errors import UserError
from translation.common.fingerprint import fingerprint
from translation.common.progress import Progress
from translation.corpus.corrections import accepted_corrections
from translation.corpus.models import Corpus, Split
from translation.engine.neural import shipped
from translation.engine.systems import ModelKind
from translation.models import LearnedModel


def missing_for_neural() -> str:
    """What this installation lacks for fine-tuning, and how to get it. Empty if nothing."""
    if not find_spec("torch"):
        return (
            'Training the neural model needs PyTorch, which comes with the extra "train": '
            'pip install "sinmt[train]". In a checkout: pip install -r requirements-train.txt'
        )
    if not shipped.shipped_weights_name():
        return "The neural model's weights are missing from this installation. Install sinmt again."
    return ""


def fit_neural(corpus: Corpus, progress: Progress | None = None) -> LearnedModel:
    if missing := missing_for_neural():
        raise UserError(missing)
    from translation.engine.neural.fine_tuning import fine_tune

    corrections = accepted_corrections(corpus)
    pairs = _with_corrections(corpus.pairs(Split.TRAIN), corrections)
    if not pairs:
        raise service.nothing_to_train_on(corpus)
    # Training again on one corpus replaces what was learned from it, and keeps what others taught.
    earlier = LearnedModel.objects.filter(kind=ModelKind.NEURAL, retired=False).exclude(corpus=corpus)
    base = earlier.order_by("pk").last()
    start = ModelKind.NEURAL.load(bytes(base.content) if base else shipped.WEIGHTS.read_bytes())
    resources = service.translator("rules").resources
    model, sentences = fine_tune(start, pairs, resources, progress)
    content = model.to_bytes()
    return LearnedModel(
        kind=ModelKind.NEURAL,
        corpus=corpus,
        made_from=corpus.name,
        split=Split.TRAIN,
        settings={
            "sentences": sentences,
            "left_out": len(pairs) - sentences,
            "corrections": len(corrections),
            "lexicon_revision": resources.analyser.lexicon.revision,
            "weights": shipped.weights_name(content),
            "base_weights": start.name,
        },
        sources=sorted({fingerprint(source) for source, _ in pairs}.union(base.sources if base else ())),
        content=content,
    )


def _with_corrections(
    pairs: Sequence[tuple[str, list[str]]], corrections: Sequence[tuple[str, str]]
) -> list[tuple[str, list[str]]]:
    references = {source: list(texts) for source, texts in pairs}
    for source, english in corrections:
        if english not in references.setdefault(source, []):
            references[source].append(english)
    return [(source, texts) for source, texts in references.items() if texts]
