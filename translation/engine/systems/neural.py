"""A neural model corrects the rules' draft. Where it cannot be trusted, `hybrid` translates."""

from dataclasses import replace
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING

from translation.engine import with_contractions
from translation.engine.neural import shipped
from translation.engine.neural.masking import TooManyPlaceholders, with_emoji_of
from translation.engine.systems import hybrid, rules
from translation.engine.systems.base import Resources
from translation.engine.types.lexicon import Origin
from translation.engine.types.spans import moved
from translation.engine.types.trace import Step, Trace

if TYPE_CHECKING:
    from translation.engine.neural.model import NeuralModel

MAX_WORDS = 40
_BEAM = 6


def unavailable(resources: Resources) -> str:
    """Why no text can go to the model, or else empty."""
    if missing := _missing_packages():
        return f"the neural model needs {missing}, which is not installed"
    if resources.neural is None and not shipped.shipped_weights_name():
        return "the neural model's weights are missing from this installation"
    return ""


def translate(text: str, resources: Resources) -> Trace:
    if reason := unavailable(resources):
        return _fall_back(text, resources, "", reason)
    if len(text.split()) > MAX_WORDS:
        return _fall_back(text, resources, "", f"the text has more than {MAX_WORDS} words")
    trace = rules.translate(text, replace(resources, contractions=False))
    if all(chosen.reading.lexeme.origin in (Origin.ENGLISH, Origin.LITERAL) for chosen in trace.chosen):
        return replace(trace, system="neural", draft=trace.english)  # there is no Sinhala to translate
    if trace.formal:
        return _fall_back(text, resources, trace.english, "the text is formal, and the model learned speech")
    try:
        return _corrected(trace, resources)
    except TooManyPlaceholders:
        return _fall_back(text, resources, trace.english, "the text has many numbers or addresses")


def _corrected(trace: Trace, resources: Resources) -> Trace:
    from translation.engine.neural.checks import fault_of
    from translation.engine.neural.decoding import decoder_of
    from translation.engine.neural.inputs import model_input

    given = model_input(trace, shipped.shipped_entries())
    model = resources.neural or _shipped_model(shipped.WEIGHTS)
    outputs = decoder_of(model, resources.cache).decode(given.marked_draft, given.typed, _BEAM)
    faults = [fault_of(output, given, model.known_words) for output in outputs]
    rows = [
        (given.placeholders.restore(output), f"Refused: {fault}" if fault else "Passed")
        for output, fault in zip(outputs, faults, strict=True)
    ]
    step = Step(f"The neural model's outputs (weights {model.name})", ("English", "Check"), tuple(rows))
    if all(faults):
        reason = f"the model's output was refused: {faults[0]}"
        fallback = _fall_back(trace.source, resources, trace.english, reason)
        return replace(fallback, steps=(*fallback.steps, step))
    english = with_emoji_of(trace.source, rows[faults.index("")][0])
    english = with_contractions(english, resources.contractions)
    spans, steps = moved(trace.spans, trace.english, english), (*trace.steps, step)
    return replace(trace, system="neural", english=english, draft=trace.english, spans=spans, steps=steps)


def _fall_back(text: str, resources: Resources, draft: str, reason: str) -> Trace:
    trace = hybrid.translate(text, resources)
    step = Step("Translated by hybrid", ("Reason",), ((reason,),))
    return replace(trace, system="neural", draft=draft, fallback=reason, steps=(*trace.steps, step))


@cache
def _missing_packages() -> str:
    return " and ".join(name for name in ("ctranslate2", "sentencepiece") if not find_spec(name))


@cache
def _shipped_model(path: Path) -> "NeuralModel":
    from translation.engine.neural.model import NeuralModel

    return NeuralModel.from_bytes(path.read_bytes())
