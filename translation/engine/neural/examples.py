"""Training examples, and variations that teach the model to trust its draft and read careless typing."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from random import Random

from translation.engine.neural.checks import is_among
from translation.engine.neural.inputs import WORD, marked, model_input
from translation.engine.neural.masking import TooManyPlaceholders, placeholders_in
from translation.engine.neural.vocabulary import ADDRESSES, NUMBERS
from translation.engine.neural.word_lists import NEGATIVE_WORDS, NUMBER_WORDS, TIME_WORDS
from translation.engine.types.lexicon import Lexicon
from translation.engine.types.trace import Trace

_OPEN_CLASSES = ("NOUN", "PROPN", "VERB", "ADJ", "ADV")
_HABITS = (
    (r"(?<=[b-df-hj-np-tv-z])a(?=[b-df-hj-np-tv-z])", ""),  # karanna, krnna
    ("w", "v"),
    ("th", "t"),
    ("d(?!h)", "dh"),
    ("e", "a"),
    (r"([a-z])\1", r"\1"),
    (r"[aeiou]\b", r"\g<0>\g<0>"),
    (r"i\b", "y"),
    (r"(?<=\w\w\w)(ta|da|ge|ma)\b", r" \1"),
)


@dataclass(frozen=True, slots=True)
class Example:
    draft: str
    typed: str
    target: str
    kept: frozenset[str]
    shared: tuple[tuple[str, str], ...]  # words of the draft that the target has too, each with its class

    @property
    def marked_draft(self) -> str:
        return marked(self.draft, self.kept)


def example_of(trace: Trace, reference: str) -> Example | None:
    """None where the reference drops or adds a number, which the model must not learn to do."""
    try:
        given = model_input(trace)
    except TooManyPlaceholders:
        return None
    target = given.placeholders.apply(reference)
    if placeholders_in(target) != placeholders_in(given.draft) or not given.typed:
        return None
    if re.search(f"[^ -/:-~{NUMBERS}{ADDRESSES}]", target):
        return None
    both = _lower_words(given.draft) & _lower_words(target)
    classes = {
        word: kind
        for chosen in trace.chosen
        for word in sorted(both - NEGATIVE_WORDS)
        if (kind := _class_of(word, chosen.reading.lexeme.english, chosen.reading.lexeme.pos))
    }
    return Example(given.draft, given.typed, target, frozenset(both & given.kept.keys()), (*classes.items(),))


def _lower_words(text: str) -> set[str]:
    return set(WORD.findall(text.lower()))


def _class_of(word: str, lemma: str, pos: str) -> str:
    """Words of one class can stand for each other: "NOUN", "NOUN s", "VERB ing"."""
    lemma = lemma.lower()
    if word in NUMBER_WORDS | TIME_WORDS or pos not in _OPEN_CLASSES or len(lemma) < 3:
        return ""
    if word == lemma:
        return pos
    ending = re.search("(ing|ed|s)$", word)
    return f"{pos} {ending[0]}" if ending and word.startswith(lemma[:-1]) else ""


def known_words(examples: Sequence[Example]) -> frozenset[str]:
    """The references' words, but for those that have a capital only where the typed text names them."""
    unnamed, named = Counter[str](), Counter[str]()
    for example in examples:
        for word in WORD.findall(example.target):
            is_name = word[0].isupper() and is_among(word, example.typed.split())
            (named if is_name else unnamed)[word.lower()] += 1
    return frozenset(word for word, count in unnamed.items() if count >= 2 and count > named[word] / 2)


def with_typing_noise(text: str, random: Random) -> str:
    """As someone with two other habits would type it."""
    for pattern, replacement in random.sample(_HABITS, 2):
        words = text.split()
        text = " ".join(
            re.sub(pattern, replacement, word) if word[1:].islower() and random.random() < 0.5 else word
            for word in words
        )
    return re.sub(r"[.,?]+(?= |$)", "", text) if random.random() < 0.3 else text


class Variations:
    def __init__(self, examples: Iterable[Example], lexicon: Lexicon) -> None:
        words = defaultdict(set)
        for example in examples:
            for word, kind in example.shared:
                words[kind].add(word)
        for lexeme in lexicon:
            if lexeme.pos in _OPEN_CLASSES and lexeme.english.isascii():
                words[lexeme.pos] |= {s.english.lower() for s in lexeme.senses if s.english.isalpha()}
        self._words = {kind: sorted(own - NEGATIVE_WORDS) for kind, own in words.items()}

    def varied(self, example: Example, random: Random, swap_rate: float) -> Example:
        """Names are swapped more often than other words, so that none is learned by heart."""
        for word, kind in example.shared:
            chance = random.random()
            if chance < (0.5 if kind == "PROPN" else swap_rate):
                example = self._swapped(example, word, kind, random)
            elif chance > 1 - swap_rate / 2:
                example = replace(example, kept=example.kept | {word})
        return _with_other_placeholders(_with_more_placeholders(example, random), random)

    def _swapped(self, example: Example, word: str, kind: str, random: Random) -> Example:
        """In the draft and the target together. The typed word stays, as when a linguist edits a sense."""
        new = random.choice(self._words[kind])
        if kind == "PROPN" and random.random() < 0.5:  # a name that no lexicon has
            new = new[: random.randint(2, 5)] + random.choice(self._words[kind])[-random.randint(2, 5) :]

        def swap(text: str) -> str:
            return re.sub(
                rf"\b{word}\b", lambda old: new.capitalize() if old[0][0].isupper() else new, text, flags=re.I
            )

        typed = re.sub(rf"\b{word}", new, example.typed) if kind == "PROPN" else example.typed
        return Example(swap(example.draft), typed, swap(example.target), example.kept - {word} | {new}, ())


def _with_more_placeholders(example: Example, random: Random) -> Example:
    """Few sentences have a number, so one stands in for a number word, or is added at either end."""
    free = [symbol for symbol in NUMBERS + ADDRESSES if symbol not in example.draft]
    if not free:
        return example
    symbol, numbers = free[0], sorted(example.kept & NUMBER_WORDS)
    if numbers and random.random() < 0.4:
        draft, target = (re.sub(rf"(?i)\b{numbers[0]}\b", symbol, t) for t in (example.draft, example.target))
        return replace(example, draft=draft, target=target)
    if random.random() < 0.04:
        form = random.choice([f"{symbol} {{}}", f"{{}} {symbol}"])
        draft, typed, target = map(form.format, (example.draft, example.typed, example.target))
        return replace(example, draft=draft, typed=typed, target=target)
    return example


def _with_other_placeholders(example: Example, random: Random) -> Example:
    """Few sentences have several numbers, and fewer an address, yet every placeholder must be learned."""
    if not placeholders_in(example.draft) or random.random() < 0.4:
        return example
    symbols = NUMBERS + ADDRESSES
    table = str.maketrans(symbols, "".join(random.sample(symbols, len(symbols))))
    draft, typed, target = (text.translate(table) for text in (example.draft, example.typed, example.target))
    return replace(example, draft=draft, typed=typed, target=target)


def joined(examples: Sequence[Example], random: Random) -> Example:
    """Several short texts as one, since people also write longer ones than the training data has."""
    typed = random.choice([" ", " . "]).join(example.typed.rstrip(" .") for example in examples)
    draft, target = (" ".join(getattr(each, side) for each in examples) for side in ("draft", "target"))
    return Example(draft, typed, target, frozenset().union(*(example.kept for example in examples)), ())
