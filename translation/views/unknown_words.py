"""A corpus's unknown words, the commonest first, each with a suggested entry that a linguist can accept."""

from collections.abc import Iterator
from itertools import islice
from typing import Any

from django import forms
from django.contrib import messages
from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from translation import service
from translation.access import linguist_required
from translation.common.import_result import counted
from translation.corpus import validation
from translation.corpus.admin.forms import field_errors
from translation.corpus.editing import add_sense
from translation.corpus.models import Corpus, Lexeme, Sentence, Suggestion
from translation.runs import PROFILED_WITH, can_translate
from translation.views.profile import profile_of

_PER_PAGE = 25


class EntryForm(forms.Form):
    """Only a ticked row is checked."""

    typed = forms.CharField(widget=forms.HiddenInput, required=False)
    add = forms.BooleanField(required=False)
    sinhala = forms.CharField(label="Headword", max_length=200, required=False)
    pos = forms.ChoiceField(
        label="Part of speech", choices=[("", "not known"), *Lexeme.Pos.choices], required=False
    )
    english = forms.CharField(max_length=500, required=False)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.label_suffix = ""
        self.fields["sinhala"].widget.attrs["lang"] = "si"

    @field_errors()
    def clean_sinhala(self) -> str:
        return validation.headword(self.cleaned_data["sinhala"]) if self.cleaned_data["add"] else ""

    @field_errors()
    def clean_english(self) -> str:
        return validation.one_sense(self.cleaned_data["english"]) if self.cleaned_data["add"] else ""


EntryFormSet = forms.formset_factory(EntryForm, extra=0, max_num=_PER_PAGE, absolute_max=_PER_PAGE)


@linguist_required
def unknown_words(request: HttpRequest, pk: int) -> HttpResponse:
    corpus = get_object_or_404(Corpus, pk=pk)
    if not can_translate(corpus):
        raise Http404("The lexicon is not of this corpus's language.")
    entries = EntryFormSet(request.POST) if request.method == "POST" else None
    if entries is not None and entries.is_valid():
        _add(request, [entry for entry in entries.cleaned_data if entry.get("add")], corpus)
        return redirect(request.get_full_path())
    profile, stale = profile_of(corpus)
    words = (profile or {}).get("glossed", [])
    start = request.GET.get("from", "")
    first = int(start) if start.isdecimal() and len(start) < 9 else 0
    shown = list(islice(_still_unknown(words, first, stale), _PER_PAGE))
    if entries is None:
        entries = EntryFormSet(initial=_suggested([word for _, word in shown]))
    context = {
        "corpus": corpus,
        "tab": "unknown",
        "profile": profile,
        "stale": stale,
        "entries": entries,
        "rows": _rows(entries, words),
        "first": first,
        "next": shown[-1][0] + 1 if shown and shown[-1][0] + 1 < len(words) else None,
    }
    return render(request, "translation/unknown_words.html", context)


def _add(request: HttpRequest, entries: list[dict[str, str]], corpus: Corpus) -> None:
    """Adding an entry twice changes nothing."""
    with transaction.atomic():
        for entry in entries:
            reason = f"Added from the unknown words of {corpus}"
            add_sense(entry["sinhala"], entry["pos"], entry["english"], request.user, reason)
    if entries:
        messages.success(request, f"Added {counted(len(entries), 'word')} to the lexicon.")
    else:
        messages.warning(request, "Tick the words to add.")


def _still_unknown(words: list[Any], first: int, stale: bool) -> Iterator[tuple[int, Any]]:
    """A large corpus's profile is not made again after each addition, so each word is looked up."""
    translator = service.translator(PROFILED_WITH)
    for place, word in islice(enumerate(words), first, None):
        if not stale or any(chosen.unknown for chosen in translator.translate(word["typed"]).chosen):
            yield place, word


def _suggested(words: list[Any]) -> list[dict[str, str]]:
    """What training learned of a word comes before the guess from this corpus's references."""
    own = Suggestion.objects.filter(sinhala__in=[word["sinhala"] for word in words])
    learned = dict(own.waiting().order_by("confidence").values_list("sinhala", "english"))
    rejected = own.rejected_pairs()
    return [
        word | {"english": "" if (word["sinhala"], english) in rejected else english}
        for word in words
        for english in [learned.get(word["sinhala"], word["english"])]
    ]


def _rows(entries: Any, words: list[Any]) -> list[tuple[EntryForm, Any, list[Sentence]]]:
    by_typed = {word["typed"]: word for word in words}
    rows = [(form, by_typed.get(form["typed"].value(), {"sentences": []})) for form in entries]
    pks = [pk for _, word in rows for pk in word["sentences"]]
    sentences = Sentence.objects.prefetch_related("references").in_bulk(pks)
    return [
        (form, word, [sentences[pk] for pk in word["sentences"] if pk in sentences]) for form, word in rows
    ]
