"""Small pieces of the translate, corpus and worklist pages."""

from urllib.parse import urlencode

from django import template
from django.urls import reverse

from translation import service
from translation.common.language_tags import language_name
from translation.corpus.markup import in_language, with_lang
from translation.corpus.models import Sentence
from translation.runs import can_translate

register = template.Library()
register.filter(with_lang)
register.filter(in_language)
register.filter(can_translate)
register.filter(language_name)


@register.filter
def percent(share: float | None) -> str:
    return "none" if share is None else f"{share:.1%}"


@register.simple_tag
def add_lexeme_url(headword: str, pos: str = "", back: str = "") -> str:
    """The form for a new lexeme. Saving it leads to `back`."""
    fields = {"sinhala": headword, "pos": pos, "next": back}
    return reverse("admin:corpus_lexeme_add", query={name: text for name, text in fields.items() if text})


@register.simple_tag
def trace_url(text: str, system: str = "") -> str:
    """The translate page for that text, with the same system if it is one of ours."""
    fields, base = {"text": text}, system.removesuffix(service.CORRECTOR_SUFFIX)
    if base in service.systems():
        fields |= {"system": base} if base == system else {"system": base, "corrector": "on"}
    return f"{reverse('translate')}?{urlencode(fields)}"


@register.filter
def has_reference(sentence: Sentence, text: str) -> bool:
    return any(reference.text == text.strip() for reference in sentence.references.all())
