"""Readings that cover several tokens: compounds, endings typed apart, and English words with a helper."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import accumulate, product
from typing import NamedTuple

from translation.engine.lexicon import Origin
from translation.engine.morphology.endings import ENDINGS, SINGLE_TAILS, TAILS
from translation.engine.morphology.guesses import made_up
from translation.engine.morphology.index import Parse, amended
from translation.engine.morphology.reader import Read, Reader
from translation.engine.morphology.scoring import Scorer, ranked
from translation.engine.script import model
from translation.engine.script.letters import VOWELS, sounds, squeeze, write
from translation.engine.words import Case, Features, Form, Reading

LONGEST_SPAN = 6
BROKEN_WORD_COST = 3.5
DETACHED_COST = 4.0
LOAN_COST = 1.5
HELPER_BONUS = 5.0
DOUBLED_COST = 1.0
WORST_PIECE = 14.0
WORST_ENDING = 4.5


class Suffix(NamedTuple):
    slot: str
    letters: str
    features: Features
    cost: float


def _detachable() -> Iterator[Suffix]:
    for tail in SINGLE_TAILS:
        if tail.after_vowel:
            yield Suffix("clitic", tail.letters, Features(clitics=tail.clitics), tail.cost)
    for slot in ("loan", "things", "personal", "apart"):
        for _, letters, features, _, cost in filter(lambda ending: ending.letters, ENDINGS[slot]):
            yield Suffix(slot, letters, features, cost)
            # A very short ending with a clitic is too like a word: wane, tada.
            for tail in TAILS if len(letters) > 2 else ():
                if tail.after_vowel == (letters[-1] in VOWELS) and len(tail.clitics) < 3:
                    yield Suffix(
                        slot, letters + tail.letters, amended(features, tail.clitics), cost + tail.cost + 1
                    )


_SUFFIXES: dict[str, list[Suffix]] = {}
for _suffix in _detachable():
    _SUFFIXES.setdefault(sounds(_suffix.letters)[0], []).append(_suffix)


def _piece_cost(read: Read, letters: str) -> float | None:
    if not read.latin:
        return model.slip_cost(read.typed, letters)
    cost = model.typing_cost(read.typed, letters)
    # A spelling that the lexicon lists need not sound like its word: plz.
    return 1.0 if read.sure and cost > WORST_ENDING and read.candidates[0].sinhala == write(letters) else cost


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
    def __init__(self, reader: Reader, scorer: Scorer) -> None:
        self._scorer = scorer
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
        for reading in (*first.readings, *found):
            if reading.features.form is Form.PERFECT and reading.span < len(reads):
                last, following = reads[reading.span - 1 : reading.span + 1]
                if last.typed == following.typed and not reading.features.clitics:
                    found.append(_doubled(reading))
        return found

    def _words(self, reads: Sequence[Read]) -> Iterator[Reading]:
        """Follows the tokens for as long as their sounds run on into some stem."""
        paths: list[tuple[str, ...]] = [(key,) for key in reads[0].sounds]
        for span, read in enumerate(reads[1:], start=2):
            paths = [(*path, key) for path, key in product(paths, read.sounds) if self._may_join(path, key)]
            if not paths:
                return
            yield from ranked(r for path in paths for r in self._as_one_word(tuple(reads[:span]), path))

    def _may_join(self, path: tuple[str, ...], key: str) -> bool:
        start = "".join(path) if len(path) == 1 else squeeze("".join(path))
        if self._index.may_continue(squeeze(start + key[:2])) or self._index.starts_compound(start):
            return True
        # A compound's verb may itself be in pieces: no kara, hada gannawa.
        return path[-1] == "no" or (key.startswith("g") and self._index.is_perfect(path[-1]))

    def _read_as_one_word(self, reads: tuple[Read, ...], keys: tuple[str, ...]) -> list[Reading]:
        readings = []
        for parse in self._index.parse(squeeze("".join(keys))):
            pieces = _divide(parse.letters, keys)
            if not pieces or not all(piece.strip() for piece in pieces):
                continue
            costs = [_piece_cost(r, piece.replace(" ", "")) for r, piece in zip(reads, pieces, strict=True)]
            if all(cost is not None and cost < WORST_PIECE for cost in costs):
                cost = self._scorer.care * sum(filter(None, costs)) + self._scorer.costs([parse])[0]
                sinhala, breaks = _as_typed(parse, pieces)
                cost += BROKEN_WORD_COST * breaks
                readings.append(Reading(sinhala, parse.lexeme, parse.features, cost, len(reads)))
        return readings

    def _with_ending(self, first: Read, second: Read, glued: bool) -> Iterator[Reading]:
        for slot, letters, features, cost in self._suffixes(second):
            for host in _hosts(first, slot):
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
            tag = "intransitive" if helper.lexeme is helpers["passive"] else ""
            for host, word in _borrowed(first):
                entry = self._reader.counts.english(word)
                lemmas = entry.lemmas if entry else {}
                headword = f"{word} {helper.lexeme.sinhala}"
                lexeme = made_up(headword, "VERB", lemmas.get("VERB", word), Origin.ENGLISH, tag=tag)
                # late wenawa is "become late", not a verb "to late".
                bonus = HELPER_BONUS if "VERB" in lemmas else -1 if tag or "ADJ" in lemmas else 1
                cost = host.cost + helper.cost - bonus
                yield Reading(f"{host.sinhala} {helper.sinhala}", lexeme, helper.features, cost, 2)


def _hosts(read: Read, slot: str) -> tuple[Reading, ...]:
    hosts = read.readings[:4]
    return (*hosts, read.english) if slot == "loan" and read.english else hosts


def _borrowed(read: Read) -> Iterator[tuple[Reading, str]]:
    """The token as an English word, typed as such or known to the lexicon as a loan: කෝල් "call"."""
    if read.english:
        yield read.english, read.english.lexeme.sinhala
    best = read.readings[0]
    lexeme = best.lexeme
    is_loan = (lexeme.inflection, lexeme.pos) == ("name", "NOUN") or (
        lexeme.origin is Origin.ENGLISH and not read.latin
    )
    if is_loan and best.features == Features() and not lexeme.animacy and " " not in lexeme.english:
        yield best, lexeme.english.lower()


def _as_typed(parse: Parse, pieces: list[str]) -> tuple[str, int]:
    """The word with the typist's spaces, and how many of those it does not have itself."""
    breaks = sum(parse.letters[at] != " " for at in accumulate(map(len, pieces[:-1])))
    return " ".join(write(piece.replace(" ", "")) for piece in pieces), breaks


def _suffixes(read: Read) -> list[Suffix]:
    """The token as an ending, a clitic, or both."""
    options = dict.fromkeys(suffix for key in read.sounds for suffix in _SUFFIXES.get(key, ()))
    priced = ((suffix, _piece_cost(read, suffix.letters)) for suffix in options)
    return [s._replace(cost=s.cost + cost) for s, cost in priced if cost is not None and cost < WORST_ENDING]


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


def _doubled(reading: Reading) -> Reading:
    """bala bala "while looking"."""
    sinhala = f"{reading.sinhala} {reading.sinhala.split()[-1]}"
    features = replace(reading.features, form=Form.PROGRESSIVE)
    return Reading(sinhala, reading.lexeme, features, reading.cost + DOUBLED_COST, reading.span + 1)
