"""The public translate page: one system with every stage, or all of them side by side."""

import re
from typing import Any
from urllib.parse import urlencode

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from translation import service
from translation.access import rate_limited
from translation.common.errors import UserError
from translation.traces import trace_data

EVERY_SYSTEM = "all"
MAX_CHARACTERS = 5_000
MAX_COMPARED = 1_000
_MAX_QUERY_LENGTH = 2_000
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


@rate_limited
def translate(request: HttpRequest) -> HttpResponse:
    data = request.POST or request.GET
    form = TranslateForm(data if "text" in data else None, label_suffix="")
    context: dict[str, Any] = {"form": form, "examples": _EXAMPLES}
    if form.is_valid():
        query = urlencode({name: data[name] for name in form.fields if name in data})
        # With the text in its address, the page can be shared, and reloaded after an edit to the lexicon.
        if request.method == "POST" and len(query) <= _MAX_QUERY_LENGTH:
            return redirect(f"{request.path}?{query}")
        text, contractions = form.cleaned_data["text"], form.cleaned_data["contractions"]
        results = [_result(text, name, contractions) for name in form.system_names()]
        context |= {"results": results, "first": next((r for r in results if "lines" in r), None)}
    return render(request, "translation/translate.html", context)


def _result(text: str, system: str, contractions: bool) -> dict[str, Any]:
    result: dict[str, Any] = {"system": service.describe(system)}
    try:
        translator = service.translator(system, contractions)
        lines = [trace_data(translator.translate(line)) for line in re.split(r"\r\n?|\n", text)]
    except UserError as error:
        return result | {"error": str(error)}
    for part in ("words", "chosen", "steps"):
        result[part] = [row for line in lines for row in line[part]]
    unknown = {word["text"]: word for word in result["chosen"] if word["missing"]}
    return result | {
        "lines": [line | {"pieces": _pieces(line)} for line in lines],
        "unknown": list(unknown.values()),
    }


def _pieces(line: dict[str, Any]) -> list[tuple[str, bool]]:
    """The English in pieces, each with whether it stands for a word that the lexicon lacks."""
    carried = {text for word in line["chosen"] if word["missing"] for text in (word["text"], *word["senses"])}
    if not (pattern := "|".join(map(re.escape, sorted(filter(None, carried), key=len, reverse=True)))):
        return [(line["english"], False)]
    pieces = re.split(rf"(?<!\w)((?:{pattern})(?:e?s|e?d|ing)?)(?!\w)", line["english"], flags=re.IGNORECASE)
    return [(piece, place % 2 == 1) for place, piece in enumerate(pieces)]
