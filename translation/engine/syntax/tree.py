"""Phrases and clauses: the result of analysis."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from enum import StrEnum

from translation.engine.syntax.terms import Term
from translation.engine.types.words import Case, Clitic, Form


class Kind(StrEnum):
    NOUN = "noun"
    ADJECTIVE = "adjective"
    ADVERB = "adverb"
    DETERMINER = "determiner"
    CONJUNCTION = "conjunction"
    CLAUSE = "clause"
    ASIDE = "aside"  # an interjection, a form of address, an emoji
    MARK = "mark"  # punctuation


class Role(StrEnum):
    MODIFIER = "modifier"
    SUBJECT = "subject"
    OBJECT = "object"
    COMPLEMENT = "complement"  # what the subject is, or becomes
    GOAL = "goal"  # iskole yanawa "go to school": a destination with no case ending


class Link(StrEnum):
    """How a clause joins what follows it."""

    MAIN = "main"
    SEQUENCE = "sequence"  # kala nidagaththa "ate and slept"
    MANNER = "manner"  # kiyawamin "reading"
    ADVERBIAL = "adverbial"  # if, because, when: `Clause.relation` says which
    REPORTED = "reported"
    RELATIVE = "relative"
    INFINITIVE = "infinitive"
    NOMINAL = "nominal"  # kirima, karana eka "doing"


class Relation(StrEnum):
    """What an adverbial clause says of its main one. Each value is the tag that a linker shows it by."""

    NONE = ""
    CONDITION = "condition"
    CAUSE = "cause"
    CONCESSION = "concession"
    LIMIT = "limit"
    PRIOR = "prior"
    SIMULTANEOUS = "simultaneous"
    TRAILING = "trailing"


class Tense(StrEnum):
    PRESENT = "present"
    PAST = "past"
    FUTURE = "future"


class Mood(StrEnum):
    STATEMENT = "statement"
    COMMAND = "command"
    PROPOSAL = "proposal"  # yamu "let's go"
    PERMISSION = "permission"  # giyawe "let him go"


@dataclass(frozen=True, slots=True)
class Predicate:
    """A verb with its helpers. It has no verb where English needs "be" and Sinhala nothing."""

    terms: tuple[Term, ...] = ()
    verb: Term | None = None
    form: Form = Form.PRESENT  # of the last word, which decides how the clause links
    tense: Tense = Tense.PRESENT
    mood: Mood = Mood.STATEMENT
    progressive: bool = False
    perfect: bool = False
    passive: bool = False
    negated: bool = False
    modal: str = ""  # can, should, must
    governor: str = ""  # an English verb that takes this one as its infinitive: want, like, have
    obliged: bool = False  # the governor is "have" or "be able": yanna wenawa
    wish: bool = False  # labewa "may you get"
    seeming: bool = False
    or_not: bool = False
    recent: bool = False  # awa witharayi "just came"
    exists: bool = False  # "there is" or "have", by what the clause holds
    clitics: frozenset[Clitic] = frozenset()

    def has(self, *tags: str) -> bool:
        return any(term.has(*tags) for term in self.terms)

    def verb_has(self, *tags: str) -> bool:
        return self.verb is not None and self.verb.has(*tags)


@dataclass(frozen=True, slots=True)
class Joint:
    """What joins the members of a coordination: a word, a mark, or clitics, which are no term."""

    english: str = "and"
    adds_up: bool = True  # "A and B" are plural, but "A or B" is not
    term: Term | None = None

    @classmethod
    def of(cls, term: Term) -> "Joint":
        return cls(term.english, term.pos == "CCONJ" and not term.has("alternative"), term)


@dataclass(frozen=True, slots=True)
class Phrase:
    kind: Kind
    head: Term
    role: Role = Role.MODIFIER
    case: Case = Case.DIRECT
    indefinite: bool = False
    clitics: frozenset[Clitic] = frozenset()
    opens: bool = False
    determiners: tuple[Term, ...] = ()
    quantity: tuple[Term, ...] = ()
    modifiers: tuple["Phrase", ...] = ()  # what English puts before the head
    possessor: "Phrase | None" = None
    complements: tuple["Phrase", ...] = ()  # what English puts after it, relative clauses included
    postpositions: tuple[Term, ...] = ()
    particles: tuple[Term, ...] = ()
    conjuncts: tuple["Phrase", ...] = ()  # the earlier members of "A, B and this"
    joint: Joint = Joint()
    clause: "Clause | None" = None
    enclosed: tuple["Clause", ...] = ()  # what a quotation or bracket holds

    @property
    def animate(self) -> bool:
        return bool(self.head.lexeme.animacy)

    @property
    def bare(self) -> bool:
        """A noun phrase that could be a subject or an object."""
        return (
            self.kind is Kind.NOUN
            and not self.postpositions
            and self.case in (Case.DIRECT, Case.STEM, Case.ACCUSATIVE)
        )

    @property
    def temporal(self) -> bool:
        return self.head.has("time", "weekday", "month")

    @property
    def asks(self) -> bool:
        """Whether it holds a question word."""
        return any(term.has("wh") for term in (self.head, *self.determiners, *self.quantity)) or any(
            phrase.asks for phrase in (*self.modifiers, *filter(None, [self.possessor]))
        )

    @property
    def link(self) -> Link | None:
        return self.clause.link if self.clause else None

    def in_case(self, case: Case) -> bool:
        return self.kind is Kind.NOUN and self.case is case and not self.postpositions

    def governed_by(self, *tags: str) -> bool:
        return any(term.has(*tags) for term in self.postpositions)

    def children(self) -> tuple["Phrase", ...]:
        return (*self.conjuncts, *filter(None, [self.possessor]), *self.modifiers, *self.complements)


@dataclass(frozen=True, slots=True)
class Clause:
    predicate: Predicate
    phrases: tuple[Phrase, ...] = ()
    link: Link = Link.MAIN
    conjunction: str = ""
    linker: Term | None = None
    relation: Relation = Relation.NONE
    fragment: bool = False  # no predicate was found: the phrases stand alone

    def find(self, role: Role) -> Phrase | None:
        return next((phrase for phrase in self.phrases if phrase.role is role), None)


@dataclass(frozen=True, slots=True)
class Sentence:
    terms: tuple[Term, ...]
    clauses: tuple[Clause, ...]
    ending: str  # the final punctuation and emoji, as typed
    written: bool  # in the literary language, whose present tense is not progressive


@dataclass(frozen=True, slots=True)
class Attachment:
    """A phrase in its place in the tree."""

    phrase: Phrase
    governor: Term | None
    siblings: tuple[Phrase, ...] = ()


def attachments(clauses: Iterable[Clause]) -> Iterator[Attachment]:
    """Every phrase at any depth. A conjunct has the governor of its whole coordination."""
    for clause in clauses:
        for phrase in clause.phrases:
            yield from _within(Attachment(phrase, clause.predicate.verb, clause.phrases))


def _within(place: Attachment) -> Iterator[Attachment]:
    yield place
    phrase = place.phrase
    for child in phrase.children():
        joined = any(child is conjunct for conjunct in phrase.conjuncts)
        yield from _within(
            Attachment(child, place.governor, place.siblings) if joined else Attachment(child, phrase.head)
        )
    yield from attachments((*filter(None, [phrase.clause]), *phrase.enclosed))


def terms_of(phrase: Phrase) -> list[Term]:
    """Every word of a phrase, in source order."""
    terms: dict[int, Term] = {}
    for each in (place.phrase for place in _within(Attachment(phrase, None))):
        own = [each.head, *each.determiners, *each.quantity, *each.postpositions, *each.particles]
        for clause in (*filter(None, [each.clause]), *each.enclosed):
            own += [*clause.predicate.terms, *filter(None, [clause.linker])]
        terms |= {term.position: term for term in own}
    return [terms[position] for position in sorted(terms)]
