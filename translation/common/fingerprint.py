"""Recognises a sentence that a model was trained on, without keeping the sentence."""

import hashlib
import re
import unicodedata

_SPACES_AND_MARKS = re.compile(r"[\s\u200b-\u200d!-/:-@‘’“”]+")


def fingerprint(sentence: str) -> str:
    """The same whatever the letter case, spacing and punctuation, and in whichever corpus it stands."""
    bare = _SPACES_AND_MARKS.sub("", unicodedata.normalize("NFC", sentence).casefold())
    return hashlib.blake2b(bare.encode(errors="replace"), digest_size=8).hexdigest()
