"""Text to words, each with its ranked Sinhala candidates and readings. `docs/analyser.md` explains how."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from operator import attrgetter

from translation.engine.morphology.boundaries import Boundaries, word_of
from translation.engine.morphology.context import in_context
from translation.engine.morphology.joins import Joiner
from translation.engine.morphology.reader import Read, Reader
from translation.engine.morphology.sound_tables import SoundTables
from translation.engine.transliteration.counts import WordCounts
from translation.engine.types.lexicon import Lexicon, Origin
from translation.engine.types.tokens import tokenize
from translation.engine.types.trace import Chosen
from translation.engine.types.words import Form, Reading, Token, TokenKind, Word

CACHED_WORDS = 30_000
SENTENCE_ENDS = ".!?"
SPOKEN_PRIOR = 2.0
PLAIN_WORD_COST = 13.0  # and one more for each letter, since a long word is seldom alike by chance
DANGLING_COST = 3.0


class Analyser:
    """Safe to share between threads."""

    def __init__(self, lexicon: Lexicon, counts: WordCounts, earlier: "Analyser | None" = None) -> None:
        """`earlier` saves indexing the lexemes that its lexicon shares with this one, in the same order."""
        self.lexicon = lexicon
        self.counts = counts
        reader = Reader(lexicon, counts, earlier._tables if earlier else None)
        self._tables: SoundTables = reader.tables
        self._read = lru_cache(maxsize=CACHED_WORDS)(reader.read)
        self._boundaries = Boundaries(reader, self._read)
        self._joiners = [Joiner(reader, scorer) for scorer in reader.scorers]

    def analyse(self, text: str) -> tuple[Word, ...]:
        """One word for each token. A reading's cost covers its whole span, and readings are in cost order."""
        tokens = self._boundaries.joined(tokenize(text))
        return tuple(word for sentence in _sentences(tokens) for word in self._words(sentence))

    def _words(self, tokens: Sequence[Token]) -> Iterator[Word]:
        # eya is එයා "she" in speech and එය "it" in writing, so the whole sentence settles its register.
        reads = self._reads(tokens, True)
        is_spoken = sum(read.spoken_bias for read in reads) + SPOKEN_PRIOR > 0
        if not is_spoken:
            reads = self._reads(tokens, False)
        joined = self._joined(tokens, reads, is_spoken)
        # A word that ends a compound is not two words run together, however unknown it is alone.
        ends = {at + reading.span - 1 for at, longer in enumerate(joined) for reading in longer}
        pieces: list[Token] = []
        for at, (token, read) in enumerate(zip(tokens, reads, strict=True)):
            pieces += (token,) if read.sure or at in ends else self._boundaries.split(token, read, is_spoken)
        if len(pieces) > len(tokens):
            tokens, reads = pieces, self._reads(pieces, is_spoken)
            joined = self._joined(tokens, reads, is_spoken)
        alone = in_context(reads, self.counts, is_spoken)
        for token, read, own, longer in zip(tokens, reads, alone, joined, strict=True):
            readings = sorted((*own, *longer), key=attrgetter("cost")) if longer else own
            yield Word(token, read.candidates, tuple(readings), is_spoken)

    def _reads(self, tokens: Sequence[Token], is_spoken: bool) -> list[Read]:
        capitals = [token.text[0].isupper() for token in tokens if token.kind is TokenKind.LATIN]
        is_title = len(capitals) > 2 and 2 * sum(capitals) > len(capitals)
        return [self._read_token(token, is_spoken, is_title or not at) for at, token in enumerate(tokens)]

    def _read_token(self, token: Token, is_spoken: bool, expects_capital: bool) -> Read:
        """A capital is little sign of a name at the start of a sentence, or where most words have one."""
        text = word_of(token)
        read = self._read(text, token.kind, is_spoken)
        if (
            expects_capital
            and is_spoken
            and text[0].isupper()
            and read.readings[0].lexeme.origin is Origin.LITERAL
        ):
            plain = self._read(text.lower(), token.kind, is_spoken)
            best = plain.readings[0]
            if best.lexeme.origin is Origin.CURATED and best.cost < PLAIN_WORD_COST + len(text):
                return plain
        return read

    def _joined(self, tokens: Sequence[Token], reads: Sequence[Read], is_spoken: bool) -> list[list[Reading]]:
        glued = [not token.space_before for token in tokens]
        return self._joiners[is_spoken].longer_readings(reads, glued)


def _sentences(tokens: Sequence[Token]) -> Iterator[Sequence[Token]]:
    start = 0
    for end, token in enumerate(tokens, start=1):
        if token.text[0] in SENTENCE_ENDS or end == len(tokens):
            yield tokens[start:end]
            start = end


def _spaced(text: str, space_before: bool) -> str:
    return f" {text}" if space_before else text


def typed_text(words: Sequence[Word]) -> str:
    return "".join(_spaced(word.token.text, word.token.space_before) for word in words).lstrip(" ")


def _cost_before(reading: Reading, following: Sequence[Word]) -> float:
    """A participle needs a noun after it, so a last `giya` is ගියා "went" and not ගිය."""
    is_last = not following or following[0].token.text[0] in SENTENCE_ENDS
    needs_noun = reading.features.form in (Form.PAST_PARTICIPLE, Form.PRESENT_PARTICIPLE)
    return reading.cost + DANGLING_COST if is_last and needs_noun else reading.cost


def best_path(words: Sequence[Word]) -> tuple[Chosen, ...]:
    """The cheapest readings that cover every word once."""
    costs = [0.0] * (len(words) + 1)
    best: dict[int, Reading] = {}
    for at in reversed(range(len(words))):
        fitting = [reading for reading in words[at].readings if at + reading.span <= len(words)]
        totals = [_cost_before(r, words[at + r.span : at + r.span + 1]) + costs[at + r.span] for r in fitting]
        costs[at] = min(totals)
        best[at] = fitting[totals.index(costs[at])]
    path, at = [], 0
    while at < len(words):
        end = at + best[at].span
        path.append(Chosen(typed_text(words[at:end]), best[at], words[at].token.space_before))
        at = end
    return tuple(path)


def sinhala_text(chosen: Sequence[Chosen]) -> str:
    """The readings in Sinhala script, spaced as they were typed."""
    return "".join(_spaced(item.reading.sinhala, item.space_before) for item in chosen).lstrip(" ")
