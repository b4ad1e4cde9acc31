import re

from django import template

register = template.Library()


@register.filter
def unbroken(text: str) -> str:
    """Keep "p = 0.007" on one line. Only pages do, so that JSON and text hold plain spaces."""
    return re.sub(r"\bp ([=<]) (?=\d)", "p\N{NO-BREAK SPACE}\\1\N{NO-BREAK SPACE}", text)
