"""A trace as plain data, for `translate --json` and the translate page."""

from dataclasses import asdict
from typing import Any

from translation.corpus.markup import feature_names
from translation.engine.types.lexicon import Origin
from translation.engine.types.trace import Chosen, Trace
from translation.engine.types.words import Reading, Word


def is_missing(chosen: Chosen) -> bool:
    """Not in the lexicon: carried through, or guessed from the word alignment."""
    return chosen.unknown or chosen.reading.lexeme.origin is Origin.LEARNED


def word_spans(trace: Trace, source: str) -> list[list[Any]]:
    """Where each lexeme or unknown word stands in the source, and what it wrote, as `Output.spans` has it."""
    words = [
        each.reading.lexeme.sinhala if is_missing(each) else each.reading.lexeme.id for each in trace.chosen
    ]
    spans: list[list[Any]] = [["target", span.start, span.end, words[span.word]] for span in trace.spans]
    end = 0
    for chosen, word in zip(trace.chosen, words, strict=True):
        if (start := source.find(chosen.text, end)) >= 0:
            end = start + len(chosen.text)
            spans.append(["source", start, end, word])
    return [span for span in spans if span[-1] is not None]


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
        "draft": trace.draft,
        "fallback": trace.fallback,
        "spans": [asdict(span) for span in trace.spans],
        "words": [_word(word) for word in trace.words],
        "chosen": [
            {
                "text": chosen.text,
                "unknown": chosen.unknown,
                "missing": is_missing(chosen),
                "doubtful": chosen.doubtful,
                "sense": chosen.sense.english if chosen.sense else None,
                **_reading(chosen.reading),
            }
            for chosen in trace.chosen
        ],
        "steps": [asdict(step) for step in trace.steps],
    }
