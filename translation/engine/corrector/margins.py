"""Which edits may be made, and how much likelier each must make the sentence.

An n-gram model prefers short, common wording whatever it means, so it is trusted only with edits that
keep the content words. Margins are natural logarithms.
"""

import re
from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum

from rapidfuzz.distance import OSA

from translation.engine.corrector.index import Phrase
from translation.engine.corrector.nearness import Links
from translation.engine.corrector.synonyms import AGREEING, Synonyms


class Edit(Enum):
    SPELLING = "spelling"
    DOUBLED = "doubled word"
    ARTICLE_FORM = "a or an"
    AGREEMENT = "agreement"
    INFLECTION = "inflection"
    SYNONYM = "synonym"
    SWAPPED = "grammar word replaced"
    ADDED = "grammar word added"
    DROPPED = "grammar word dropped"
    ORDER = "word order"


MARGINS = {
    Edit.SPELLING: 9.0,
    Edit.DOUBLED: 1.5,
    Edit.ARTICLE_FORM: 1.5,
    Edit.AGREEMENT: 1.5,
    Edit.INFLECTION: 9.0,
    Edit.SYNONYM: 10.0,
    Edit.SWAPPED: 8.5,
    Edit.ADDED: 4.0,
    Edit.DROPPED: 10.0,
    Edit.ORDER: 7.0,
}
# The rest need a phrase of several words as evidence.
ONE_WORD_EDITS = frozenset({Edit.SPELLING, Edit.DOUBLED, Edit.ARTICLE_FORM, Edit.AGREEMENT})

_ARTICLES = frozenset({"a", "an", "the"})
_PREPOSITIONS = frozenset({"of", "to", "in", "on", "at", "for", "by", "with", "from", "as"})
_SUBJECTS = frozenset({"i", "you", "he", "she", "it", "we", "they"})
GRAMMAR_WORDS = _ARTICLES | _PREPOSITIONS | AGREEING[0]
_NEGATION_OR_NUMBER = re.compile(
    r"no|not|never|none|nor|neither|nothing|nobody|nowhere|without|cannot|hardly|.*n't|.*\d.*"
    r"|(can|won|don|didn|doesn|isn|aren|wasn|weren|hasn|haven|couldn|wouldn|shouldn)'?t"
    r"|zero|one|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve|half|first|second|third"
    r"|(thir|four|fif|six|seven|eigh|nine)teen|(twen|thir|for|fif|six|seven|eigh|nine)ty"
    r"|(four|fif|six|seven|eigh|nin|ten)th|(hundred|thousand|lakh|million|billion|dozen)s?"
)
_ENDING = re.compile(r"(?<=...)(ies|ied|es|ed|ing|s|e|y)$")
_MAY_DOUBLE = frozenset({"had", "that", "very", "so", "her", "bye"})  # he had had enough


def is_negation_or_number(word: str) -> bool:
    return _NEGATION_OR_NUMBER.fullmatch(word) is not None


@dataclass(frozen=True, slots=True)
class Editor:
    synonyms: Synonyms
    knows: Callable[[str], bool]

    def edits(self, context: Phrase, phrase: Phrase, links: Links) -> list[Edit] | None:
        """What turns a span into the phrase, or None if some of it is not allowed.

        `context` is the span with one more word on either side.
        """
        span = context[1:-1]
        found = [
            self._replacing(context[i : i + 3], phrase[j]) for i, j in links.items() if span[i] != phrase[j]
        ]
        dropped = [i for i in range(len(span)) if i not in links]
        added = [j for j in range(len(phrase)) if j not in links.values()]
        if len(dropped) == 1 and dropped == added:
            found.append(self._replacing(context[added[0] : added[0] + 3], phrase[added[0]]))
        else:
            found += [_dropping(span, i) for i in dropped]
            found += [Edit.ADDED if _is_inner_grammar_word(phrase, j) else None for j in added]
        if list(links.values()) != sorted(links.values()):
            found.append(Edit.ORDER)
        return None if None in found else [edit for edit in found if edit]

    def keeps_content(self, span: Phrase, phrase: Phrase) -> bool:
        """A quick test that most phrases fail: a content word may only give way to a variant of itself."""
        lost, new = set(span).difference(phrase), set(phrase).difference(span)
        return len(new - GRAMMAR_WORDS) <= len(lost) and all(
            any(self._replacing(("", word, "?"), other) for other in new) for word in lost - GRAMMAR_WORDS
        )

    def _replacing(self, context: Phrase, other: str) -> Edit | None:
        previous, word, following = context
        pair = {word, other}
        shorter, longer = sorted(pair, key=len)
        if pair == {"a", "an"}:
            # Before h and u, only the model can tell: an hour, a house; an uncle, a unit.
            fits = following[0] in "hu" or (following[0] in "aeio") == (other == "an")
            return Edit.ARTICLE_FORM if fits else None
        if any(pair <= forms for forms in AGREEING) or longer in (f"{shorter}s", f"{shorter}es"):
            # Away from a pronoun, the -s may be a plural that the writer meant.
            return Edit.AGREEMENT if previous in _SUBJECTS else Edit.INFLECTION
        if _ENDING.sub("", word) == _ENDING.sub("", other):
            return Edit.INFLECTION
        if not self.knows(word):
            return Edit.SPELLING if _is_typo(word, other) else None
        if pair <= _ARTICLES or pair <= _PREPOSITIONS:
            return Edit.SWAPPED
        return Edit.SYNONYM if other in self.synonyms.of(word) else None


def _dropping(span: Phrase, place: int) -> Edit | None:
    word = span[place]
    if word in span[max(place - 1, 0) : place] + span[place + 1 : place + 2]:
        return None if word in _MAY_DOUBLE else Edit.DOUBLED
    return Edit.DROPPED if _is_inner_grammar_word(span, place) else None


def _is_inner_grammar_word(words: Phrase, place: int) -> bool:
    """At an edge, a phrase is no evidence about the words on both sides."""
    return words[place] in GRAMMAR_WORDS and 0 < place < len(words) - 1


def _is_typo(word: str, other: str) -> bool:
    """A different first letter may be a negative prefix: atypical is no typo for typical."""
    same_start = word[0] == other[0] or word[:2] == other[1::-1]
    return same_start and OSA.distance(word, other) <= (2 if len(word) >= 8 else 1)
