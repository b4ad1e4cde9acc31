"""Cut a text into sentences and analyse each."""

from collections.abc import Iterator, Sequence

from translation.engine.syntax.brackets import apply_pre_editing, fold_enclosures
from translation.engine.syntax.clauses import build_clauses
from translation.engine.syntax.disambiguation import SENTENCE_ENDS, choose
from translation.engine.syntax.terms import Term, with_cued_senses
from translation.engine.syntax.tree import Sentence
from translation.engine.types.words import Clitic, Form, Word

# Text with no full stops is cut, so that time stays linear and the tree shallow.
_LONG, _MAX_LENGTH = 40, 70
_MOSTLY_SPOKEN = (Form.HORTATIVE, Form.IMPERATIVE, Form.WHEN, Form.WHILE, Form.UNTIL)


def parse(words: Sequence[Word]) -> tuple[Sentence, ...]:
    return tuple(map(_sentence, _split(choose(words))))


def _is_ending(term: Term) -> bool:
    """A colon, a semicolon or a dash ends a sentence too, as far as word order goes."""
    if term.pos != "PUNCT":
        return False
    return (
        term.text[0] in SENTENCE_ENDS or term.text[0] in ":;" or (term.text[0] in "-–—" and term.space_before)
    )


def _split(terms: Sequence[Term]) -> Iterator[list[Term]]:
    current: list[Term] = []
    for index, term in enumerate(terms):
        current.append(term)
        following = terms[index + 1] if index + 1 < len(terms) else None
        trails = following is not None and (following.pos == "SYM" or not following.space_before)
        ended = any(map(_is_ending, current[-2:])) and term.pos in ("PUNCT", "SYM")
        ended &= not (trails and following is not None and following.pos in ("PUNCT", "SYM"))
        finite = term.form in (Form.PRESENT, Form.PAST)
        if following is None or ended or len(current) >= (_LONG if finite else _MAX_LENGTH):
            yield current
            current = []


def _is_written(terms: Sequence[Term]) -> bool:
    """Whether the sentence is in the literary language: by endings that speech lacks, or else by length."""
    if any(
        term.reading.features.person or Clitic.COPULA in term.clitics or term.has("written") for term in terms
    ):
        return True
    if any(term.has("spoken", "future") or term.form in (Form.PRESENT, Form.VOLITIVE) for term in terms):
        return False
    speaks = any(term.english in ("I", "we") or term.form in _MOSTLY_SPOKEN for term in terms)
    if speaks and terms[0].text.isascii():
        return False
    if terms[-1].form is Form.PREDICTION:
        return len(terms) >= 6
    return len(terms) >= (13 if terms[0].text.isascii() else 10)


def _sentence(typed: list[Term]) -> Sentence:
    terms = fold_enclosures(apply_pre_editing(with_cued_senses(typed)))
    end = len(terms)
    while end and (_is_ending(terms[end - 1]) or terms[end - 1].pos == "SYM"):
        end -= 1
    ending = "".join(f" {t.text}" if t.pos == "SYM" or t.text[0] in "-–—" else t.text for t in terms[end:])
    written = bool(end) and _is_written(terms[:end])
    return Sentence(tuple(typed), build_clauses(terms[:end], written), ending, written)
