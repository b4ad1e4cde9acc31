"""Teaches a trained model a site's own sentences, mixed with the shipped chat so that it forgets little."""

import hashlib
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from random import Random

from translation.common.progress import Progress, stage
from translation.engine.learning import ModelError, Pair
from translation.engine.neural.examples import Example, Variations, example_of, known_words
from translation.engine.neural.model import NeuralModel
from translation.engine.neural.shipped import chat_pairs
from translation.engine.neural.training import Batch, Schedule, batches, network_of, train, with_weights
from translation.engine.systems import rules
from translation.engine.systems.base import Resources
from translation.engine.systems.neural import MAX_WORDS

_SCHEDULE = Schedule(learning_rate=0.001, warmup=0.1, dropout=0.1, label_smoothing=0.1)


@dataclass(frozen=True)
class Settings:
    examples: int = 2000  # a small corpus is repeated until it has given so many, or for `max_epochs`
    max_epochs: int = 8
    replay: float = 0.5  # sentences of the shipped chat for each of the corpus
    swap_rate: float = 0.04
    batch_pieces: int = 600
    schedule: Schedule = _SCHEDULE


def fine_tune(
    model: NeuralModel,
    pairs: Sequence[Pair],
    resources: Resources,
    progress: Progress | None = None,
    settings: Settings | None = None,
) -> tuple[NeuralModel, int]:
    """The new model, and how many of the sentences it could learn from.

    Called again with the same inputs after a kill, it carries on from its last checkpoint.
    """
    settings, random = settings or Settings(), Random(0)
    by_sentence = _examples(pairs, resources, stage(progress, 0, 4))
    if not by_sentence:
        raise ModelError(
            f"No sentence can be learned from. Each has more than {MAX_WORDS} words, or a reference that is "
            "not English or has other numbers than its source."
        )
    epochs = min(max(round(settings.examples / len(by_sentence)), 1), settings.max_epochs)
    chat, wanted = chat_pairs(), round(settings.replay * len(by_sentence) * epochs)
    chosen = [(typed, [english]) for typed, english in random.sample(chat, min(wanted, len(chat)))]
    replayed = [example for (example,) in _examples(chosen, resources, stage(progress, 4, 8))]
    own = [example for examples in by_sentence for example in examples]
    variations = Variations(own + replayed, resources.analyser.lexicon)
    steps: list[Batch] = []
    for epoch in range(epochs):
        examples = [random.choice(each) for each in by_sentence] + replayed[epoch::epochs]
        varied = [variations.varied(example, random, settings.swap_rate) for example in examples]
        steps += batches(varied, model.vocabulary, settings.batch_pieces, random)
    network = network_of(model, settings.schedule.dropout)
    checkpoint = _checkpoint(resources.cache, repr((model.name, settings, steps)))
    try:
        train(network, steps, settings.schedule, checkpoint, stage(progress, 8, 100))
    except Exception:  # cancelled or failed, where Ctrl+C and a kill leave it to resume from
        checkpoint.unlink(missing_ok=True)
        raise
    checkpoint.unlink(missing_ok=True)
    tuned = replace(model, known_words=model.known_words | known_words(own))
    return with_weights(tuned, network), len(by_sentence)


def _examples(
    pairs: Sequence[Pair], resources: Resources, progress: Callable[[int, int], None]
) -> list[list[Example]]:
    """For each sentence that has any, one with each reference."""
    found = []
    for done, (source, references) in enumerate(pairs):
        progress(done, len(pairs))
        if len(source.split()) <= MAX_WORDS:
            trace = rules.translate(source, resources)
            found.append([example for text in references if (example := example_of(trace, text))])
    return [examples for examples in found if examples]


def _checkpoint(cache: Path, inputs: str) -> Path:
    """A checkpoint takes 400 MB, so that of a run with other inputs, which was given up, is removed."""
    name = f"checkpoint-{hashlib.sha256(inputs.encode()).hexdigest()[:12]}.pt"
    for other in cache.glob("checkpoint-*"):
        if other.name != name:
            other.unlink(missing_ok=True)
    return cache / name
