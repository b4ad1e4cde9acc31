"""Holds the model's output against its draft."""

from collections import Counter
from collections.abc import Container, Iterator

from rapidfuzz.distance import LCSseq

from translation.engine.neural.inputs import WORD, Input
from translation.engine.neural.masking import placeholders_in
from translation.engine.neural.word_lists import INSULTS, NEGATIONS, NEGATIVE_WORDS, NUMBER_WORDS, TIME_WORDS

_ENDINGS = ("ing", "ed", "es", "s", "n")
_MIN_NAME_MATCH = 0.75  # of a name's letters, found in order in a typed word


def fault_of(output: str, given: Input, known_words: Container[str]) -> str:
    """Why the output cannot be trusted, as in "it dropped a negation". Empty if it can."""
    written, drafted = _words(output), _words(given.draft)
    faults = (
        *_length_faults(written, drafted),
        *_placeholder_faults(output, given),
        *_dropped_words(written, given),
        *_negation_faults(written, drafted),
        *_added_words(written, drafted),
        *_unknown_words(output, [*drafted, *given.typed.split()], known_words),
    )
    return next(iter(faults), "")


def _words(text: str) -> list[str]:
    return WORD.findall(text.lower().replace("no matter", "whatever"))  # which negates nothing


def _length_faults(written: list[str], drafted: list[str]) -> Iterator[str]:
    if len(written) > 2 * len(drafted) + 6 or _repeats(written) > _repeats(drafted) + 1:
        yield "it repeated itself"
    if len(written) < len(drafted) / 2 - 1 or (drafted and not written):
        yield "it left out much of the text"


def _repeats(words: list[str]) -> int:
    """How often the commonest three words in a row come."""
    return max(Counter(zip(words, words[1:], words[2:], strict=False)).values(), default=1)


def _placeholder_faults(output: str, given: Input) -> Iterator[str]:
    written, drafted = placeholders_in(output), placeholders_in(given.draft)
    for placeholder in sorted(drafted - written):
        yield f"it dropped “{given.placeholders.restore(placeholder)}”"
    repeated = any(output.count(symbol) > given.draft.count(symbol) for symbol in written)
    if repeated or any(map(str.isdigit, output)):
        yield "it added a number or an address"


def _dropped_words(written: list[str], given: Input) -> Iterator[str]:
    stems = {stem for word in written for stem in _stems(word)}
    for word, what in sorted(given.kept.items()):
        if stems.isdisjoint(_stems(word)):
            yield f"it dropped {what} “{word}”"


def _stems(word: str) -> set[str]:
    """The word, and what it could be without an ending: bake, bakes, baked and baking share "bak"."""
    cut = {word.removesuffix(ending) for ending in (*_ENDINGS, "e")}
    return {word} | {stem for stem in cut if len(stem) > 2}


def _negation_faults(written: list[str], drafted: list[str]) -> Iterator[str]:
    if _plain_negations(drafted) > _negative_words(written):
        yield "it dropped a negation"
    if _plain_negations(written) > _negative_words(drafted):
        yield "it added a negation"


def _plain_negations(words: list[str]) -> int:
    # "No, I did not go" has one.
    inside = sum(word in NEGATIONS for word in words[1:])
    return inside or sum(word in NEGATIONS for word in words[:1])


def _negative_words(words: list[str]) -> int:
    return sum(word in NEGATIVE_WORDS or (word.endswith("less") and word != "bless") for word in words)


def _added_words(written: list[str], drafted: list[str]) -> Iterator[str]:
    added = set(written) - set(drafted)
    for word in sorted(added & (NUMBER_WORDS | TIME_WORDS)):
        yield f"it added “{word}”"
    if any(map(_is_insult, added)) and not any(map(_is_insult, drafted)):
        yield "it added an insult"


def _is_insult(word: str) -> bool:
    return not INSULTS.isdisjoint({word, word.removesuffix("s"), word.removesuffix("es")})


def _unknown_words(output: str, source_words: list[str], known_words: Container[str]) -> Iterator[str]:
    stems = {stem for word in source_words for stem in _stems(word)}
    for word in WORD.findall(output):
        if word.lower() in known_words or word.lower() in source_words:
            continue
        if word[0].isupper() and not is_among(word, source_words):
            yield f"it added the name “{word}”"
        elif word[0].islower() and not any(stem in stems or stem in known_words for stem in _stems(word)):
            yield f"it made up the word “{word}”"


def is_among(name: str, words: list[str]) -> bool:
    """However it was spelt, and with any ending: Gotabaya in gotabayata, Raveen in ravinge."""
    name = name.lower().replace("w", "v")
    return any(
        word[0] == name[0] and LCSseq.similarity(name, word[: len(name) + 1]) >= _MIN_NAME_MATCH * len(name)
        for word in (word.replace("w", "v") for word in words)
    )
