"""Readings that cover several tokens: compounds, endings typed apart, and English words with a helper."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import product

from translation.engine.lexicon import Origin
from translation.engine.morphology.endings import ENDINGS
from translation.engine.morphology.guesses import made_up
from translation.engine.morphology.index import ENDINGS_BY_SOUND, TAILS_BY_SOUND, Parse, amended, cuts
from translation.engine.morphology.reader import Read, Reader
from translation.engine.morphology.scoring import ranked
from translation.engine.script import model
from translation.engine.script.letters import VOWELS, sounds, squeeze, write
from translation.engine.words import Case, Features, Form, Reading

LONGEST_SPAN = 6
BROKEN_WORD_COST = 3.5
DETACHED_COST = 4.0
LOAN_COST = 1.5
HELPER_BONUS = 5.0
DOUBLED_COST = 1.0
WORST_PIECE = 9.0
_DETACHED_SLOTS = ("loan", "things", "personal", "apart")
_SUFFIX_SOUNDS = {
    sound for slot in _DETACHED_SLOTS for ending in ENDINGS[slot] for sound in sounds(ending.letters)
} - {""}


def _piece_cost(read: Read, letters: str) -> float | None:
    if not read.latin:
        return model.slip_cost(read.typed, letters)
    if read.candidates[0].sinhala == write(letters):  # a listed spelling need not sound like its word
        return min(model.typing_cost(read.typed, letters), 3.0)
    return model.typing_cost(read.typed, letters)


def _divide(letters: str, keys: Sequence[str]) -> list[str] | None:
    """Cuts a word where the typist did."""
    pieces = []
    for key in keys[:-1]:
        ends = range(max(len(key) // 2, 1), len(letters))
        end = next((at for at in ends if key in sounds(letters[:at])), None)
        if end is None:
            return None
        pieces.append(letters[:end])
        letters = letters[end:]
    return [*pieces, letters.strip()]


class Joiner:
    def __init__(self, reader: Reader) -> None:
        self._reader = reader
        self._index = reader.index
        self._suffixes = lru_cache(maxsize=20_000)(_suffixes)
        self._as_one_word = lru_cache(maxsize=20_000)(self._read_as_one_word)

    def readings(self, reads: Sequence[Read], glued: bool) -> list[Reading]:
        """The longer readings that start at the first of these. `glued`: no space follows the first."""
        first, second = reads[:2]
        found = [*self._words(reads)]
        if second.typed:
            found += ranked([*self._with_ending(first, second, glued), *self._with_helper(first, second)])
        if first.typed and first.typed == second.typed:
            found += _doubled(first)
        return found

    def _words(self, reads: Sequence[Read]) -> Iterator[Reading]:
        """Follows the tokens for as long as their sounds run on into some stem."""
        paths = [(key,) for key in reads[0].sounds]
        for span, read in enumerate(reads[1:], start=2):
            paths = [(*path, key) for path, key in product(paths, read.sounds) if self._may_join(path, key)]
            if not paths:
                return
            yield from ranked(r for path in paths for r in self._as_one_word(tuple(reads[:span]), path))

    def _may_join(self, path: tuple[str, ...], key: str) -> bool:
        start = "".join(path) if len(path) == 1 else squeeze("".join(path))
        if self._index.may_continue(squeeze(start + key[:2])) or self._index.starts_compound(start):
            return True
        # A compound's verb may itself be in pieces, and a lone consonant has lost its joiner: ප් රතිපත්තිය.
        return (
            path[-1] == "no"
            or (key[0] == "g" and self._index.is_perfect(path[-1]))
            or (len(path[-1]) > 0 and path[-1][-1] not in "aeiou" and key[0] in "ry")
        )

    def _read_as_one_word(self, reads: tuple[Read, ...], keys: tuple[str, ...]) -> list[Reading]:
        readings = []
        for parse in self._index.parse(squeeze("".join(keys))):
            pieces = _divide(parse.letters, keys)
            if not pieces or not all(piece.strip() for piece in pieces):
                continue
            costs = [_piece_cost(r, piece.replace(" ", "")) for r, piece in zip(reads, pieces, strict=True)]
            if all(cost is not None and cost < WORST_PIECE for cost in costs):
                cost = sum(filter(None, costs)) + self._reader.scorer.cost(parse, None, reads[0].latin)
                sinhala, breaks = _as_typed(parse, pieces, reads[0].latin)
                cost += BROKEN_WORD_COST * breaks
                readings.append(Reading(sinhala, parse.lexeme, parse.features, cost, len(reads)))
        return readings

    def _with_ending(self, first: Read, second: Read, glued: bool) -> Iterator[Reading]:
        for slot, letters, features, cost in self._suffixes(second):
            for host in first.readings[:4]:
                fit = _fit(host, slot, features, glued)
                if fit is None:
                    continue
                lexeme = host.lexeme
                if (
                    slot != "clitic"
                    and lexeme.origin is Origin.ENGLISH
                    and lexeme.pos not in ("NOUN", "PROPN")
                ):
                    lexeme = made_up(lexeme.sinhala, "NOUN", lexeme.english, Origin.ENGLISH)
                sinhala = host.sinhala + ("" if glued else " ") + write(letters)
                yield Reading(sinhala, lexeme, _combined(host, slot, features), host.cost + cost + fit, 2)

    def _with_helper(self, first: Read, second: Read) -> Iterator[Reading]:
        """download karanawa, late wenawa: the English word is the verb, and the helper carries its form."""
        helpers = self._index.helpers
        for helper in second.readings:
            if helper.lexeme not in (helpers["active"], helpers["passive"]):
                continue
            for host in first.readings:
                if host.lexeme.origin is Origin.ENGLISH and host.features == Features():
                    word = host.lexeme.sinhala
                    entry = self._reader.counts.english(word)
                    lemmas = entry.lemmas if entry else {}
                    tag = "intransitive" if helper.lexeme is helpers["passive"] else ""
                    headword = f"{word} {helper.lexeme.sinhala}"
                    lexeme = made_up(headword, "VERB", lemmas.get("VERB", word), Origin.ENGLISH, tag=tag)
                    cost = host.cost + helper.cost - (HELPER_BONUS if "VERB" in lemmas else 1)
                    yield Reading(f"{host.sinhala} {helper.sinhala}", lexeme, helper.features, cost, 2)


def _as_typed(parse: Parse, pieces: list[str], latin: bool) -> tuple[str, int]:
    """The word with the typist's spaces, and how many of those it does not have itself."""
    letters, breaks = pieces[0].replace(" ", ""), 0
    at = len(pieces[0])
    for piece in pieces[1:]:
        lost_joiner = not latin and letters[-1] not in VOWELS and piece[0] in "රය"
        breaks += parse.letters[at] != " " and not lost_joiner
        letters += ("" if lost_joiner and parse.letters[at] != " " else " ") + piece.replace(" ", "")
        at += len(piece)
    return write(letters), breaks


def _suffixes(read: Read) -> list[tuple[str, str, Features, float]]:
    """The token as an ending with clitics, or as clitics alone: slot, letters, features and cost."""
    options = []
    for key in read.sounds:
        options += [
            ("clitic", t.letters, amended(Features(), t.clitics), t.cost)
            for t in TAILS_BY_SOUND.get(key, ())
            if t.after_vowel
        ]
        for start, end in [(key, ""), *cuts(key, TAILS_BY_SOUND)]:
            for slot in _DETACHED_SLOTS if start in _SUFFIX_SOUNDS else ():
                for ending in ENDINGS_BY_SOUND[start].get(slot, ()):
                    if not end:
                        options.append((slot, ending.letters, ending.features, ending.cost))
                    options += [
                        (
                            slot,
                            ending.letters + t.letters,
                            amended(ending.features, t.clitics),
                            ending.cost + t.cost,
                        )
                        for t in TAILS_BY_SOUND.get(end, ())
                        if t.after_vowel == (ending.letters[-1] in VOWELS)
                    ]
    priced = ((option, _piece_cost(read, option[1])) for option in dict.fromkeys(options))
    return [(*option[:3], option[3] + cost) for option, cost in priced if cost is not None and cost < 5]


def _fit(host: Reading, slot: str, features: Features, glued: bool) -> float | None:
    """What it costs for this word to take an ending typed apart; None if it cannot."""
    lexeme, own = host.lexeme, host.features
    apart = 0.0 if glued else DETACHED_COST
    if lexeme.pos == "PUNCT" or (own.clitics and slot != "clitic"):
        return None
    if slot == "clitic":
        return None if set(own.clitics) & set(features.clitics) else apart
    if own.form not in (Form.NONE, Form.NOUN):
        return None
    if features.case is Case.LOCATIVE and own.case is Case.GENITIVE and not lexeme.animacy:
        return apart  # පාසලේ දී
    if own.case not in (Case.DIRECT, Case.ACCUSATIVE):
        return None
    if slot == "loan":
        return _loan_fit(host, features)
    if lexeme.pos not in ("NOUN", "PROPN", "PRON", "NUM", "SYM", "") and lexeme.origin is not Origin.ENGLISH:
        return apart if own.form else None
    if slot == "things":
        return None if lexeme.animacy or own.indefinite else apart + (0 if own.plural else 0.5)
    made = lexeme.origin not in (Origin.CURATED, Origin.DICTIONARY)
    if features.indefinite and lexeme.pos != "NUM":
        return None
    if slot == "apart" and not made:
        return apart + (0 if features.case is Case.LOCATIVE or lexeme.pos == "PROPN" else 2)
    return apart


def _loan_fit(host: Reading, features: Features) -> float | None:
    """eka follows a borrowed noun. After a person or a native noun, it is more likely ඒක "it"."""
    lexeme = host.lexeme
    if host.features.indefinite or lexeme.animacy or lexeme.pos == "SYM":
        return None
    if lexeme.origin is Origin.ENGLISH:
        return LOAN_COST + 2 * (lexeme.pos == "ADJ")
    if lexeme.pos == "PROPN":
        return LOAN_COST + (6 if features == Features() else 3)
    if lexeme.pos not in ("NOUN", ""):
        return None
    if lexeme.inflection == "name" or lexeme.origin is Origin.UNKNOWN:
        return LOAN_COST
    return LOAN_COST + (3 if lexeme.inflection == "bath" and features.indefinite else 7)


def _combined(host: Reading, slot: str, features: Features) -> Features:
    own = host.features
    if slot == "clitic":
        return amended(own, features.clitics)
    if slot == "loan":
        return features
    plural, indefinite = own.plural or features.plural, own.indefinite or features.indefinite
    return replace(own, case=features.case, plural=plural, indefinite=indefinite, clitics=features.clitics)


def _doubled(read: Read) -> Iterator[Reading]:
    """bala bala "while looking"."""
    for reading in read.readings:
        if reading.features.form is Form.PERFECT and not reading.features.clitics:
            features = replace(reading.features, form=Form.PROGRESSIVE)
            sinhala = f"{reading.sinhala} {reading.sinhala}"
            yield Reading(sinhala, reading.lexeme, features, reading.cost + DOUBLED_COST, 2)
