"""Fixes word boundaries: a space for a joiner, a full stop for a space, and words run together."""

import re
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import lru_cache

from translation.engine.morphology.foreign import foreign
from translation.engine.morphology.reader import MAX_WORD_LENGTH, Read, Reader
from translation.engine.morphology.search import NEVER
from translation.engine.transliteration.letters import JOINER, spell, without_joiners
from translation.engine.transliteration.tables import read_table
from translation.engine.types.lexicon import Origin
from translation.engine.types.words import Reading, Token, TokenKind

RUN_TOGETHER_COST = 2.0
NAME_COST = 4.0
LONG_NAME = 12
COMPOUND_BONUS = 7.0
MIN_MEMBER = 4
CHEAPEST_PAIR = 12.0
COMMON_PIECE = 11.0
MIN_LOOSE_PIECE = 3
CHEAPEST_LOOSE_PIECE = 9.0
CHEAPEST_LOOSE_PAIR = 17.0
SHORT_PIECE_COST = 1.0
LETTER_WORTH = 1.5
MAX_LEADS = 2
MAX_HYPHENS = 3
MIN_STOPS = 3
STOPS_SHARE = 0.4  # of the number of words
# A digit stands for the sound of its name.
_DIGIT_WORDS = {f"1{end}": f"e{end}" for end in ("ka", "kak", "ke", "ken", "kata", "kta", "kai", "kath")}
_DIGIT_WORDS |= {"4n": "phone", "4to": "photo", "4tos": "photos"}
_KILLER = "්"
_CONTRACTIONS = [(re.compile(r["pattern"]), r["first"], r["second"]) for r in read_table("contractions")]


def as_one_word(text: str) -> str:
    return text if text.isascii() else text.replace(" ", JOINER)


def word_of(token: Token) -> str:
    """What is read of a token that `Boundaries.joined` may have made from several."""
    if token.kind is not TokenKind.LATIN:
        return as_one_word(token.text)
    word = token.text.replace(".", "")
    return _DIGIT_WORDS[word.lower()] if word[0].isdigit() else word


def _without_stops_for_spaces(tokens: Sequence[Token]) -> Sequence[Token]:
    """Some type a full stop for each space: api.gedara.yanna.one. Such a stop stays with its word."""
    stops = {
        at
        for at, (before, stop, after) in enumerate(zip(tokens, tokens[1:], tokens[2:], strict=False), start=1)
        if stop.text == "."
        and before.kind is after.kind is TokenKind.LATIN
        and not (stop.space_before or after.space_before)
        and min(len(before.text), len(after.text)) > 1  # not initials
    }
    if len(stops) < MIN_STOPS or len(stops) < STOPS_SHARE * sum(t.kind is TokenKind.LATIN for t in tokens):
        return tokens
    return [
        Token(
            token.text + ("." if at + 1 in stops else ""), token.kind, token.space_before or at - 1 in stops
        )
        for at, token in enumerate(tokens)
        if at not in stops
    ]


def _is_known(reading: Reading) -> bool:
    return reading.lexeme.origin in (Origin.CURATED, Origin.DICTIONARY)


class Boundaries:
    def __init__(self, reader: Reader, read: Callable[[str, TokenKind, bool], Read]) -> None:
        self._reader = reader
        self._read = read
        self._plain_cost = lru_cache(maxsize=10_000)(reader.plain_cost)
        self._pieces = lru_cache(maxsize=10_000)(self._find_pieces)

    def joined(self, tokens: Sequence[Token]) -> list[Token]:
        """Much text from the web has lost its joiners to spaces: ප් රතිපත්තිය for ප්‍රතිපත්තිය."""
        merged: list[Token] = []
        for token in _without_stops_for_spaces(tokens):
            if merged and not token.space_before and (merged[-1].text + token.text).lower() in _DIGIT_WORDS:
                merged[-1] = Token(merged[-1].text + token.text, TokenKind.LATIN, merged[-1].space_before)
                continue
            if self._ends_abbreviation(merged[-2:], token):
                first = merged[-2]
                merged[-2:] = [Token(f"{first.text}.{token.text}", first.kind, first.space_before)]
                continue
            if merged and merged[-1].kind is token.kind is TokenKind.SINHALA:
                last = merged[-1]
                if len(last.text) < MAX_WORD_LENGTH and self._belong_together(last.text, token.text):
                    merged[-1] = Token(f"{last.text} {token.text}", last.kind, last.space_before)
                    continue
            merged.append(token)
        return merged

    def _ends_abbreviation(self, before: Sequence[Token], token: Token) -> bool:
        """b.s is the lexicon's bs. Other letters with full stops are initials."""
        if len(token.text) != 1 or len(before) != 2 or before[1].text != "." or len(before[0].text) != 1:
            return False
        is_glued = not (before[1].space_before or token.space_before)
        letters = (before[0].text + token.text).lower()
        return (
            is_glued
            and letters.isascii()
            and letters.isalpha()
            and bool(self._reader.index.spelt_in_latin(letters))
        )

    def _belong_together(self, start: str, end: str) -> bool:
        if unicodedata.category(end[0]).startswith("M"):  # no word starts with a vowel sign
            return True
        if end[0] not in "රය" or not start.rstrip(JOINER).endswith(_KILLER):
            return False
        if end[0] == "ර" and start.rstrip(JOINER)[-2:-1] in "රලන":  # no such conjunct: මෝටර් රථ
            return False
        if len(without_joiners(as_one_word(start))) == 2:  # nor is a lone consonant a word
            return True
        first, second, whole = (
            self._read(as_one_word(text), TokenKind.SINHALA, False).readings[0]
            for text in (start, end, f"{start} {end}")
        )
        is_word = _is_known(whole) or any(self._reader.counts.count(whole.sinhala))
        return whole.cost < first.cost + second.cost and bool(
            is_word or (not _is_known(first) and not _is_known(second))
        )

    def split(self, token: Token, read: Read, spoken: bool) -> Iterator[Token]:
        """dannena is danne na."""
        best = read.readings[0]
        if words := self._uncontracted(token, spoken):
            yield from words
            return
        pieces: Sequence[str] = (token.text,)
        if read.typed and best.lexeme.origin is not Origin.ENGLISH and not token.text[0].isdigit():
            if 0 < token.text.count("-") <= MAX_HYPHENS:
                pieces = re.split("(-)", token.text)
            elif " " not in token.text:
                is_name = best.lexeme.origin is Origin.LITERAL and len(token.text) < LONG_NAME
                allowed = best.cost - RUN_TOGETHER_COST - (NAME_COST if is_name else 0)
                # Writing joins nouns into compounds, and two meanings serve better than none: විදුලිපන්දම්.
                is_compound = best.lexeme.origin is Origin.UNKNOWN and not read.latin
                pieces = self._pieces(token.text, token.kind, spoken, allowed, is_compound) or pieces
        for at, piece in enumerate(pieces):
            kind = TokenKind.PUNCTUATION if piece == "-" else token.kind
            yield Token(piece, kind, token.space_before and not at)

    def _uncontracted(self, token: Token, spoken: bool) -> tuple[Token, ...]:
        """yathaki is yanna puluwan, and එනවාදැයි is එනවාද යැයි."""
        for pattern, first, second in _CONTRACTIONS:
            match = pattern.fullmatch(as_one_word(token.text).lower())
            if match and self._plain_cost(match.expand(first), token.kind, spoken) < NEVER:
                return replace(token, text=match.expand(first)), Token(match.expand(second), token.kind)
        return ()

    def _find_pieces(
        self, text: str, kind: TokenKind, spoken: bool, allowed: float, is_compound: bool
    ) -> tuple[str, ...]:
        """The known words that make up the text, if together they cost less than is allowed."""
        best: tuple[str, ...] = ()
        leads = []
        for at in range(2, len(text) - 1) if is_compound or allowed > CHEAPEST_PAIR else ():
            pieces = text[:at], text[at:]
            if not pieces[1][0].isalpha():
                continue
            last = self._piece_cost(pieces[1], kind, spoken)
            if last >= NEVER and (allowed < CHEAPEST_LOOSE_PAIR or kind is not TokenKind.LATIN):
                continue
            costs = [self._piece_cost(pieces[0], kind, spoken), last]
            long_enough = is_compound and min(len(spell(piece)) for piece in pieces) >= MIN_MEMBER
            cost = sum(costs) - (COMPOUND_BONUS if long_enough else 0)
            if cost < allowed:
                best, allowed = pieces, cost
            elif min(costs) < COMMON_PIECE and min(map(len, pieces)) >= MIN_LOOSE_PIECE:
                side = costs.index(min(costs))
                leads.append((costs[side] - LETTER_WORTH * len(pieces[side]), side, pieces))
        if best or not spoken or kind is not TokenKind.LATIN:
            return best
        # One word is plain to see. The rest may be loosely typed, or more than one word.
        for _, side, pieces in sorted(leads)[:MAX_LEADS]:
            left = allowed - self._piece_cost(pieces[side], kind, spoken)
            if left > CHEAPEST_LOOSE_PIECE and (rest := self._loose_pieces(pieces[1 - side], left)):
                return (*rest, pieces[1]) if side else (pieces[0], *rest)
        return ()

    def _piece_cost(self, text: str, kind: TokenKind, spoken: bool) -> float:
        cost = self._plain_cost(text.lower(), kind, spoken)
        if kind is TokenKind.LATIN and len(text) >= MIN_MEMBER:
            cost = min([cost, *foreign().listed(text).values()])
        return cost + (SHORT_PIECE_COST if kind is TokenKind.LATIN and len(text) < 3 else 0.0)

    def _loose_pieces(self, text: str, allowed: float) -> tuple[str, ...]:
        reading = self._read(text.lower(), TokenKind.LATIN, True).readings[0]
        if _is_known(reading) and reading.cost < allowed:
            return (text,)
        return self._pieces(text, TokenKind.LATIN, True, allowed - RUN_TOGETHER_COST, False)
