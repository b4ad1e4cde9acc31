"""Brackets and quotation marks: the user's phrase boundaries, or an enclosure of its own."""

from collections.abc import Sequence
from dataclasses import replace

from translation.engine.syntax.terms import Term

CLOSERS = {"(": ")", "[": "]", '"': '"', "“": "”", "‘": "’", "'": "'"}
_OUTSIDE_BRACKETS = ("VERB", "AUX", "PART", "PUNCT", "SYM")
_MAX_ENCLOSURE = 40


def _is_pre_edited(terms: Sequence[Term]) -> bool:
    """Whether balanced brackets cover everything but the verb: `(mama) (iye) (nayek) dakka`."""
    inside, closed = False, False
    for index, term in enumerate(terms):
        if term.text in ("(", ")"):
            if inside == (term.text == "(") or (inside and terms[index - 1].text == "("):
                return False
            inside, closed = not inside, closed or inside
        elif not inside and term.pos not in _OUTSIDE_BRACKETS:
            return False
    return closed and not inside


def apply_pre_editing(terms: Sequence[Term]) -> list[Term]:
    """Turn the user's brackets and stars into marks on the words."""
    bracketed = _is_pre_edited(terms)
    edited: list[Term] = []
    boundary = False
    for term in terms:
        if bracketed and term.text in ("(", ")"):
            boundary = True
        elif (
            term.text == "*"
            and not term.space_before
            and edited
            and edited[-1].pos in ("NOUN", "PROPN", "PRON")
        ):
            edited[-1] = replace(edited[-1], starred=True)
        else:
            edited.append(replace(term, opens=True) if boundary else term)
            boundary = False
    return edited


def fold_enclosures(terms: Sequence[Term]) -> list[Term]:
    """Put what stands between a pair of marks inside the opening one, so that it moves as a whole."""
    folded, index = [], 0
    while index < len(terms):
        term = terms[index]
        index += 1
        if closer := CLOSERS.get(term.text):
            ahead = [later.text for later in terms[index : index + _MAX_ENCLOSURE]]
            length = ahead.index(closer) if closer in ahead else 0
            if length and term.text not in ahead[:length]:
                term = replace(term, inner=tuple(terms[index : index + length]))
                index += length + 1
        folded.append(term)
    return folded
