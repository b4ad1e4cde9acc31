"""Surface realisation: chosen words to text, with "a" or "an", spacing, contractions and capitals."""

import re
from collections.abc import Sequence

from translation.engine.generation.forms import PRONOUNS, indefinite_article
from translation.engine.generation.plan import Choice, Slot

_TIGHT_BEFORE = tuple(",.;:!?)]}…%'’")
_TIGHT_BOTH = ("-", "/")
_NEGATIVES = {"will not": "won't", "cannot": "can't", "let us": "let's", "shall not": "shan't"}
_ENDINGS = {"am": "'m", "is": "'s", "are": "'re", "will": "'ll"}
_NEGATED = re.compile(r"\b(do|does|did|is|are|was|were|has|have|had|could|should|would) not\b")
_PRONOUN_VERB = re.compile(rf"\b({'|'.join(PRONOUNS)}|there|that) ({'|'.join(_ENDINGS)}) (?=\w)")


def with_article_forms(slots: Sequence[Slot], words: Sequence[str]) -> list[str]:
    """The words with each "a" suited to the sound after it."""
    suited, following = list(words), ""
    for index in reversed(range(len(suited))):
        if slots[index].choice is Choice.ARTICLE and suited[index] in ("a", "an"):
            suited[index] = indefinite_article(following)
        following = suited[index] or following
    return suited


def _contracted(text: str) -> str:
    text = re.sub(rf"\b({'|'.join(_NEGATIVES)})\b", lambda match: _NEGATIVES[match[1]], text)
    text = _NEGATED.sub(r"\1n't", text)
    return _PRONOUN_VERB.sub(lambda match: f"{match[1]}{_ENDINGS[match[2]]} ", text)


def _capitalised(text: str) -> str:
    # An address keeps its case.
    return re.sub(r"^(\W*)([a-z])(?![\w.-]*(?:://|@|\.\w))", lambda match: match[1] + match[2].upper(), text)


def realise(slots: Sequence[Slot], words: Sequence[str], contractions: bool = False) -> str:
    """One sentence, from one word for each slot. A mark says by its own spaces which side it clings to."""
    text, glued = "", True
    for slot, word in zip(slots, with_article_forms(slots, words), strict=True):
        if not word:
            continue
        if slot.choice is not Choice.PUNCTUATION:
            text, glued = f"{text}{'' if glued else ' '}{word}", False
            continue
        opens = word.startswith(" ") and not word.endswith(" ")
        clings = word.endswith(" ") or word.startswith(_TIGHT_BEFORE) or word in _TIGHT_BOTH
        if clings:
            text = text.removesuffix(",")
        if text or word != ",":
            text += word.rstrip() if clings or opens else f" {word}"
        glued = opens or word in _TIGHT_BOTH or not text
    return _capitalised(_contracted(text.strip()) if contractions else text.strip())
