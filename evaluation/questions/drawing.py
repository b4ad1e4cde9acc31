"""A text with its spans drawn on it, as the rating page's script draws them."""

from collections.abc import Iterable
from itertools import pairwise

import regex
from django.utils.html import escape, format_html
from django.utils.safestring import SafeString

from evaluation.models.error_scheme import ErrorScheme
from evaluation.questions.answer import Span

# Unicode's grapheme clusters, but a joiner also holds a Sinhala conjunct or two touching letters together.
_CHARACTER = regex.compile(r"\X(?:(?<=\u200d\u0dca?)(?=\p{L})\X)*")


def draw_spans(text: str, spans: Iterable[Span], scheme: ErrorScheme, side: str = "target") -> SafeString:
    """Each marked stretch is a `<mark>` of class `minor` or `major`, whose title names its errors.

    A span that would split a character is drawn round the whole of it.
    """
    edges = [0, *(match.end() for match in _CHARACTER.finditer(text))]
    drawn = [
        (max(e for e in edges if e <= span.start), next((e for e in edges if e >= span.end), len(text)), span)
        for span in spans
        if span.side == side and span.start is not None and span.end is not None
    ]
    cuts = sorted({0, len(text), *(edge for start, end, _ in drawn for edge in (start, end))})
    pieces = []
    for left, right in pairwise(cuts):
        over = [span for start, end, span in drawn if start <= left and right <= end]
        if not over:
            pieces.append(escape(text[left:right]))
            continue
        grade = "major" if any(is_major(span.severity, scheme) for span in over) else "minor"
        title = "; ".join(span.label for span in over)
        pieces.append(format_html('<mark class="{}" title="{}">{}</mark>', grade, title, text[left:right]))
    return SafeString("".join(pieces))


def is_major(severity: str, scheme: ErrorScheme) -> bool:
    """Whether it weighs more than the scheme's lightest error."""
    lightest = min((weight for weight in scheme.severities.values() if weight), default=0)
    return scheme.weight(severity) > lightest
