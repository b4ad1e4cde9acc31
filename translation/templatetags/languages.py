from django import template
from django.utils.html import format_html
from django.utils.safestring import SafeString

from translation.common.languages import text_language

register = template.Library()


@register.simple_tag
def lang_attrs(code: str | None, text: object = "") -> SafeString:
    """`<p {% lang_attrs corpus.target_language text %}>`"""
    return format_html('lang="{}" dir="{}"', *text_language(code or "", str(text or "")))
