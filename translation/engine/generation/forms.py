"""English word forms: inflection, pronouns, and "a" or "an"."""

import re
from functools import lru_cache

from translation.engine.generation.plan import Person
from translation.engine.types.lexicon import Sense

# subject: object, determiner, independent possessive, reflexive
PRONOUNS = {
    "I": ("me", "my", "mine", "myself"),
    "we": ("us", "our", "ours", "ourselves"),
    "you": ("you", "your", "yours", "yourself"),
    "he": ("him", "his", "his", "himself"),
    "she": ("her", "her", "hers", "herself"),
    "it": ("it", "its", "its", "itself"),
    "they": ("them", "their", "theirs", "themselves"),
    "who": ("who", "whose", "whose", "themselves"),
}
_IRREGULAR_DEGREES = {
    "good": ("better", "best"),
    "well": ("better", "best"),
    "bad": ("worse", "worst"),
    "far": ("farther", "farthest"),
    "many": ("more", "most"),
    "much": ("more", "most"),
    "more": ("more", "most"),
    "a lot of": ("more", "most"),
    "less": ("less", "least"),
}
_IRREGULAR_ADVERBS = {"good": "well"} | {word: word for word in ("fast", "hard", "late", "long", "far")}
_PLURAL_DETERMINERS = {"this": "these", "that": "those", "how much": "how many"}
_AFTER_NEGATION = {"nobody": "anyone", "no one": "anyone", "nothing": "anything", "no": "any"}
_PARTICLES = ("up", "off", "out", "down", "back", "away", "over", "behind", "along", "home")
_LETTERS_SAID_WITH_A_VOWEL = "AEFHILMNORSX"
_SILENT_H = re.compile("hour|honest|hono|heir")
# a European, a one-way road, a user, a union; but an unimportant one, an upon
_SAID_WITH_A_CONSONANT = re.compile("eu|ewe|onc?e(?!r)|u[bfgkrstv][aeiou]|ukr|unanim|uni(?![dmn])|u$")


@lru_cache(maxsize=1 << 14)
def _inflected(word: str, tag: str) -> str:
    from lemminflect import getInflection

    if not (word.isascii() and word.replace("-", "").isalpha()):
        return word
    if (word, tag) == ("get", "VBN"):
        return "got"  # Sri Lankan English has no "gotten"
    forms = getInflection(word, tag, inflect_oov=False)
    if not forms and tag == "VBN":
        forms = getInflection(word, "VBD", inflect_oov=False)
    return str(forms[0]) if forms else _regular(word, tag)


def _regular(word: str, tag: str) -> str:
    if re.search("[^e]ed$" if tag.startswith("VB") else "[^aeiosuz]s$", word):
        return word  # a borrowed word may come with its ending: "unliked", "lakhs"
    stem = re.sub(r"(?<=[^aeiou])y$", "i", word)
    if tag in ("NNS", "VBZ"):
        return f"{stem}es" if stem != word or re.search(r"(s|x|z|ch|sh)$", word) else f"{word}s"
    if tag == "VBG":
        return re.sub(r"(?<=[^e])e$", "", word) + "ing"
    return stem.removesuffix("e") + {"JJR": "er", "JJS": "est"}.get(tag, "ed")


def plural(sense: Sense) -> str:
    if sense.countability in ("mass", "plural"):
        return sense.english
    if sense.forms:
        return sense.forms[0]
    head, of, rest = sense.english.partition(" of ")
    before, space, last = head.rpartition(" ")
    return f"{before}{space}{_inflected(last, 'NNS')}{of}{rest}"


def plural_determiner(english: str) -> str:
    return _PLURAL_DETERMINERS.get(english, english)


def after_negation(english: str) -> str:
    """English negates once: "not anyone"."""
    return _AFTER_NEGATION.get(english, english)


def pronoun_form(english: str, column: int) -> str:
    """A column of `PRONOUNS`. Any other wording inflects as a noun does: "this guy's"."""
    if english in PRONOUNS:
        return PRONOUNS[english][column]
    return english if column == 0 else f"{english}'s"


def without_preposition(english: str) -> str:
    """ "In the evening" is "the evening" after another preposition."""
    return re.sub("^(in|at|for) ", "", english)


def split_particle(english: str) -> tuple[str, str]:
    """A phrasal verb's two parts, "pick" and "up", between which a pronoun stands."""
    verb, _, particle = english.rpartition(" ")
    return (verb, particle) if verb and particle in _PARTICLES else (english, "")


def is_be(sense: Sense) -> bool:
    """English "be" is its own operator, and has no progressive or passive: "is not late"."""
    return sense.english.partition(" ")[0] == "be"


def be(person: Person, past: bool) -> str:
    if past:
        return "was" if person.singular_third or person.pronoun == "I" else "were"
    if person.pronoun == "I":
        return "am"
    return "is" if person.singular_third else "are"


def verb_form(sense: Sense, tag: str, person: Person) -> str:
    """`tag` is a Penn tag. Only the head inflects: "picked up"."""
    head, space, rest = sense.english.partition(" ")
    if sense.forms and tag in ("VBD", "VBN"):
        english = sense.forms[0 if tag == "VBD" else -1]
    elif head == "be" and tag in ("VBP", "VBZ", "VBD"):
        english = be(person, tag == "VBD") + space + rest
    else:
        english = (head if tag in ("VB", "VBP") else _inflected(head, tag)) + space + rest
    _, determiner, _, reflexive = PRONOUNS[person.pronoun]
    return english.replace("one's", determiner).replace("oneself", reflexive)


def graded(adjective: str, superlative: bool) -> str:
    if adjective in _IRREGULAR_DEGREES:
        return _IRREGULAR_DEGREES[adjective][1 if superlative else 0]
    syllables = len(re.findall(r"[aeiouy]+", adjective.removesuffix("e")))
    short = syllables == 1 or (syllables == 2 and adjective.endswith("y"))
    if short and adjective.isalpha() and not adjective.endswith(("ed", "er", "est")):
        return _inflected(adjective, "JJS" if superlative else "JJR")
    return f"{'most' if superlative else 'more'} {adjective}"


def adverb(adjective: str) -> str:
    if adjective in _IRREGULAR_ADVERBS or not adjective.isalpha() or adjective.endswith("ly"):
        return _IRREGULAR_ADVERBS.get(adjective, adjective)
    for ending, replacement in (
        ("ic", "ically"),
        ("ble", "bly"),
        ("ple", "ply"),
        ("ll", "lly"),
        ("y", "ily"),
    ):
        if adjective.endswith(ending):
            return adjective.removesuffix(ending) + replacement
    return f"{adjective}ly"


def ordinal(number: str) -> str:
    irregular = {"one": "first", "two": "second", "three": "third", "five": "fifth", "eight": "eighth"}
    if not number.isdigit():
        return (
            irregular.get(number) or re.sub("ve$", "f", re.sub("y$", "ie", number)).removesuffix("e") + "th"
        )
    return number + (
        "th" if number[-2:-1] == "1" else {"1": "st", "2": "nd", "3": "rd"}.get(number[-1], "th")
    )


@lru_cache(maxsize=1 << 12)
def indefinite_article(word: str) -> str:
    """By sound: an hour, a university, an MP, an 18-year-old."""
    match = re.match(r"[A-Za-z]+|\d+", word.lstrip("\"'“‘(["))
    if not match:
        return "a"
    first = match[0]
    if first.isdigit():
        return "an" if first[0] == "8" or (first[:2] in ("11", "18") and len(first) % 3 == 2) else "a"
    if first.isupper() and len(first) < 4:
        return "an" if first[0] in _LETTERS_SAID_WITH_A_VOWEL else "a"
    first = first.lower()
    if _SAID_WITH_A_CONSONANT.match(first):
        return "a"
    return "an" if first[0] in "aeiou" or _SILENT_H.match(first) else "a"
