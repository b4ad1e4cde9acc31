"""Cut a text into sentences and analyse each."""

from collections.abc import Iterator, Sequence

from translation.engine.syntax.address import ends_clause, with_people_called
from translation.engine.syntax.brackets import CLOSERS, apply_pre_editing, fold_enclosures
from translation.engine.syntax.categories import SENTENCE_ENDS
from translation.engine.syntax.clauses import build_clauses
from translation.engine.syntax.disambiguation import choose
from translation.engine.syntax.reordering import with_helpers_last
from translation.engine.syntax.terms import Term, with_cued_senses
from translation.engine.syntax.tree import Sentence
from translation.engine.types.lexicon import Origin
from translation.engine.types.words import Case, Form, Word

# Text with no full stops is cut, so that time stays linear and the tree shallow.
_LONG, _MAX_LENGTH = 40, 70
_LEADING_ON = (Form.CONCESSIVE, Form.PAST_PARTICIPLE, Form.PRESENT_PARTICIPLE)


def parse(words: Sequence[Word]) -> tuple[Sentence, ...]:
    sentences: list[Sentence] = []
    for typed in _split(choose(words)):
        terms = with_cued_senses(typed)
        if typed[0].spoken and not any(term.text in CLOSERS or term.text == "*" for term in terms):
            sentences += map(_sentence, _at_set_phrases(with_people_called(terms)))
        else:
            sentences.append(_sentence(terms))
    return tuple(sentences)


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
        if following is None:
            yield current
            return
        trails = following.pos == "SYM" or _is_ending(following)
        trails = trails or (following.pos == "PUNCT" and not following.space_before)
        ended = term.pos in ("PUNCT", "SYM") and any(map(_is_ending, current[-2:]))
        ended = ended or _ends_with_emoji(current)
        finite = term.form in (Form.PRESENT, Form.PAST)
        if (ended and not trails) or len(current) >= (_LONG if finite else _MAX_LENGTH):
            yield current
            current = []


def _ends_with_emoji(terms: Sequence[Term]) -> bool:
    """People put an emoji where a full stop would stand."""
    return terms[-1].pos == "SYM" and terms[-1].spoken and not terms[-1].text.isascii()


def _is_set_phrase(terms: Sequence[Term], index: int) -> bool:
    """Whether it is a sentence by itself. English words may instead be part of the clause round them."""
    term = terms[index]
    if term.pos != "PHRASE" or any(each.pos == "SCONJ" for each in terms[index + 1 : index + 2]):
        return False
    if term.lexeme.origin is Origin.ENGLISH:
        is_clear = (
            index == 0 or ends_clause(terms[index - 1]) or not any(map(ends_clause, terms[index + 1 :]))
        )
        return is_clear and " " in term.text
    return True


def _is_aside(term: Term) -> bool:
    return term.pos in ("INTJ", "PART") or term.case is Case.VOCATIVE


def _goes_with_set_phrase(term: Term) -> bool:
    """Who it is for, who is called, and how much: `ane putha oyata godak sthuthi`."""
    if term.pos in ("NOUN", "PROPN", "PRON", "NUM"):
        return (
            term.has("address")
            or term.case in (Case.DATIVE, Case.VOCATIVE, Case.GENITIVE, Case.STEM)
            or term.pos == "PROPN"
        )
    is_plain = term.pos in ("ADJ", "ADV", "DET") and not ends_clause(term)
    return is_plain or _is_aside(term) or term.text == ","


def _at_set_phrases(terms: Sequence[Term]) -> Iterator[Sequence[Term]]:
    """A blessing or a greeting is a sentence of its own, with no punctuation to say so."""
    done = 0
    for index in range(len(terms)):
        if index < done or not _is_set_phrase(terms, index):
            continue
        start = index
        while start > done and _goes_with_set_phrase(terms[start - 1]):
            start -= 1
        if start > done and terms[start - 1].form in _LEADING_ON:  # awata sthuthi
            start = done
        while done < start < index and terms[start].text == ",":
            start += 1
        end = _end_of_set_phrase(terms, index)
        if start > done:
            yield terms[done:start]
        yield terms[start:end]
        done = end
    if done < len(terms):
        yield terms[done:]


def _end_of_set_phrase(terms: Sequence[Term], index: int) -> int:
    end = reach = index + 1
    while reach < len(terms) and (
        _goes_with_set_phrase(terms[reach]) or terms[reach].pos in ("PUNCT", "SYM")
    ):
        reach += 1
    if reach == len(terms):
        return reach
    for at in range(index + 1, reach):
        is_receiver = at == index + 1 and terms[at].case is Case.DATIVE and terms[at].has("hearer")
        is_called_next = terms[at + 1].case is Case.VOCATIVE or terms[at + 1].pos == "INTJ"
        if terms[at].case is Case.DATIVE and not (is_receiver and is_called_next):
            break
        if _is_aside(terms[at]) or terms[at].text == ",":
            end = at + 1
    return end


def _sentence(typed: Sequence[Term]) -> Sentence:
    written = not typed[0].spoken
    terms = fold_enclosures(apply_pre_editing(typed))
    end = len(terms)
    while end and (_is_ending(terms[end - 1]) or terms[end - 1].pos == "SYM" or terms[end - 1].text == ","):
        end -= 1
    ending = "".join(f" {t.text}" if t.pos == "SYM" or t.text[0] in "-–—" else t.text for t in terms[end:])
    body = terms[:end] if written else with_helpers_last(terms[:end])
    return Sentence(tuple(typed), build_clauses(body, written), ending, written)
