"""The `id` and `version` of an exported row, by which an import tells what was edited in the file.

Both begin with a letter, so that no spreadsheet takes one for a number or a date.
"""

import re
from hashlib import blake2b

from django.utils.crypto import salted_hmac

from translation.corpus.validation import tidy
from translation.files.lexicon.rows import LexemeRow

ID = re.compile(r"(s[0-9a-f]{6})-(\d{1,15})", re.ASCII)  # the site's mark, and the lexeme's primary key


def site_mark() -> str:
    """Another site's primary keys mean nothing here."""
    return f"s{salted_hmac('lexicon export', 'site', algorithm='sha256').hexdigest()[:6]}"


def version_of(row: LexemeRow) -> str:
    return f"v{blake2b(chr(0).join(map(tidy, row)).encode(), digest_size=5).hexdigest()}"
