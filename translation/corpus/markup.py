"""How words and their forms are shown."""

import re

from django.utils.html import escape, format_html
from django.utils.safestring import SafeString

from translation.common.languages import text_language
from translation.engine.types.words import Case, Features

SINHALA = re.compile("[\u0d80-\u0dff](?:[\u0d80-\u0dff\u200c\u200d ]*[\u0d80-\u0dff])?")


def with_lang(text: object) -> SafeString:
    """Escaped, with each stretch of Sinhala script marked as such, for fonts and screen readers."""
    return SafeString(SINHALA.sub(r'<span lang="si">\g<0></span>', escape(text)))


def in_language(text: str, code: str) -> SafeString:
    """A block of a corpus's text, with the language and direction of its side of the corpus."""
    return format_html('<div lang="{}" dir="{}">{}</div>', *text_language(code, text), with_lang(text))


def feature_names(features: Features) -> list[str]:
    """What sets a form apart from its headword: pothwalata is plural and dative."""
    names = [
        "negated" if features.negated else "",
        features.voice,
        features.form,
        f"person {features.person}" if features.person else "",
        "plural" if features.plural else "",
        "indefinite" if features.indefinite else "",
        features.case if features.case is not Case.DIRECT else "",
        *features.clitics,
    ]
    return [name.replace("_", " ") for name in names if name]
