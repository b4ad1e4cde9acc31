import re

from django.utils.html import escape
from django.utils.safestring import SafeString

SINHALA = re.compile("[\u0d80-\u0dff](?:[\u0d80-\u0dff\u200c\u200d ]*[\u0d80-\u0dff])?")


def with_lang(text: object) -> SafeString:
    """Escaped, with each stretch of Sinhala script marked as such, for fonts and screen readers."""
    return SafeString(SINHALA.sub(r'<span lang="si">\g<0></span>', escape(text)))
