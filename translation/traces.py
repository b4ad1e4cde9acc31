"""A trace as plain data, for `translate --json` and the translate page."""

from dataclasses import asdict
from typing import Any

from translation.engine.trace import Trace
from translation.engine.words import Case, Features, Reading, Word


def feature_names(features: Features) -> list[str]:
    """What sets a form apart from its headword: pothwalata is plural and dative."""
    names = [
        "negated" if features.negated else "",
        features.voice,
        features.form,
        f"person {features.person}" if features.person else "",
        "plural" if features.plural else "",
        "indefinite" if features.indefinite else "",
        features.case if features.case is not Case.DIRECT else "",
        *features.clitics,
    ]
    return [name.replace("_", " ") for name in names if name]


def _reading(reading: Reading) -> dict[str, Any]:
    lexeme = reading.lexeme
    return {
        "sinhala": reading.sinhala,
        "lexeme": lexeme.id,
        "headword": lexeme.sinhala,
        "pos": lexeme.pos,
        "origin": lexeme.origin.value,
        "senses": [sense.english for sense in lexeme.senses],
        "features": feature_names(reading.features),
        "span": reading.span,
        "cost": round(reading.cost, 2),
    }


def _word(word: Word) -> dict[str, Any]:
    return {
        "text": word.token.text,
        "kind": word.token.kind.value,
        "candidates": [{"sinhala": each.sinhala, "cost": round(each.cost, 2)} for each in word.candidates],
        "readings": [_reading(reading) for reading in word.readings],
    }


def trace_data(trace: Trace) -> dict[str, Any]:
    return {
        "system": trace.system,
        "source": trace.source,
        "sinhala": trace.sinhala,
        "english": trace.english,
        "unknown": [chosen.text for chosen in trace.chosen if chosen.unknown],
        "words": [_word(word) for word in trace.words],
        "chosen": [
            {"text": chosen.text, "unknown": chosen.unknown, **_reading(chosen.reading)}
            for chosen in trace.chosen
        ],
        "steps": [asdict(step) for step in trace.steps],
    }
