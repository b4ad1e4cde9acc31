"""Build phrases from left to right. Sinhala puts the head last, so each head gathers what is before it."""

from dataclasses import replace

from translation.engine.syntax.terms import Term
from translation.engine.syntax.tree import Joint, Kind, Link, Phrase
from translation.engine.types.lexicon import Origin, Sense
from translation.engine.types.words import Case, Clitic

_KINDS = {
    "ADJ": Kind.ADJECTIVE,
    "ADV": Kind.ADVERB,
    "ADP": Kind.ADVERB,
    "SCONJ": Kind.ADVERB,
    "PART": Kind.ADVERB,
    "DET": Kind.DETERMINER,
    "CCONJ": Kind.CONJUNCTION,
    "INTJ": Kind.ASIDE,
    "PHRASE": Kind.ASIDE,
    "SYM": Kind.ASIDE,
    "PUNCT": Kind.MARK,
    "AUX": Kind.MARK,
}


def new_phrase(term: Term) -> Phrase:
    features = term.reading.features
    kind = Kind.ASIDE if features.case is Case.VOCATIVE else _KINDS.get(term.pos, Kind.NOUN)
    return Phrase(
        kind,
        term,
        case=features.case,
        indefinite=features.indefinite,
        clitics=frozenset(features.clitics),
        opens=term.opens,
    )


class PhraseStack:
    """The phrases that no verb has claimed yet."""

    def __init__(self, written: bool) -> None:
        self.phrases: list[Phrase] = []
        self._written = written

    def add(self, term: Term, following: Term | None) -> None:
        phrase = new_phrase(term)
        top = self._before(phrase)
        if top and (joined := _attached(top, term, following)):
            self.phrases[-1] = joined
        elif term.pos in ("NOUN", "PROPN", "NUM") or phrase.kind is Kind.NOUN:
            self.add_noun(phrase, following)
        elif term.pos == "PHRASE":
            self._add_formula(phrase)
        elif phrase.kind in (Kind.ADJECTIVE, Kind.ADVERB):
            self._push(self._with_degree(phrase))
        else:
            self.phrases.append(phrase)

    def add_noun(self, phrase: Phrase, following: Term | None) -> None:
        while (top := self._before(phrase)) and (larger := self._absorbed(top, phrase, following)):
            self.phrases.pop()
            phrase = replace(larger, opens=top.opens)
        self._push(phrase)

    def _add_formula(self, phrase: Phrase) -> None:
        """`udawwata godak sthuthi` "thank you very much for the help"."""
        if (top := self._before(phrase)) and top.head.has("degree", "quantity") and top.kind is not Kind.NOUN:
            much = new_phrase(replace(self.phrases.pop().head, pos="PHRASE", sense=Sense("very much")))
            phrase = replace(phrase, complements=(much,))
        if (
            (top := self._before(phrase))
            and top.in_case(Case.DATIVE)
            and not top.animate
            and not phrase.head.has("blessing")
        ):
            phrase = replace(phrase, complements=(*phrase.complements, self.phrases.pop()))
        self.phrases.append(phrase)

    def _before(self, phrase: Phrase) -> Phrase | None:
        return self.phrases[-1] if self.phrases and not phrase.opens else None

    def _with_degree(self, phrase: Phrase) -> Phrase:
        while top := self._before(phrase):
            if phrase.temporal and not phrase.head.has("gradable"):
                break
            if top.kind is Kind.ADVERB and top.head.has("degree", "measuring") and not top.postpositions:
                phrase = replace(phrase, modifiers=(top, *phrase.modifiers), opens=top.opens)
            elif phrase.kind is Kind.ADJECTIVE and _completes_adjective(top, phrase, self._written):
                phrase = replace(phrase, complements=(*phrase.complements, top), opens=top.opens)
            else:
                break
            self.phrases.pop()
        return phrase

    def _absorbed(self, top: Phrase, noun: Phrase, following: Term | None) -> Phrase | None:
        """The noun with the phrase before it, if that belongs to it."""
        if noun.head.pos == "PRON" or noun.conjuncts:
            return None
        is_like = (
            top.governed_by("likeness") and top.kind is Kind.NOUN and not noun.temporal
        )  # oya wage ayata
        if top.link is Link.RELATIVE or top.governed_by("attributive") or is_like:
            return replace(noun, complements=(*noun.complements, top))
        if top.kind is Kind.DETERMINER:
            return replace(noun, determiners=(top.head, *noun.determiners))
        if noun.complements:
            return None
        if top.kind is Kind.ADJECTIVE and not top.postpositions and top.case is Case.DIRECT:
            if top.complements:
                return replace(noun, complements=(top,))
            return replace(noun, modifiers=(top, *noun.modifiers))
        if noun.possessor or noun.head.pos == "NUM":
            return None
        if top.in_case(Case.GENITIVE):
            return _possessed(top, noun) if self._possesses(top, noun) else None
        if not noun.determiners and self._compounds(top, noun, following):
            return _compounded(top, noun)
        return None

    def _possesses(self, owner: Phrase, noun: Phrase) -> bool:
        """The genitive of a thing is its locative too: `kamare putuwak` is "a chair in the room"."""
        if owner.animate:
            return True
        if owner.temporal and not noun.temporal:
            return False
        if noun.head.has("substitute"):
            return True
        if self._written:
            return True
        features = noun.head.reading.features
        specific = not (noun.indefinite or features.plural or noun.head.sense.countability == "mass")
        return (specific or noun.animate) and not noun.indefinite and not noun.temporal

    def _compounds(self, top: Phrase, noun: Phrase, following: Term | None) -> bool:
        """Whether a noun qualifies the next one, as in `bath kade` "rice shop"."""
        first, second = top.head, noun.head
        if second.has("substitute") and noun.animate:
            return top.bare and top.animate and first.pos == "NOUN" and not (noun.modifiers or top.quantity)
        if not top.bare or top.clitics or top.indefinite or top.quantity or top.clause or first.pos == "PRON":
            return False
        if second.has("month", "weekday") and first.pos != "NUM":
            return False
        if top.case is Case.STEM or first.pos == "NUM" or second.has("title"):
            return True
        if second.has("measure") and not first.has("kin") and first.pos == "NOUN":
            return True
        if first.pos == "PROPN" or first.lexeme.origin is Origin.UNKNOWN:
            if second.pos == "PROPN" or second.lexeme.origin is Origin.UNKNOWN:
                return self._written or first.has("place") == second.has("place")
            return (
                second.has("kin", "address")
                or (second.case is Case.VOCATIVE and not first.has("place"))
                or ((self._written or first.has("place")) and not top.animate)
            )
        if top.animate:
            return second.pos == "PROPN" and self._written
        english = first.lexeme.origin is Origin.ENGLISH and " " not in first.text
        english |= second.lexeme.origin is Origin.ENGLISH and first.sense.countability == "mass"
        if not (english or first.reading.features.plural or first.lexeme.inflection in ("bath", "name")):
            return False
        if self._written:
            return True
        if top.temporal or noun.temporal or top.possessor or noun.modifiers or first.reading.span > 1:
            return False
        # `poth mese uda` is "the books are on the table", not "on the book table".
        return noun.case is not Case.GENITIVE or not (following and following.pos == "ADP")

    def _push(self, phrase: Phrase) -> None:
        """Add the phrase, joined to any that it is coordinated with."""
        stack = self.phrases
        if len(stack) > 1 and stack[-1].kind is Kind.CONJUNCTION and _alike(stack[-2], phrase):
            conjunction = stack.pop().head
            phrase = _joined(stack.pop(), phrase, Joint.of(conjunction))
            while len(stack) > 1 and stack[-1].head.text == "," and _alike(stack[-2], phrase):
                phrase = replace(phrase, conjuncts=(stack[-2], *phrase.conjuncts))
                del stack[-2:]
        elif stack and _alike(stack[-1], phrase) and (shared := stack[-1].clitics & phrase.clitics & _AND):
            first = stack.pop()
            either = bool(shared & {Clitic.ANY, Clitic.QUESTION})
            first = replace(first, clitics=first.clitics - shared)
            phrase = _joined(first, phrase, Joint("or", adds_up=False) if either else Joint())
            phrase = replace(phrase, clitics=phrase.clitics - {Clitic.ALSO, Clitic.ANY})
        stack.append(phrase)


_AND = frozenset({Clitic.AND_OR_IS, Clitic.ALSO, Clitic.ANY, Clitic.QUESTION})


def _alike(first: Phrase, second: Phrase) -> bool:
    if first.kind is Kind.ADJECTIVE or second.kind is Kind.ADJECTIVE:
        return first.kind is second.kind or (first.bare and first.head.reading.features.plural)
    return first.kind is second.kind and not first.postpositions and (first.bare or first.case is second.case)


def _joined(first: Phrase, last: Phrase, joint: Joint) -> Phrase:
    earlier = (*first.conjuncts, replace(first, conjuncts=()))
    conjuncts = (*earlier, *last.conjuncts)
    return replace(last, conjuncts=conjuncts, joint=joint, opens=first.opens)


def _possessed(owner: Phrase, noun: Phrase) -> Phrase:
    """`niladharin saha owunge bharyawan` joins the officers to the wives, not to "their"."""
    if owner.head.pos != "PRON":
        return replace(noun, possessor=owner)
    alone = replace(owner, conjuncts=())
    return replace(noun, possessor=alone, conjuncts=owner.conjuncts, joint=owner.joint)


def _compounded(top: Phrase, noun: Phrase) -> Phrase:
    """What was gathered by the qualifier belongs to the whole: `mage bath kade` "my rice shop"."""
    if noun.head.has("substitute") and top.animate:  # amma kenek "a mother"
        return replace(top, case=noun.case, indefinite=noun.indefinite, clitics=noun.clitics)
    qualifier = replace(top, determiners=(), possessor=None, complements=(), conjuncts=())
    if top.head.pos == "NUM" and not top.head.text[:4].isdigit() and not top.particles:
        noun = replace(noun, quantity=(*top.quantity, top.head))
    else:
        noun = replace(noun, modifiers=(qualifier, *noun.modifiers))
    return replace(
        noun,
        determiners=top.determiners,
        possessor=top.possessor,
        complements=top.complements,
        conjuncts=top.conjuncts,
        joint=top.joint,
    )


def _completes_adjective(top: Phrase, adjective: Phrase, written: bool) -> bool:
    if top.governed_by("comparative"):
        return True
    governed = (
        top.kind is Kind.NOUN and not top.postpositions and top.case in adjective.head.sense.prepositions
    )
    # In speech a person in the dative more often belongs to the verb: `sirta honda thaggak demu`.
    return governed and not (top.animate and (adjective.head.has("experiencer") or not written))


def _countable(phrase: Phrase) -> bool:
    head = phrase.head
    if not phrase.bare or phrase.indefinite or phrase.clause or phrase.clitics:
        return False
    if head.pos in ("PRON", "PROPN"):
        return head.has("plural", "month") and not phrase.quantity
    if head.has("time") and not head.has("month") and head.lexeme.inflection in ("bath", "name"):
        return False  # ude hathata is "at seven in the morning"
    if head.lexeme.origin is Origin.ENGLISH and head.reading.span > 1:
        return False  # eka has made it singular
    return (
        head.reading.features.plural
        or phrase.case is Case.STEM
        or head.lexeme.inflection in ("bath", "name")
        or head.has("unit", "time")
        or head.sense.countability == "mass"
        or not head.listed
    )


def _attached(top: Phrase, term: Term, following: Term | None) -> Phrase | None:
    """The phrase with a word that follows its head: a postposition, a particle or a quantity."""
    if top.kind in (Kind.MARK, Kind.CONJUNCTION) or (top.kind is Kind.ASIDE and term.pos != "PART"):
        return None
    clitics = top.clitics.union(term.clitics)
    if term.has("excess") and top.kind is Kind.ADJECTIVE and not top.modifiers:  # loku wadi "too big"
        too = replace(new_phrase(replace(term, sense=Sense("too"))), kind=Kind.ADVERB)
        return replace(top, modifiers=(too,), clitics=clitics)
    if term.pos == "ADP":
        kind = Kind.NOUN if top.kind is Kind.DETERMINER else top.kind
        clitics -= top.clitics & {Clitic.ALSO}  # math ekka is only "with me"
        return replace(top, kind=kind, postpositions=(*top.postpositions, term), clitics=clitics)
    if term.pos == "PART":
        case = term.case if term.has("counter", "ordinal") else top.case
        return replace(top, particles=(*top.particles, term), case=case, clitics=clitics)
    ending = new_phrase(term)
    counted = replace(
        top, quantity=(*top.quantity, term), case=ending.case, indefinite=ending.indefinite, clitics=clitics
    )
    if term.pos == "NUM" and top.bare and top.head.pos == "NUM" and not top.indefinite:
        if top.head.has("multiplier") and not top.quantity and not term.has("multiplier"):
            return counted  # laksha dekak "two lakh"
        return replace(counted, head=term, quantity=(*top.quantity, top.head))  # visi paha "twenty five"
    if term.is_a("PRON", "totality") and _countable(top):
        return counted  # api okkoma "we all"
    if term.pos == "NUM" and _countable(top) and (term.lexeme.animacy or not top.head.has("personal")):
        is_year = len(term.text) == 4 and term.text.isdigit() and not top.head.has("unit")
        before_noun = term.case is Case.STEM and following is not None and following.pos == "NOUN"
        equals = Clitic.AND_OR_IS in term.clitics and not (
            top.head.reading.features.plural or top.head.has("unit")
        )
        return None if is_year or before_noun or equals else counted  # wayasa wissayi "the age is twenty"
    if term.has("quantity") and top.head.pos != "PRON" and _countable(top):
        return None if following and following.pos in ("NOUN", "ADJ") else counted
    return None


def coordinated(phrases: tuple[Phrase, ...]) -> tuple[Phrase, ...]:
    """Join what is left on the two sides of a conjunction or a hyphen, alike or not."""
    joined: list[Phrase] = []
    for phrase in phrases:
        if len(joined) > 1 and _joins(joined[-1]) and Kind.MARK not in (joined[-2].kind, phrase.kind):
            joint = joined.pop().head
            phrase = _joined(joined.pop(), phrase, Joint.of(joint))
        joined.append(phrase)
    return tuple(joined)


def _joins(phrase: Phrase) -> bool:
    return phrase.kind is Kind.CONJUNCTION or phrase.head.text in ("-", "/", "–", "&")
