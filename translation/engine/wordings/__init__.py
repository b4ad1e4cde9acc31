"""Replaces a few words of the rules' English by what translations of speech usually have in their place."""

from dataclasses import replace

from translation.engine.types.spans import moved
from translation.engine.types.trace import Step, Trace
from translation.engine.wordings.table import is_edited, shipped_wordings
from translation.engine.wordings.text import changed, changes

__all__ = ["is_edited", "with_usual_wordings"]


def with_usual_wordings(trace: Trace) -> Trace:
    """What a linguist's lexeme wrote stays, and so does formal text."""
    kept = {
        at
        for span in trace.spans
        if is_edited(trace.chosen[span.word].reading.lexeme)
        for at in range(span.start, span.end)
    }
    made = [] if trace.formal else changes(trace.english, shipped_wordings(), kept)
    if not made:
        return trace
    english = changed(trace.english, made)
    rows = tuple((change.before.strip() or "(none)", change.after.strip() or "(none)") for change in made)
    steps = (*trace.steps, Step("Usual wordings", ("Before", "After"), rows))
    return replace(trace, english=english, steps=steps, spans=moved(trace.spans, trace.english, english))
