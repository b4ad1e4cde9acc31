"""What a linguist can keep from the translate page: a correction, or the lines as a corpus."""

from typing import Any

from django import forms
from django.contrib import messages
from django.db import IntegrityError, transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from translation import service
from translation.access import linguist_required
from translation.common.errors import UserError
from translation.corpus import versions
from translation.corpus.addresses import local_address
from translation.corpus.corrections import FROM_THE_TRANSLATE_PAGE, add_correction
from translation.corpus.models import Corpus, Reference, Sentence, Split
from translation.corpus.validation import tidy
from translation.models import Correction
from translation.submissions import submit_once
from translation.views.corpora import start_runs
from translation.views.lines import Line, translate_lines
from translation.views.translate import MAX_CHARACTERS, bound_form, with_corrections

_MAX_ENGLISH = 4 * MAX_CHARACTERS
_NAME_TAKEN = "There is a corpus of this name. Choose another."


class CorrectionForm(forms.Form):
    source = forms.CharField(max_length=MAX_CHARACTERS)
    translation = forms.CharField(max_length=_MAX_ENGLISH, required=False)
    system = forms.CharField(max_length=200)
    english = forms.CharField(max_length=_MAX_ENGLISH, error_messages={"required": "Type the right English."})

    def clean_english(self) -> str:
        return tidy(self.cleaned_data["english"])


@linguist_required
@require_POST
def correct(request: Any) -> HttpResponse:
    form = CorrectionForm(request.POST)
    if form.is_valid():
        with transaction.atomic():
            # A second thought replaces the first, and so does a second click.
            Correction.objects.filter(user=request.user, source=form.cleaned_data["source"]).delete()
            Correction.objects.create(user=request.user, **form.cleaned_data)
        messages.success(request, "The correction is in the worklist, under Corrections.")
    else:
        messages.error(request, f"The correction was not sent. {next(iter(form.errors.values()))[0]}")
    return redirect(local_address(request.POST.get("next", "")) or "translate")


class CorpusForm(forms.Form):
    name = forms.CharField(max_length=200)
    split = forms.ChoiceField(choices=Split.choices, initial=Split.TEST)
    checked = forms.BooleanField(
        required=False, label="I have checked the English: where I give no reference, it is the reference"
    )

    def __init__(self, data: Any, corrected: list[tuple[Line, str]]) -> None:
        super().__init__(data, label_suffix="")
        self.lines = [line for line, _ in corrected]
        self.corrections = {line.number: correction for line, correction in corrected}
        limits: dict[str, Any] = {"required": False, "max_length": _MAX_ENGLISH}
        for line, correction in corrected:
            # The English goes with the form, since what was checked is what the page showed.
            english = forms.CharField(widget=forms.HiddenInput, initial=line.trace.english, **limits)
            widget = forms.TextInput({"aria-label": f"Reference of line {line.number}", "class": "wide"})
            self.fields[f"english-{line.number}"] = english
            self.fields[f"reference-{line.number}"] = forms.CharField(
                widget=widget, initial=correction, **limits
            )

    def rows(self) -> list[tuple[Line, forms.BoundField, forms.BoundField]]:
        return [
            (line, self[f"english-{line.number}"], self[f"reference-{line.number}"]) for line in self.lines
        ]

    def clean_name(self) -> str:
        if Corpus.objects.filter(name=(name := tidy(self.cleaned_data["name"]))).exists():
            raise forms.ValidationError(_NAME_TAKEN)
        return name

    @transaction.atomic
    def save(self, system: str, user: Any) -> Corpus:
        chosen = self.cleaned_data
        description = f"Saved from the translate page by {user}. The Sinhala script is sinmt's."
        if chosen["checked"]:
            description += (
                f" The references are the English of {system}, checked or corrected, so they favour it."
            )
        corpus = Corpus.objects.create(name=chosen["name"], description=description)
        versions.checkpoint(Corpus.objects.filter(pk=corpus.pk), user, "Saved from the translate page")
        shared = {"corpus": corpus, "split": chosen["split"]}
        sentences = Sentence.objects.bulk_create(
            Sentence(key=str(line.number), source=line.source, sinhala=line.trace.sinhala, **shared)
            for line in self.lines
        )
        references = []
        for line, sentence in zip(self.lines, sentences, strict=True):
            text = chosen[f"reference-{line.number}"]
            if text and text == self.corrections[line.number]:
                add_correction(sentence, text, user, FROM_THE_TRANSLATE_PAGE)
            elif text := text or (chosen[f"english-{line.number}"] if chosen["checked"] else ""):
                references.append(Reference(sentence=sentence, text=text))
        Reference.objects.bulk_create(references)
        return corpus


@linguist_required
@submit_once
def save_as_corpus(request: HttpRequest) -> HttpResponse:
    """The address names the text, as the translate page's does."""
    typed, picks = bound_form(request, request.GET)
    back = f"{reverse('translate')}?{request.GET.urlencode()}"
    if not typed.is_valid():
        return redirect(back if typed.is_bound else "translate")
    system = typed.system_names()[0]
    try:
        translator = service.translator(system, typed.cleaned_data["contractions"])
        lines = translate_lines(translator, typed.cleaned_data["text"], picks)
    except UserError:  # the translate page names the cause
        return redirect(back)
    form = CorpusForm(
        request.POST or None, with_corrections(request, [line for line in lines if line.source])
    )
    if form.is_valid():
        try:
            return redirect(start_runs(form.save(system, request.user), [system]))
        except IntegrityError:
            form.add_error("name", _NAME_TAKEN)
    return render(request, "translation/save.html", {"form": form, "system": system})
