"""A practice screen: its texts, and for each translation the scores, errors or rank that are expected."""

import re
from typing import Any, NamedTuple

from django import forms

from evaluation.campaigns.forms.base import filled_lines, text_box
from evaluation.campaigns.screens import MAX_COLUMNS
from evaluation.models import Campaign, Criterion, Item
from evaluation.questions import Span, Texts, spans_from_json, spans_to_json
from translation.common.errors import UserError
from translation.common.languages import text_language

MAX_TEXT_LENGTH = 5000
BLANK_ERRORS = 3
_OCCURRENCE = re.compile(r"(.+?) #(\d{1,3})", re.DOTALL)


class Part(NamedTuple):
    """The fields of one translation."""

    translation: forms.BoundField
    rank: forms.BoundField | None
    ranges: list[tuple[Criterion, list[forms.BoundField]]]
    errors: list[list[forms.BoundField]]


class PracticeForm(forms.Form):
    """Once raters may hold an answer to the screen, its texts are `fixed`."""

    def __init__(self, data: Any, campaign: Campaign, items: list[Item], fixed: bool = False) -> None:
        super().__init__(data, label_suffix="")
        self.campaign, self.fixed = campaign, fixed
        self.criteria = list(campaign.criteria.all())
        self.is_new = not items or items[0].pk is None
        wanted = MAX_COLUMNS if campaign.side_by_side else 1
        self.items = items + [Item() for _ in range(wanted - len(items)) if self.is_new]
        first = self.items[0]
        self._text("source", first.source, "source", required=campaign.show_source)
        self._text("references", "\n".join(first.references), "target", help_text="One a line.")
        self.fields["explanation"] = forms.CharField(
            help_text="Shown after the answer: why this is the fair one.",
            initial=first.explanation,
            widget=text_box(3),
            max_length=MAX_TEXT_LENGTH,
        )
        self.parts = [self._part(place, item) for place, item in enumerate(self.items)]

    def _text(self, name: str, text: str, side: str, required: bool = False, **options: Any) -> None:
        widget = text_box(2)
        if text and self.campaign.corpus:
            widget.attrs |= text_language(getattr(self.campaign.corpus, f"{side}_language"), text)._asdict()
        self.fields[name] = forms.CharField(
            initial=text,
            widget=widget,
            max_length=MAX_TEXT_LENGTH,
            required=required,
            disabled=self.fixed,
            **options,
        )

    def _field(self, name: str, field: forms.Field) -> forms.BoundField:
        self.fields[name] = field
        return self[name]

    def _part(self, place: int, item: Item) -> Part:
        suffix, campaign = f"_{place + 1}" if place else "", self.campaign
        required = not self.is_new or place < (2 if campaign.side_by_side else 1)
        label = f"Translation {place + 1}" if campaign.side_by_side else "Translation"
        self._text(f"translation{suffix}", item.translation, "target", required, label=label)
        rank = None
        if campaign.protocol == Campaign.Protocol.RANKING:
            field = _number("Expected rank", 1, MAX_COLUMNS, item.expected_rank)
            rank = self._field(f"rank{suffix}", field)
        ranges = []
        for criterion in self.criteria:
            scores = item.expected_range(criterion) or (None, None)
            ends = [
                self._field(
                    f"{end}_{criterion.pk}{suffix}", _number(label, criterion.lowest, criterion.highest, n)
                )
                for end, label, n in zip(("from", "to"), ("From", "to"), scores, strict=True)
            ]
            ranges.append((criterion, ends))
        spans: list[Span | None] = [*(spans_from_json(item.expected_spans) or ()), *[None] * BLANK_ERRORS]
        texts = Texts(item.source, item.translation)
        errors = [
            self._error(f"{n}{suffix}", span, texts) for n, span in enumerate(spans) if campaign.asks_spans
        ]
        return Part(self[f"translation{suffix}"], rank, ranges, errors)

    def _error(self, key: str, span: Span | None, texts: Texts) -> list[forms.BoundField]:
        scheme = self.campaign.scheme
        fields: dict[str, forms.Field] = {
            "words": forms.CharField(label="Words", required=False, initial=span and _quoted(span, texts)),
            "severity": _choice("Severity", ["", *scheme.severities], span and span.severity),
        }
        fields["words"].widget.attrs["dir"] = "auto"
        if scheme.categories:
            fields["category"] = _choice("Category", ["", *scheme.categories], span and span.category)
            sides = {"target": "the translation", "source": "the source"}
            fields["side"] = forms.ChoiceField(
                label="In", choices=sides, required=False, initial=span and span.side
            )
        return [self._field(f"{name}_{key}", field) for name, field in fields.items()]

    def clean(self) -> None:
        if self.errors:
            return
        values, kept = self.cleaned_data, []
        for item, part in zip(self.items, self.parts, strict=True):
            if not values[part.translation.name]:
                continue
            if not self.fixed:
                # A browser sends line breaks as two characters, and spans count them as one.
                item.source, item.translation = (
                    values[name].replace("\r\n", "\n") for name in ("source", part.translation.name)
                )
                item.references = filled_lines(values["references"])
            item.explanation = values["explanation"]
            item.expected_rank = self._needed(part.rank) if part.rank is not None else None
            item.expected = {str(criterion.pk): self._range(ends) for criterion, ends in part.ranges}
            if self.campaign.asks_spans:
                spans = (self._span(row, Texts(item.source, item.translation)) for row in part.errors)
                item.expected_spans = spans_to_json(span for span in spans if span)
            kept.append(item)
        self.screen = kept

    def _needed(self, field: forms.BoundField) -> int | None:
        value: int | None = self.cleaned_data[field.name]
        if value is None:
            self.add_error(field.name, "This field is required.")
        return value

    def _range(self, ends: list[forms.BoundField]) -> list[int | None]:
        low, high = map(self._needed, ends)
        if low is not None and high is not None and low > high:
            self.add_error(ends[1].name, "Give the lower score first.")
        return [low, high]

    def _span(self, row: list[forms.BoundField], texts: Texts) -> Span | None:
        words, severity, category, side = [*(self.cleaned_data[field.name] for field in row), "", ""][:4]
        if not (words or severity or category):
            return None
        side = side or "target"
        try:
            if not severity or (self.campaign.scheme.categories and not category):
                raise UserError("Say what kind of error it is.")
            if not words:
                return Span("target", None, None, severity, category)
            return Span(side, *_find(words, texts.on(side)), severity, category)
        except UserError as error:
            self.add_error(row[0].name, str(error))
        return None


def _number(label: str, lowest: int, highest: int, initial: int | None) -> forms.IntegerField:
    return forms.IntegerField(
        label=label, min_value=lowest, max_value=highest, initial=initial, required=False
    )


def _choice(label: str, names: list[str], initial: object) -> forms.ChoiceField:
    return forms.ChoiceField(label=label, choices=[(n, n) for n in names], required=False, initial=initial)


def _places(words: str, text: str) -> list[tuple[int, int]]:
    """Where they stand as whole words, or failing that anywhere."""
    escaped = re.escape(words)
    found = list(re.finditer(rf"(?<!\w){escaped}(?!\w)", text)) or re.finditer(escaped, text)
    return [match.span() for match in found]


def _find(words: str, text: str) -> tuple[int, int]:
    places = _places(words, text)
    if not places and (numbered := _OCCURRENCE.fullmatch(words)):
        places = _places(numbered[1], text)[int(numbered[2]) - 1 :][:1]
    if not places:
        raise UserError(f"“{words}” is not in the text. Copy the words as they stand.")
    if len(places) > 1:
        raise UserError(f"“{words}” comes {len(places)} times. Say which, as in “{words} #2”.")
    return places[0]


def _quoted(span: Span, texts: Texts) -> str:
    """What `_find` takes."""
    words = span.marked(*texts)
    starts = [start for start, _ in _places(words, texts.on(span.side))] if words else []
    return f"{words} #{starts.index(span.start) + 1}" if len(starts) > 1 and span.start in starts else words
