"""The translation systems by name. A system's module is imported when it first translates."""

from __future__ import annotations

from dataclasses import dataclass, replace
from enum import StrEnum
from importlib import import_module
from pkgutil import resolve_name
from typing import TYPE_CHECKING, Any, Self

from translation.common.errors import UserError

if TYPE_CHECKING:
    from translation.engine.systems.base import Resources
    from translation.engine.types.trace import Trace

DEFAULT = "neural"
CORRECTOR_SUFFIX = "+corrector"
MAX_LENGTH = 20_000  # characters in one text


class ModelKind(StrEnum):
    """The learned models. Each value names a field of `Resources`."""

    label: str
    path: str  # of its class, which has `to_bytes` and `from_bytes`
    trainer: str  # the function that fits it to sentence pairs, if `train` does so

    LANGUAGE_MODEL = "language_model", "English n-gram model", "ngram:ArpaModel", ""
    ALIGNMENT = "alignment", "Word alignment", "alignment:Alignment", "alignment:train_alignment"
    PREPOSITIONS = (
        "prepositions",
        "Preposition model",
        "prepositions:PrepositionModel",
        "prepositions:train_prepositions",
    )
    PHRASES = "phrases", "Corrector's phrases", "corrector:Phrases", "corrector:train_phrases"
    NEURAL = "neural", "Neural model", "neural.model:NeuralModel", ""

    def __new__(cls, value: str, label: str = "", path: str = "", trainer: str = "") -> Self:
        kind = str.__new__(cls, value)
        kind._value_, kind.label, kind.path, kind.trainer = value, label, path, trainer
        return kind

    def load(self, content: bytes) -> Any:
        return resolve_name(f"translation.engine.{self.path}").from_bytes(content)

    def train(self, *arguments: Any, **options: Any) -> Any:
        return resolve_name(f"translation.engine.{self.trainer}")(*arguments, **options)


@dataclass(frozen=True, slots=True)
class SystemInfo:
    """A system depends on the lexicon, on the engine's own files, and on the `models` that it lists."""

    name: str
    description: str
    models: tuple[ModelKind, ...] = ()


SYSTEMS = {
    system.name: system
    for system in (
        SystemInfo("shuffled", "A baseline: each word's English lemma, in random order"),
        SystemInfo("lemmas", "A baseline: each word's English lemma, in source order"),
        SystemInfo("dictionary", "Word for word, with fixed expressions and punctuation"),
        SystemInfo("transposition", "Phrases moved into English order, without inflection"),
        SystemInfo(
            "statistical",
            "Source order, with senses chosen by the English n-gram model",
            (ModelKind.LANGUAGE_MODEL,),
        ),
        SystemInfo(
            "aligned",
            "Word-to-word translation learned from a corpus by IBM Models 1 and 2",
            (ModelKind.LANGUAGE_MODEL, ModelKind.ALIGNMENT),
        ),
        SystemInfo("rules", "Sinhala grammar in, English grammar out"),
        SystemInfo(
            "hybrid",
            "The rules offer alternatives, and the learned models choose",
            (ModelKind.LANGUAGE_MODEL, ModelKind.ALIGNMENT, ModelKind.PREPOSITIONS),
        ),
        SystemInfo(
            "neural",
            "A neural model corrects the rules' draft",
            (ModelKind.LANGUAGE_MODEL, ModelKind.ALIGNMENT, ModelKind.PREPOSITIONS, ModelKind.NEURAL),
        ),
    )
}


def describe(name: str) -> SystemInfo:
    """The system of that name, which may end in `+corrector`."""
    system = SYSTEMS.get(name.removesuffix(CORRECTOR_SUFFIX))
    if system is None:
        raise UserError(
            f'There is no system "{name}". The systems are {", ".join(SYSTEMS)}; '
            f'add "{CORRECTOR_SUFFIX}" to any of them to correct its English.'
        )
    if system.name == name:
        return system
    models = dict.fromkeys((*system.models, ModelKind.LANGUAGE_MODEL, ModelKind.PHRASES))
    return SystemInfo(name, f"{system.description}; then the corrector", tuple(models))


def check_length(text: str) -> None:
    if len(text) > MAX_LENGTH:
        raise UserError(
            f"The text has {len(text):,} characters, and the limit is {MAX_LENGTH:,}. Split it into parts."
        )


def translate(name: str, text: str, resources: Resources) -> Trace:
    describe(name)
    check_length(text)
    base = name.removesuffix(CORRECTOR_SUFFIX)
    trace: Trace = import_module(f"{__name__}.{base}").translate(text, resources)
    return trace if base == name else _corrected(replace(trace, system=name), resources)


def _corrected(trace: Trace, resources: Resources) -> Trace:
    from translation.engine.corrector import Corrector
    from translation.engine.ngram import english_words
    from translation.engine.types.spans import moved

    if resources.phrases is None:
        raise UserError('The corrector has no phrases yet. Run "setup", or "train" on a corpus.')
    # A Sinhala word that was carried through is not a misspelling of an English one.
    carried = " ".join(f"{c.text} {c.reading.lexeme.english}" for c in trace.chosen if c.unknown)
    corrector = Corrector(resources.phrases, resources.language_model)
    correction = corrector.correct(trace.english, keep=set(english_words(carried)))
    spans = moved(trace.spans, trace.english, correction.text)
    return replace(trace, english=correction.text, spans=spans, steps=(*trace.steps, correction.step))
