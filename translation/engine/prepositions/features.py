"""What the classifier sees of a phrase's place in the tree."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from translation.engine.generation.prepositions import prepositions
from translation.engine.syntax.terms import Term
from translation.engine.syntax.tree import Attachment, Phrase, Sentence, attachments


@dataclass(frozen=True, slots=True)
class Site:
    """A phrase that may take a preposition."""

    place: Attachment
    marked: Phrase  # itself or, in "A and B", the last member, which carries the case for both
    following: tuple[Term, ...]  # the words after that one's head, which help where the parse is wrong

    @property
    def marker(self) -> str:
        return _marker(self.marked)


def sites(sentences: Iterable[Sentence]) -> Iterator[Site]:
    for sentence in sentences:
        places = list(attachments(sentence.clauses))
        last_members = {id(member): place.phrase for place in places for member in place.phrase.conjuncts}
        numbers = {term.position: number for number, term in enumerate(sentence.terms)}
        for place in places:
            phrase = place.phrase
            marked = phrase if phrase.postpositions else last_members.get(id(phrase), phrase)
            after = numbers.get(marked.head.position, len(sentence.terms)) + 1
            yield Site(place, marked, sentence.terms[after : after + 3])


def features(site: Site) -> list[str]:
    phrase, marked, governor = site.place.phrase, site.marked, site.place.governor
    head = phrase.head
    by_rule = prepositions(marked, governor)
    own = [
        f"head={head.english.lower()}",
        f"pos={head.pos}",
        f"animacy={head.lexeme.animacy}",
        f"number={head.english.isdigit() and len(head.english)}",
        f"role={marked.role}",
        f"rule={by_rule[0]}",
        *(f"tag={tag}" for tag in sorted(head.lexeme.tags)),
        f"governor={governor.english.lower() if governor else ''}",
        f"governor pos={governor.pos if governor else ''}",
        *(f"governor tag={tag}" for tag in sorted(governor.lexeme.tags if governor else ())),
        *(f"next={term.english.lower()}" for term in site.following[:1]),
        *(f"next {n} pos={term.pos} {term.form}" for n, term in enumerate(site.following[:2])),
    ]
    children = phrase.children()
    outer = {"first": children[0], "last": children[-1]} if children else {}
    siblings = (sibling for sibling in site.place.siblings if sibling is not marked)
    around = [
        f"marker={site.marker}",
        f"case={marked.case}",
        f"indefinite={phrase.indefinite}",
        f"counted={bool(phrase.quantity)}",
        *(f"ending={marked.head.reading.sinhala[-length:]}" for length in (2, 4)),
        *(f"other rule={preposition}" for preposition in by_rule[1:]),
        *(f"{side} child={child.head.english.lower()}" for side, child in outer.items()),
        *(f"{side} child pos={child.head.pos} {_marker(child)}" for side, child in outer.items()),
        *(f"sibling={sibling.kind} {_marker(sibling)}" for sibling in siblings),
        *(f"soon={term.english.lower()}" for term in site.following),
        *(f"next {n} case={term.case}" for n, term in enumerate(site.following[:2])),
    ]
    # A linear model cannot see for itself that "help" matters only with the dative.
    return list(dict.fromkeys([*own, *around, *(f"{feature} & {site.marker}" for feature in own)]))


def _marker(phrase: Phrase) -> str:
    """The phrase's case, or the postposition that stands for one."""
    return phrase.postpositions[-1].lexeme.sinhala if phrase.postpositions else phrase.case
