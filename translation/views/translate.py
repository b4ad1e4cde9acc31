"""The public translate page: one system line by line, with every stage, or all of them side by side."""

from hashlib import sha256
from typing import Any
from urllib.parse import urlencode

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponseBase
from django.shortcuts import redirect, render

from translation import service
from translation.access import rate_limited
from translation.common.errors import UserError
from translation.common.tabular import Sheet
from translation.files.downloads import download
from translation.models import Correction
from translation.traces import trace_data
from translation.views.lines import Line, translate_lines

EVERY_SYSTEM = "all"
MAX_CHARACTERS = 5_000
MAX_COMPARED = 1_000
_MAX_QUERY_LENGTH = 2_000
_MAX_LINKED_LENGTH = 300
_MAX_PICKS = 200
_TEXTS_KEPT = 10
_EXAMPLES = ("mama iye gedara giya", "oyata bath kanna oneda?", "අම්මා හෙට කොළඹ යන්නේ නැහැ")


def _system_choices() -> list[tuple[str, str]]:
    return [*((name, name) for name in reversed(service.systems())), (EVERY_SYSTEM, "all systems")]


class TranslateForm(forms.Form):
    text = forms.CharField(
        label="Singlish or Sinhala script",
        widget=forms.Textarea({"rows": 3, "lang": "si-Latn", "spellcheck": "false", "autocapitalize": "off"}),
    )
    system = forms.ChoiceField(choices=_system_choices, required=False)
    corrector = forms.BooleanField(label="Run the corrector", required=False)
    contractions = forms.BooleanField(label="Contractions (don't)", required=False)

    def clean(self) -> None:
        compared = self.cleaned_data.get("system") == EVERY_SYSTEM
        limit = MAX_COMPARED if compared else MAX_CHARACTERS
        if (length := len(self.cleaned_data.get("text", "").replace("\r\n", "\n"))) > limit:
            self.add_error(
                "text",
                f"The text has {length:,} characters, and this page takes {limit:,}"
                f"{' side by side' if compared else ''}. The translate command takes whole files.",
            )

    def system_names(self) -> list[str]:
        system = self.cleaned_data["system"] or service.DEFAULT_SYSTEM
        names = list(reversed(service.systems())) if system == EVERY_SYSTEM else [system]
        if self.cleaned_data["corrector"]:
            return [name + service.CORRECTOR_SUFFIX for name in names]
        return [*names, service.DEFAULT_SYSTEM + service.CORRECTOR_SUFFIX] if len(names) > 1 else names

    def options(self) -> list[tuple[str, str]]:
        """As they were sent, without the text."""
        return [(name, self.data[name]) for name in self.fields if name != "text" and name in self.data]


def bound_form(request: HttpRequest, data: Any) -> tuple[TranslateForm, list[str]]:
    """The form with the text that the address holds or names, and the user's picks."""
    data = data.copy()
    if "kept" in data:
        if text := dict(request.session.get("texts", ())).get(data["kept"]):
            data["text"] = text
        else:
            messages.info(request, "That text is no longer kept. Paste it again.")
    picks = [pick for pick in data.getlist("pick")[-_MAX_PICKS:] if pick not in data.getlist("unpick")]
    return TranslateForm(data if "text" in data else None, label_suffix=""), picks


def _query(request: HttpRequest, form: TranslateForm, picks: list[str], max_length: int) -> str:
    """What leads back to this translation, or "" where a visitor's text is too long for an address."""
    text, rest = form.cleaned_data["text"], [*form.options(), *(("pick", pick) for pick in picks)]
    if len(query := urlencode([("text", text), *rest])) <= max_length:
        return query
    if not request.user.is_authenticated:
        return ""
    name, kept = sha256(text.encode(errors="replace")).hexdigest()[:12], request.session.get("texts", [])
    if name not in dict(kept):
        request.session["texts"] = [*kept, [name, text]][-_TEXTS_KEPT:]
    return urlencode([("kept", name), *rest])


@rate_limited
def translate(request: HttpRequest) -> HttpResponseBase:
    data = request.POST or request.GET
    form, picks = bound_form(request, data)
    context: dict[str, Any] = {"form": form, "examples": _EXAMPLES}
    if not form.is_valid():
        return render(request, "translation/translate.html", context)
    # With the text in its address, the page can be shared, and reloaded after an edit to the lexicon.
    is_typed = request.method == "POST" and "download" not in data
    if is_typed and (query := _query(request, form, picks, _MAX_QUERY_LENGTH)):
        return redirect(f"{request.path}?{query}")
    results = [_result(form, name, picks) for name in form.system_names()]
    first = next((result for result in results if "lines" in result), None)
    if first and "download" in data:
        rows = [(line.source, line.trace.sinhala, line.trace.english) for line in first["lines"]]
        return download(
            Sheet(["source", "sinhala", "english"], rows, "Translation"), "translation", data["download"]
        )
    if first:
        picks = [pick for line in first["lines"] for pick in line.picks.values()]
        query = _query(request, form, picks, _MAX_LINKED_LENGTH)
        context |= {"picks": picks, "query": query, "back": f"{request.path}?{query}"}
        context["rows"] = with_corrections(request, first["lines"])
    return render(request, "translation/translate.html", context | {"results": results, "first": first})


def with_corrections(request: HttpRequest, lines: list[Line]) -> list[tuple[Line, str]]:
    """Each line with the last correction that this user sent for it."""
    if not request.user.is_authenticated:
        return [(line, "") for line in lines]
    own = Correction.objects.filter(user=request.user, source__in=[line.source for line in lines])
    sent = dict(own.values_list("source", "english"))
    return [(line, sent.get(line.source, "")) for line in lines]


def _result(form: TranslateForm, system: str, picks: list[str]) -> dict[str, Any]:
    result: dict[str, Any] = {"system": service.describe(system)}
    try:
        translator = service.translator(system, form.cleaned_data["contractions"])
        lines = translate_lines(translator, form.cleaned_data["text"], picks)
    except UserError as error:
        return result | {"error": str(error)}
    traces = [trace_data(line.trace) for line in lines]
    for part in ("words", "chosen", "steps"):
        result[part] = [row for trace in traces for row in trace[part]]
    unknown = {word["text"]: word for word in result["chosen"] if word["missing"]}
    reasons = {line.trace.fallback for line in lines if line.source}
    result["fallback"] = reasons.pop() if len(lines) > 1 and len(reasons) == 1 else ""
    return result | {"lines": lines, "unknown": list(unknown.values())}
