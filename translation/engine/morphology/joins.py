"""Readings that cover several tokens: compounds, endings typed apart, and English words with a helper."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import accumulate, product

from translation.engine.morphology.detached import suffixes, with_suffix
from translation.engine.morphology.english_runs import MAX_RUN, english_runs
from translation.engine.morphology.guesses import ad_hoc
from translation.engine.morphology.index import Parse, spaced
from translation.engine.morphology.reader import Read, Reader
from translation.engine.morphology.scoring import Scorer, ranked
from translation.engine.morphology.search import LISTED_SPELLING_COST
from translation.engine.morphology.sound_tables import typed_words
from translation.engine.transliteration.letters import romanize, sounds, squeeze, write
from translation.engine.types.lexicon import Origin
from translation.engine.types.words import Features, Form, Reading

MAX_SPAN = 7
MAX_PHRASE = 4
MAX_HOSTS = 4
RARE_PIECE_WEIGHT = 0.5
MAX_PIECE_RARITY = 3.0
BROKEN_WORD_COST = 3.5
HELPER_BONUS = 5.0
DOUBLED_COST = 1.0
WORST_PIECE = 14.0


class Joiner:
    def __init__(self, reader: Reader, scorer: Scorer) -> None:
        self._scorer = scorer
        self._index = reader.index
        self._english = reader.english
        self._counts = reader.counts
        self._suffixes = lru_cache(maxsize=20_000)(suffixes)
        self._as_one_word = lru_cache(maxsize=20_000)(self._read_as_one_word)

    def longer_readings(self, reads: Sequence[Read], glued: Sequence[bool]) -> list[list[Reading]]:
        """For each token, the readings of several tokens that start at it. `glued`: no space comes before."""
        longer: list[list[Reading]] = [[] for _ in reads]
        for at in reversed(range(len(reads) - 1)):
            window = reads[at : at + MAX_SPAN]
            if window[1].typed:
                words = [*self._words(window), *self._listed(window)]
                borrowed = self._with_helper(window[0], window[1], longer[at + 1])
                found = [*words, *(_as_curated(reading, words) for reading in borrowed)]
                longer[at] = self._extended(window, glued[at : at + MAX_SPAN], found)
                if self._scorer.spoken and window[0].english and window[1].english:
                    longer[at] += english_runs(reads[at : at + MAX_RUN], self._counts)
        return longer

    def _extended(self, reads: Sequence[Read], glued: Sequence[bool], found: list[Reading]) -> list[Reading]:
        """Adds to these, and to the first token's own readings, each token that merely ends them."""
        hosts = list(reads[0].readings[:MAX_HOSTS])
        for span, following in enumerate(reads[1:], start=1):
            is_repeat = following.typed == reads[span - 1].typed
            added = [_doubled(host) for host in hosts if is_repeat and _is_bare_perfect(host)]
            for suffix in self._suffixes(following) if hosts else ():
                is_loan = span == 1 and suffix.slot == "loan"
                english = [reads[0].english] if is_loan and reads[0].english else []
                joined = (
                    with_suffix(host, suffix, glued[span], self._english, self._scorer.spoken)
                    for host in hosts + english
                )
                added += filter(None, joined)
            if added:
                others = [reading for reading in found if reading.span != span + 1]
                found = others + ranked([*added, *_of_span(found, span + 1)])
            if all(reading.span <= span for reading in found):
                break
            hosts = _of_span(found, span + 1)[:2]
        return found

    def _words(self, reads: Sequence[Read]) -> Iterator[Reading]:
        """Follows the tokens for as long as their sounds run on into some stem."""
        paths: list[tuple[str, ...]] = [(key,) for key in reads[0].sounds]
        for span, read in enumerate(reads[1:], start=2):
            paths = [(*path, key) for path, key in product(paths, read.sounds) if self._may_join(path, key)]
            if not paths:
                return
            yield from ranked(r for path in paths for r in self._as_one_word(tuple(reads[:span]), path))

    def _listed(self, reads: Sequence[Read]) -> Iterator[Reading]:
        """A phrase that the lexicon spells in Latin letters: thank you."""
        typed = tuple(read.typed for read in reads[:MAX_PHRASE])
        for span in range(2, len(typed) + 1):
            lexeme = self._index.latin_phrase(typed[:span])
            if lexeme and lexeme.pos != "VERB":
                apart = sum(read.readings[0].cost for read in reads[:span])
                yield Reading(lexeme.sinhala, lexeme, cost=min(apart - 1, LISTED_SPELLING_COST), span=span)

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
            costs = [r.cost_as(piece.replace(" ", "")) for r, piece in zip(reads, pieces, strict=True)]
            if all(cost is not None and cost < WORST_PIECE for cost in costs):
                cost = sum(filter(None, costs)) + self._scorer.costs([parse])[0]
                sinhala, breaks = _as_typed(parse, pieces)
                cost += BROKEN_WORD_COST * breaks * (2 if parse.features.clitics else 1)  # ba thada: no බත්ද
                if self._scorer.spoken:
                    sinhala = spaced(parse)
                else:
                    cost += RARE_PIECE_WEIGHT * sum(map(_rarity, reads, sinhala.split()))
                readings.append(Reading(sinhala, parse.lexeme, parse.features, cost, len(reads)))
        return readings

    def _with_helper(self, first: Read, second: Read, after: Sequence[Reading]) -> Iterator[Reading]:
        """download karanawa, cancel wenawa: the English word is the verb, and the helper carries its form."""
        active, passive = self._index.helpers["active"], self._index.helpers["passive"]
        helpers = [r for r in second.readings if r.lexeme in (active, passive) and r.features.form]
        if not helpers or second.sounds[0] == "wa":  # doctor wa is an accusative
            return
        # The helper may itself go on: copy karala denna, save kara ganna.
        helpers += [replace(r, lexeme=helpers[0].lexeme) for r in after if r.lexeme.pos == "VERB"]
        readings = []
        for (host, word), helper in product(_borrowed(first), helpers):
            entry = self._english.entry(word)
            lemmas = entry.lemmas if entry else {}
            listed = self._index.latin_phrase(typed_words(f"{word} {romanize(helper.lexeme.sinhala)}"))
            if listed or "VERB" in lemmas:
                bonus = HELPER_BONUS
            elif helper.lexeme is active and not lemmas and (host is not first.english or not first.sure):
                bonus = 2
            else:  # late wenawa is "become late", and homework karanawa is "do homework"
                continue
            tag = "intransitive" if helper.lexeme is passive else ""
            headword = f"{word} {helper.lexeme.sinhala}"
            # A brand keeps its capitals: WhatsApp.
            is_brand = (
                not lemmas
                and host.sinhala.isascii()
                and not host.sinhala[1:].islower()
                and not host.sinhala.isupper()
            )
            verb = host.sinhala if is_brand else lemmas.get("VERB", word)
            lexeme = listed or ad_hoc(headword, "VERB", verb, Origin.ENGLISH, tag=tag)
            sinhala, cost = f"{host.sinhala} {helper.sinhala}", host.cost + helper.cost - bonus
            readings.append(Reading(sinhala, lexeme, helper.features, cost, helper.span + 1))
        for span in {reading.span for reading in readings}:
            yield from ranked(_of_span(readings, span))


def _rarity(read: Read, piece: str) -> float:
    """A phrase's count is a guess, so its words' own counts help to spell it: සිදු කළ, or සිදු කළා."""
    if not read.latin:
        return 0.0
    costs = (c.cost - read.candidates[0].cost for c in read.candidates if c.sinhala == piece)
    return min(next(costs, MAX_PIECE_RARITY), MAX_PIECE_RARITY)


def _as_curated(borrowed: Reading, words: Sequence[Reading]) -> Reading:
    """miss una is the lexicon's මිස් වෙනවා, where it has that verb."""
    helper = borrowed.lexeme.sinhala.split()[-1]
    for word in words if borrowed.lexeme.origin is Origin.ENGLISH else ():
        is_same = (word.span, word.features) == (borrowed.span, borrowed.features)
        is_close = word.cost < borrowed.cost + HELPER_BONUS
        is_curated = word.lexeme.origin is Origin.CURATED
        if is_same and is_close and is_curated and word.lexeme.sinhala.endswith(helper):
            return replace(borrowed, lexeme=word.lexeme)
    return borrowed


def _of_span(readings: Sequence[Reading], span: int) -> list[Reading]:
    return [reading for reading in readings if reading.span == span]


def _borrowed(read: Read) -> Iterator[tuple[Reading, str]]:
    """The token as an English word, typed as such or read as a loan: කෝල් "call"."""
    if read.english and read.english.features == Features():
        yield read.english, read.english.lexeme.sinhala
    best = read.readings[0]
    lexeme, word = best.lexeme, best.lexeme.english.lower()
    if lexeme.origin is Origin.ENGLISH:
        is_loan = not read.latin
    else:
        is_loan = lexeme.inflection == "name" and (lexeme.pos == "NOUN" or word == read.typed)
    if is_loan and best.features == Features() and not lexeme.animacy and " " not in word:
        yield best, word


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


def _as_typed(parse: Parse, pieces: list[str]) -> tuple[str, int]:
    """The word with the typist's spaces, and how many of those it does not have itself."""
    breaks = sum(parse.letters[at] != " " for at in accumulate(map(len, pieces[:-1])))
    return " ".join(write(piece.replace(" ", "")) for piece in pieces), breaks


def _is_bare_perfect(reading: Reading) -> bool:
    return reading.features.form is Form.PERFECT and not reading.features.clitics


def _doubled(reading: Reading) -> Reading:
    """bala bala "while looking"."""
    sinhala = f"{reading.sinhala} {reading.sinhala.split()[-1]}"
    features = replace(reading.features, form=Form.PROGRESSIVE)
    return Reading(sinhala, reading.lexeme, features, reading.cost + DOUBLED_COST, reading.span + 1)
