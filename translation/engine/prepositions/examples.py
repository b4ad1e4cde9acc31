"""Training examples: each phrase of a source, with the preposition before its translation in a reference."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from translation.engine.analyser import Analyser
from translation.engine.generation.forms import PRONOUNS
from translation.engine.learning import Pair
from translation.engine.ngram import WORD, english_stem, english_words
from translation.engine.prepositions.features import Site, sites
from translation.engine.syntax import parse
from translation.engine.syntax.terms import Term
from translation.engine.syntax.tree import Attachment, Kind, Phrase


def _words(text: str) -> frozenset[str]:
    return frozenset(word.replace("_", " ") for word in text.split())


_PREPOSITIONS = _words(
    """about above across after against along among around as at before behind below beside between beyond by
    despite during except for from in inside into like near of off on onto outside over per since than through
    throughout to toward towards under until upon via with within without
    according_to because_of due_to in_front_of instead_of next_to out_of such_as up_to"""
)
_DETERMINERS = _words("a an the this these those my your his her its our their")
_PHRASE_ENDS = _words(
    """and or but that which who when where while if because not am is are was were be been being has have had
    do does did can could will would may might must should i you he she it we they"""
)
_TOKEN = re.compile(rf"{WORD.pattern}|[^\w\s-]")
_MAX_UNMATCHED = 1  # words of the English phrase that translate nothing in the Sinhala one


@dataclass(frozen=True, slots=True)
class Example:
    site: Site
    preposition: str


def examples(pair: Pair, analyser: Analyser) -> Iterator[Example]:
    """Only the phrases whose head is found once in a reference, and takes a preposition there."""
    source, references = pair
    found = list(sites(parse(analyser.analyse(source))))
    # In "of the city council", the preposition is the council's and not the city's.
    qualifiers = {id(modifier) for site in found for modifier in site.place.phrase.modifiers}
    for reference in references:
        tokens = _TOKEN.findall(reference.lower().replace("’", "'"))
        for site in found:
            phrase = site.place.phrase
            is_noun = phrase.kind is Kind.NOUN and not phrase.clause and id(phrase) not in qualifiers
            if is_noun and (preposition := _governing(site.place, tokens)):
                yield Example(site, preposition)


def _governing(place: Attachment, tokens: Sequence[str]) -> str:
    heads = _stems(place.phrase.head)
    found = [at for at, token in enumerate(tokens) if english_stem(token) in heads]
    if len(found) != 1 or _is_possessive(tokens, found[0]):
        return ""
    own = set(_phrase_stems(place.phrase))
    verbs = _stems(place.governor) if place.governor else set()
    unmatched, opened = 0, False
    for at in reversed(range(found[0])):
        token = tokens[at]
        if preposition := _preposition_ending_at(tokens, at):
            return preposition
        if token in _DETERMINERS:
            opened = True
        elif english_stem(token) not in own:
            unmatched += 1
            ended = opened or token in _PHRASE_ENDS or not token[0].isalnum() or english_stem(token) in verbs
            if ended or unmatched > _MAX_UNMATCHED or token.endswith("ing"):
                break
    return ""


def _is_possessive(tokens: Sequence[str], at: int) -> bool:
    return tokens[at].endswith("'s") or "'" in tokens[at + 1 : at + 2]


def _preposition_ending_at(tokens: Sequence[str], at: int) -> str:
    runs = (" ".join(tokens[start : at + 1]) for start in range(max(at - 2, 0), at + 1))
    return next((run for run in runs if run in _PREPOSITIONS), "")


def _stems(term: Term) -> set[str]:
    """The last word of each sense, which is the head of an English noun."""
    senses = (PRONOUNS.get(sense.english, (sense.english,))[0] for sense in term.lexeme.senses)
    return {english_stem(word) for sense in senses for word in english_words(sense)[-1:]}


def _phrase_stems(phrase: Phrase) -> Iterator[str]:
    yield from english_words(phrase.joint.english) if phrase.conjuncts else ()
    for term in (phrase.head, *phrase.determiners, *phrase.quantity):
        for sense in term.lexeme.senses:
            yield from map(english_stem, english_words(sense.english))
    for child in phrase.children():
        yield from _phrase_stems(child)
