"""A lexeme's stems, and the forms that they make with the endings."""

from collections.abc import Iterator, Mapping

from translation.engine.morphology.classes import VERB_CLASSES, inflection_of, is_verb
from translation.engine.morphology.endings import ENDINGS, HELPERS, Stem
from translation.engine.morphology.nouns import given_stems, noun_stems, other_stems
from translation.engine.morphology.verbs import verb_stems
from translation.engine.transliteration.letters import spell, without_joiners, write
from translation.engine.types.lexicon import Lexeme, Lexicon, Origin
from translation.engine.types.words import Features

SPELLING_COST = 0.4


def spelled(text: str) -> str:
    return spell(" ".join(text.split()))


def pos_of(lexeme: Lexeme) -> str:
    """An imported gloss may name no part of speech."""
    return lexeme.pos or ("VERB" if is_verb(spelled(lexeme.sinhala)) else "NOUN")


def simple_verbs(lexicon: Lexicon) -> dict[str, Lexeme]:
    """The verbs that a compound can end in, by headword. The first curated one wins."""
    verbs: dict[str, Lexeme] = {}
    for lexeme in lexicon:
        if lexeme.pos == "VERB" and lexeme.origin is Origin.CURATED and " " not in lexeme.sinhala:
            verbs.setdefault(without_joiners(lexeme.sinhala), lexeme)
    return verbs


def split_compound(word: str, lexeme: Lexeme, verbs: Mapping[str, Lexeme]) -> tuple[str, str] | None:
    """The fixed start of a compound verb, and the headword of the verb that inflects: වැඩ කරනවා, නිදාගන්නවා."""
    if lexeme.pos not in ("VERB", "") or "past" in lexeme.forms:
        return None
    lead, space, last = without_joiners(word).strip().rpartition(" ")
    if space and last in verbs:
        return spelled(lead) + " ", last
    for helper in HELPERS.values():
        # වෙනවා may be the end of a plain verb, such as ගෙවෙනවා; its class then says so.
        plain_verb = helper == HELPERS["passive"] and lexeme.inflection
        if last.endswith(helper) and lead + last != helper and helper in verbs and not plain_verb:
            return spelled(without_joiners(word).strip().removesuffix(helper)), helper
    return None


def stems(word: str, lexeme: Lexeme) -> Iterator[Stem]:
    """The stems of one spelling of a lexeme, which is its headword or another."""
    letters = spelled(word)
    if not letters:
        return
    is_headword = word == lexeme.sinhala
    forms = {name: list(filter(None, map(spelled, words))) for name, words in lexeme.forms.items()}
    forms = forms if is_headword else {}
    pos = pos_of(lexeme)
    if pos == "VERB" and is_verb(letters):
        lead, space, last = letters.rpartition(" ")
        curated = lexeme.origin is Origin.CURATED
        found = verb_stems(letters, forms, curated) if forms or not space else _after(lead, last)
    elif pos == "VERB":
        found = iter((Stem(letters, ("=present",)), *given_stems(forms)))
    elif pos in ("NOUN", "PROPN"):
        inflection = inflection_of(lexeme)
        inflection = "bath" if inflection in VERB_CLASSES else inflection
        found = noun_stems(letters, inflection, forms, bool(lexeme.animacy))
    else:
        found = iter((*other_stems(letters, pos, forms, bool(lexeme.animacy)), *given_stems(forms)))
    for stem in found:
        if stem.letters:
            yield stem if is_headword else stem._replace(cost=stem.cost + SPELLING_COST)


def _after(lead: str, verb: str) -> Iterator[Stem]:
    for stem in verb_stems(verb, {}, voices=False) if is_verb(verb) else ():
        yield stem._replace(letters=f"{lead} {stem.letters}")


def generate(lexeme: Lexeme, lexicon: Lexicon) -> list[tuple[str, Features]]:
    """The standard forms of a lexeme, without clitics. A compound verb finds its last word in the lexicon."""
    verbs = simple_verbs(lexicon)
    lead, verb = split_compound(lexeme.sinhala, lexeme, verbs) or ("", "")
    inflecting = verbs[verb] if verb else lexeme
    forms = (
        (write(lead + stem.letters + ending.letters), ending.features)
        for stem in stems(inflecting.sinhala, inflecting)
        if not stem.cost
        for slot in stem.slots
        for ending in ENDINGS[slot]
        if ending.register != "variant"
    )
    return list(dict.fromkeys(forms))
