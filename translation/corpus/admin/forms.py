"""The checks and help texts of the lexeme form. `docs/lexicon.md` has the whole notation."""

import math
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django import forms
from django.urls import reverse
from django.utils.html import format_html

from translation.common.errors import UserError
from translation.corpus import validation
from translation.corpus.markup import SINHALA
from translation.corpus.models import Lexeme, Sense
from translation.engine.types import notation


@contextmanager
def field_errors() -> Iterator[None]:
    try:
        yield
    except validation.NotSinhala as error:
        raise forms.ValidationError(f"{error}{_script_advice(error.word)}") from error
    except UserError as error:
        raise forms.ValidationError(str(error)) from error


def _script_advice(word: str) -> str:
    from translation.corpus.snapshot import current_snapshot

    words = current_snapshot().analyser.analyse(word[:200])
    guess = " ".join(each.candidates[0].sinhala for each in words if each.candidates)
    return f" Perhaps: {guess}" if SINHALA.search(guess) else ""


def _inflection_choices() -> list[tuple[str, str]]:
    from translation.engine import INFLECTIONS

    named = [(name, f"{name}. {description}") for name, description in INFLECTIONS.items()]
    return [("", "Guess from the ending"), *named]


class LexemeForm(forms.ModelForm):  # type: ignore[type-arg]
    inflection = forms.ChoiceField(
        choices=_inflection_choices,
        required=False,
        help_text="For nouns and verbs. A compound verb inflects as its last word does.",
    )

    class Meta:
        model = Lexeme
        fields = ["sinhala", "pos", "inflection", "animacy", "tags", "forms", "spellings", "origin", "note"]
        widgets = {
            "sinhala": forms.TextInput({"lang": "si", "class": "vTextField"}),
            "forms": forms.Textarea({"rows": 2, "class": "vLargeTextField"}),
            "spellings": forms.TextInput({"class": "vLargeTextField"}),
            "note": forms.Textarea({"rows": 2, "class": "vLargeTextField"}),
        }
        help_texts = {
            "sinhala": "A noun's singular definite (පොත), or a verb's -නවා form. Type Singlish and save "
            "to be offered the script.",
            "tags": "What the grammar should know, separated by spaces: female kin. They are listed below.",
            "forms": "Only those that the class gets wrong: plural=පැති, or past=ගියා; perfect=ගිහින්,ගිහිල්ලා",
            "spellings": "Other Sinhala spellings, or Singlish that sound would not find, with commas.",
            "origin": "A dictionary gloss ranks below every curated lexeme.",
        }

    @field_errors()
    def clean_sinhala(self) -> str:
        return validation.headword(self.cleaned_data["sinhala"])

    @field_errors()
    def clean_inflection(self) -> str:
        return validation.inflection(self.cleaned_data["inflection"], self.cleaned_data.get("pos", ""))

    @field_errors()
    def clean_tags(self) -> str:
        return validation.tags(self.cleaned_data["tags"])

    @field_errors()
    def clean_forms(self) -> str:
        return validation.irregular_forms(self.cleaned_data["forms"])

    def clean_spellings(self) -> str:
        return validation.spellings(self.cleaned_data["spellings"])

    def clean_note(self) -> str:
        return str(self.cleaned_data["note"]).replace("\r\n", "\n")

    def clean(self) -> None:
        super().clean()
        pos = self.cleaned_data.get("pos")
        twins = Lexeme.objects.filter(sinhala=self.cleaned_data.get("sinhala"), pos=pos)
        if twin := twins.exclude(pk=self.instance.pk).first():
            link = reverse("admin:corpus_lexeme_change", args=[twin.pk])
            message = 'The lexicon has <a href="{}">{}</a> already. Add your sense there.'
            self.add_error("sinhala", format_html(message, link, twin))


class SenseForm(forms.ModelForm):  # type: ignore[type-arg]
    rank = forms.IntegerField(min_value=0, max_value=32_767, required=False)

    class Meta:
        model = Sense
        fields = ["rank", "english", "countability", "stative", "prepositions", "forms", "cues", "tags"]
        help_texts = {"prepositions": ""}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        # In a table of senses, no field has a label of its own.
        for field in self.fields.values():
            field.widget.attrs["aria-label"] = field.label or "Rank"

    @field_errors()
    def clean_english(self) -> str:
        return validation.one_sense(self.cleaned_data["english"])

    @field_errors()
    def clean_tags(self) -> str:
        return validation.tags(self.cleaned_data["tags"], of_sense=True)

    @field_errors()
    def clean_prepositions(self) -> str:
        governed = notation.parse_prepositions(self.cleaned_data["prepositions"])
        return _unbraced(notation.format_prepositions(governed))

    def clean_forms(self) -> str:
        return _unbraced(",".join(notation.parse_list(self.cleaned_data["forms"])), ";")

    def clean_cues(self) -> str:
        return _unbraced(validation.tidy(self.cleaned_data["cues"].replace(",", " ")), ";")


def _unbraced(text: str, more: str = "") -> str:
    """An export writes options in braces, so one that held these marks would not come back the same."""
    if mark := next((mark for mark in "|{}" + more if mark in text), None):
        raise forms.ValidationError(f'This cannot hold "{mark}".')
    return text


class PartFormSet(forms.BaseInlineFormSet):  # type: ignore[type-arg]
    deletion_widget: Any = forms.CheckboxInput({"aria-label": "Delete"})


class SenseFormSet(PartFormSet):
    def _kept(self) -> list[Any]:
        return [form for form in self.forms if form.cleaned_data and form not in self.deleted_forms]

    def clean(self) -> None:
        super().clean()
        if any(self.errors):
            return
        if not (kept := self._kept()):
            raise forms.ValidationError("A lexeme needs at least one English sense.")
        alike = defaultdict(list)
        for form in kept:
            alike[notation.format_senses([form.instance.for_engine()])].append(form)
        for sense, (_, *repeats) in alike.items():
            if any(form.has_changed() for form in repeats):
                raise forms.ValidationError(f'The sense "{sense}" is there twice. Keep one.')
        if any("rank" in form.changed_data or not form.instance.pk for form in kept):
            for rank, form in enumerate(sorted(kept, key=_place), 1):
                form.instance.rank = rank

    def save(self, commit: bool = True) -> list[Any]:
        saved = super().save(commit)
        moved = [form.instance for form in self._kept() if form.instance.rank != form.initial.get("rank")]
        Sense.objects.bulk_update(moved, ["rank"])
        return saved


def _place(form: Any) -> tuple[float, int]:
    """A sense that is given another's rank takes its place: before it when moved up, after it when down."""
    rank, before = form.cleaned_data["rank"], form.initial.get("rank")
    if rank is None:
        return math.inf, 0
    if rank == before:
        return rank, 0
    return rank, 1 if before is not None and rank > before else -1
