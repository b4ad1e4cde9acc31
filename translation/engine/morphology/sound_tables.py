"""The lexicon's stems and spellings by sound. After an edit, only the changed lexemes are indexed again."""

from bisect import bisect_left, insort
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from translation.engine.morphology.endings import Stem
from translation.engine.morphology.paradigms import simple_verbs, split_compound, stems
from translation.engine.transliteration.letters import sounds, without_joiners
from translation.engine.transliteration.model import bare, tidy
from translation.engine.types.lexicon import Lexeme, Lexicon

MAX_CHANGED_SHARE = 0.1  # beyond this, starting again is quicker

Entry = tuple[Any, ...]  # ends in its lexeme
Table = dict[Any, list[Any]]


def typed_words(phrase: str) -> tuple[str, ...]:
    return tuple(tidy(bare(word)) for word in phrase.split())


class SoundTables:
    """Each list is in the lexicon's order. `earlier` is left as it was, since others may be reading it."""

    def __init__(self, lexicon: Lexicon, earlier: "SoundTables | None" = None) -> None:
        self.verbs = simple_verbs(lexicon)
        self.stems: dict[str, list[tuple[Stem, Lexeme]]] = {}
        # A compound verb's first words, and the headword of the verb that ends it.
        self.compounds: dict[str, list[tuple[str, str, Lexeme]]] = {}
        self.latin_spellings: dict[str, list[tuple[Lexeme]]] = {}
        self.latin_phrases: dict[tuple[str, ...], list[tuple[Lexeme]]] = {}
        self._places = dict(zip(lexicon.lexemes, range(len(lexicon)), strict=True))
        self._starts: list[str] = []
        if not (earlier and self._update(earlier)):
            for lexeme in lexicon:
                for table, key, entry in self._entries(lexeme, self.verbs):
                    table.setdefault(key, []).append(entry)
            self._starts = sorted(self.stems.keys() | self.compounds.keys())

    def may_continue(self, sound: str) -> bool:
        """Whether some stem starts with this sound."""
        at = bisect_left(self._starts, sound)
        return at < len(self._starts) and self._starts[at].startswith(sound)

    def _entries(self, lexeme: Lexeme, verbs: Mapping[str, Lexeme]) -> Iterator[tuple[Table, object, Entry]]:
        for word in (lexeme.sinhala, *lexeme.spellings):
            if word.isascii():
                yield self.latin_spellings, tidy(bare(word)), (lexeme,)
                if " " in word:
                    yield self.latin_phrases, typed_words(word), (lexeme,)
            elif compound := split_compound(word, lexeme, verbs):
                for sound in sounds(compound[0]):
                    yield self.compounds, sound, (*compound, lexeme)
            else:
                for stem in stems(word, lexeme):
                    for sound in sounds(stem.letters):
                        yield self.stems, sound, (stem, lexeme)

    def _update(self, earlier: "SoundTables") -> bool:
        gone = earlier._places.keys() - self._places.keys()
        new = self._places.keys() - earlier._places.keys()
        if len(gone) + len(new) > MAX_CHANGED_SHARE * len(self._places):
            return False
        # A verb that comes or goes changes which other lexemes are its compounds.
        if verbs := tuple(earlier.verbs.keys() ^ self.verbs.keys()):
            compounds = set(_ending_in(verbs, self._places.keys() - new))
            gone, new = gone | compounds, new | compounds
        self.stems, self.compounds = earlier.stems.copy(), earlier.compounds.copy()
        self.latin_spellings = earlier.latin_spellings.copy()
        self.latin_phrases = earlier.latin_phrases.copy()
        self._starts = earlier._starts.copy()
        for lexeme in gone:
            for table, key, _ in self._entries(lexeme, earlier.verbs):
                self._put(table, key, [entry for entry in table.get(key, ()) if entry[-1] not in gone])
        for lexeme in new:
            for table, key, entry in self._entries(lexeme, self.verbs):
                self._put(table, key, sorted([*table.get(key, ()), entry], key=self._place))
        return True

    def _place(self, entry: Entry) -> int:
        return self._places[entry[-1]]

    def _put(self, table: Table, key: Any, entries: list[Entry]) -> None:
        was_start = key in self.stems or key in self.compounds
        if entries:
            table[key] = entries
        else:
            table.pop(key, None)
        is_start = key in self.stems or key in self.compounds
        if is_start and not was_start:
            insort(self._starts, key)
        elif was_start and not is_start:
            del self._starts[bisect_left(self._starts, key)]


def _ending_in(verbs: tuple[str, ...], lexemes: Iterable[Lexeme]) -> Iterator[Lexeme]:
    for lexeme in lexemes:
        for word in (lexeme.sinhala, *lexeme.spellings) if lexeme.pos in ("VERB", "") else ():
            if without_joiners(word).strip().endswith(verbs):
                yield lexeme
