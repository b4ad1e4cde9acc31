"""The checks and help texts of the lexeme form. `docs/lexicon.md` has the whole notation."""

import unicodedata
from collections.abc import Callable, Collection
from difflib import get_close_matches
from typing import Any

from django import forms
from django.urls import reverse
from django.utils.html import format_html

from translation.corpus.markup import SINHALA
from translation.corpus.models import Lexeme, Sense
from translation.engine.types import lexicon as engine
from translation.engine.types import notation
from translation.engine.types.words import Case, Form

_TAGS = {
    "Nouns and names": "male female kin place time weekday month vehicle unit language title",
    "Verbs": "motion intransitive experiencer weather speech",
    "Adjectives": "experiencer quantity",
    "Adverbs": "time past future now habitual place frequency degree sentence",
}
_FORM_NAMES = {"plural", "oblique", "indefinite", "question", *Case, *filter(None, Form)}


def _tidy(text: str) -> str:
    return " ".join(unicodedata.normalize("NFC", text).split())


def _parsed(parse: Callable[[str], Any], text: str) -> Any:
    try:
        return parse(text)
    except notation.NotationError as error:
        raise forms.ValidationError(str(error)) from error


def _check_known(name: str, known: Collection[str], kind: str) -> None:
    if name not in known:
        near = get_close_matches(name, sorted(known), n=1)
        advice = f'Did you mean "{near[0]}"?' if near else f"Use one of: {', '.join(sorted(known))}."
        raise forms.ValidationError(f'"{name}" is not {kind} that the grammar knows. {advice}')


def _check_script(word: str) -> None:
    from translation.corpus.snapshot import current_snapshot

    if not SINHALA.search(word):
        words = current_snapshot().analyser.analyse(word)
        guess = " ".join(each.candidates[0].sinhala for each in words if each.candidates)
        advice = f" Perhaps: {guess}" if SINHALA.search(guess) else ""
        raise forms.ValidationError(f'Write "{word}" in Sinhala script.{advice}')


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
            "tags": " ".join(f"{kind}: {tags}." for kind, tags in _TAGS.items()),
            "forms": "Only those that the class gets wrong: plural=පැති, or past=ගියා; perfect=ගිහින්,ගිහිල්ලා",
            "spellings": "Other Sinhala spellings, or Singlish that sound would not find, with commas.",
            "origin": "A dictionary gloss ranks below every curated lexeme.",
        }

    def clean_sinhala(self) -> str:
        headword = _tidy(self.cleaned_data["sinhala"])
        if "sinhala" in self.changed_data or not self.instance.pk:
            _check_script(headword)
        return headword

    def clean_tags(self) -> str:
        tags = self.cleaned_data["tags"].replace(",", " ").lower().split()
        # The closed classes have tags of their own, which their shipped lexemes show.
        used = Lexeme.objects.values_list("tags", flat=True).distinct()
        known = set(" ".join([*_TAGS.values(), *used]).split())
        for tag in tags:
            _check_known(tag, known, "a tag")
        return " ".join(tags)

    def clean_forms(self) -> str:
        text = _tidy(self.cleaned_data["forms"])
        for name, words in _parsed(notation.parse_forms, text).items():
            _check_known(name, _FORM_NAMES, "a form")
            for word in words:
                _check_script(word)
        return text

    def clean_spellings(self) -> str:
        return ",".join(notation.parse_list(_tidy(self.cleaned_data["spellings"])))

    def clean(self) -> None:
        from translation.engine import VERB_CLASSES

        super().clean()
        pos, inflection = self.cleaned_data.get("pos"), self.cleaned_data.get("inflection")
        fitting = ("VERB",) if inflection in VERB_CLASSES else ("NOUN", "PROPN")
        if pos and inflection and pos not in fitting:
            self.add_error("inflection", f'"{inflection}" is a class of {Lexeme.Pos(fitting[0]).label}s.')
        twins = Lexeme.objects.filter(sinhala=self.cleaned_data.get("sinhala"), pos=pos)
        if twin := twins.exclude(pk=self.instance.pk).first():
            link = reverse("admin:corpus_lexeme_change", args=[twin.pk])
            message = 'The lexicon has <a href="{}">{}</a> already. Add your sense there.'
            self.add_error("sinhala", format_html(message, link, twin))


class SenseForm(forms.ModelForm):  # type: ignore[type-arg]
    rank = forms.IntegerField(min_value=0, max_value=32_767, required=False)

    class Meta:
        model = Sense
        fields = ["rank", "english", "countability", "stative", "prepositions", "forms", "cues"]
        help_texts = {"prepositions": ""}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        # In a table of senses, no field has a label of its own.
        for field in self.fields.values():
            field.widget.attrs["aria-label"] = field.label or "Rank"

    def clean_english(self) -> str:
        english = _tidy(self.cleaned_data["english"])
        if _parsed(notation.parse_senses, english) != (engine.Sense(english),):
            raise forms.ValidationError("Give each sense its own row, and its options their own columns.")
        return english

    def clean_prepositions(self) -> str:
        governed = _parsed(notation.parse_prepositions, self.cleaned_data["prepositions"])
        return _unbraced(notation.format_prepositions(governed))

    def clean_forms(self) -> str:
        return _unbraced(",".join(notation.parse_list(self.cleaned_data["forms"])), ";")

    def clean_cues(self) -> str:
        return _unbraced(_tidy(self.cleaned_data["cues"].replace(",", " ")), ";")


def _unbraced(text: str, more: str = "") -> str:
    """An export writes options in braces, so one that held these marks would not come back the same."""
    if mark := next((mark for mark in "|{}" + more if mark in text), None):
        raise forms.ValidationError(f'This cannot hold "{mark}".')
    return text


class PartFormSet(forms.BaseInlineFormSet):  # type: ignore[type-arg]
    deletion_widget: Any = forms.CheckboxInput({"aria-label": "Delete"})


class SenseFormSet(PartFormSet):
    def clean(self) -> None:
        super().clean()
        if any(self.errors):
            return
        kept = [form for form in self.forms if form.cleaned_data and form not in self.deleted_forms]
        if not kept:
            raise forms.ValidationError("A lexeme needs at least one English sense.")
        last = max(form.cleaned_data["rank"] or 0 for form in kept)
        for form in kept:
            if form.cleaned_data["rank"] is None:
                form.instance.rank = last = min(last + 1, 32_767)
