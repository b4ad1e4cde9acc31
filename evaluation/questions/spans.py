"""Errors marked in the text, each with a severity and, where the scheme has them, a category."""

import json
from collections.abc import Iterable
from dataclasses import dataclass, replace
from itertools import groupby

from evaluation.models.error_scheme import ErrorScheme
from evaluation.questions.answer import Answer, InvalidAnswer, Span, spans_from_json, spans_to_json
from evaluation.questions.base import Question, Texts
from evaluation.questions.drawing import is_major

MAX_SPANS = 500


@dataclass(frozen=True)
class Spans(Question):
    kind = "spans"
    name = "mqm"  # the penalty has this name in ESA too
    field = "spans"
    lower_is_better = True
    needs_texts = True

    scheme: ErrorScheme

    def read(self, answer: Answer, text: str) -> Answer:
        try:
            spans = spans_from_json(json.loads(text))
        except (ValueError, TypeError, RecursionError):
            spans = None
        if spans is None or not all(map(_is_well_formed, spans)):
            raise InvalidAnswer("The marked errors cannot be read.")
        return replace(answer, spans=spans)

    def write(self, answer: Answer) -> str:
        if answer.spans is None:
            return ""
        return json.dumps(spans_to_json(answer.spans), ensure_ascii=False, separators=(",", ":"))

    def check(self, answer: Answer, texts: Texts | None = None) -> None:
        if answer.spans is None:
            raise InvalidAnswer("Mark the errors, or say that there are none. This needs JavaScript.")
        if len(answer.spans) > MAX_SPANS:
            raise InvalidAnswer(f"A translation can have at most {MAX_SPANS} marked errors.")
        for span in answer.spans:
            if span.severity not in self.scheme.severities:
                raise InvalidAnswer(f"“{span.severity}” is not a severity in this campaign.")
            if span.category not in (self.scheme.categories or ("",)):
                raise InvalidAnswer(
                    f"“{span.category}” is not a category in this campaign."
                    if span.category
                    else "Choose a category for each error."
                )
            if texts and span.end and span.end > len(texts.on(span.side)):
                raise InvalidAnswer("A marked error runs past the end of its text.")

    def value(self, answer: Answer) -> float | None:
        if answer.spans is None:
            return None
        return sum(self.scheme.weight(span.severity, span.category) for span in answer.spans)

    def describe(self, answer: Answer, texts: Texts) -> list[str]:
        if answer.spans is None:
            return []
        return [f"{span.label}: {span.quoted(*texts)}" for span in answer.spans] or ["no errors"]

    @property
    def grades(self) -> list[tuple[str, str]]:
        """Each severity, with how it is drawn."""
        return [
            (name, "major" if is_major(name, self.scheme) else "minor") for name in self.scheme.severities
        ]

    @property
    def category_groups(self) -> list[tuple[str, list[tuple[str, str]]]]:
        """For a menu: each heading, which may be empty, with its categories and their short names."""
        groups = groupby(self.scheme.categories, lambda category: category.rpartition("/")[0])
        return [(heading, [(name, name.rpartition("/")[2]) for name in names]) for heading, names in groups]

    def adopt(self, spans: Iterable[Span], texts: Texts, on_source: bool) -> tuple[Span, ...]:
        """Spans from a file, in this campaign's terms. The rater must choose a category that it lacks."""
        severities = {name.casefold(): name for name in self.scheme.severities}
        categories = {name.casefold(): name for name in self.scheme.categories}
        adopted = []
        for span in spans:
            severity = severities.get(span.severity.casefold(), next(iter(self.scheme.severities)))
            category = categories.get(span.category.casefold().rstrip("! "), "")
            if span.start is None or (span.side == "source" and not on_source):
                adopted.append(Span("target", None, None, severity, category))
            elif marked := span.marked(*texts):
                adopted.append(Span(span.side, span.start, span.start + len(marked), severity, category))
        return tuple(adopted)


def _is_well_formed(span: Span) -> bool:
    has_words = isinstance(span.severity, str) and isinstance(span.category, str)
    if not has_words or span.side not in ("source", "target"):
        return False
    if span.start is None and span.end is None:
        return True
    return type(span.start) is int and type(span.end) is int and 0 <= span.start < span.end
