"""Sets of English words that share a meaning: WordNet's, or else the senses of one lexeme."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Self

from translation.engine.learning import ModelError
from translation.engine.types.lexicon import Lexicon, Origin

AGREEING = ({"am", "is", "are"}, {"was", "were"}, {"has", "have"})
_WORDNET_FILES = ("data.noun", "data.verb", "data.adj", "data.adv")
_SYNSET = re.compile(r"^\d{8} \d\d [nvasr] ([0-9a-f]{2}) (.*)", re.MULTILINE)


class Synonyms:
    def __init__(self, groups: Iterable[Iterable[str]] = ()) -> None:
        single_words = ({word.lower() for word in group if word.isalpha()} for group in (*groups, *AGREEING))
        self.groups = sorted({tuple(sorted(group)) for group in single_words if len(group) > 1})
        self._others: defaultdict[str, set[str]] = defaultdict(set)
        for group in self.groups:
            for word in group:
                self._others[word].update(other for other in group if other != word)

    @classmethod
    def find(cls, lexicon: Lexicon, wordnet: Path | None) -> Self:
        if wordnet is not None:
            return cls(_synsets(wordnet))
        curated = (lexeme for lexeme in lexicon if lexeme.origin is Origin.CURATED)
        return cls([sense.english for sense in lexeme.senses] for lexeme in curated)

    def of(self, word: str) -> set[str]:
        return self._others.get(word) or set()


def _synsets(folder: Path) -> Iterator[list[str]]:
    for name in _WORDNET_FILES:
        try:
            text = (folder / name).read_text(encoding="utf-8", errors="replace")
        except OSError as error:
            raise ModelError(
                f'Cannot read {name} in the WordNet folder "{folder}": {error.strerror}.'
            ) from error
        for count, rest in _SYNSET.findall(text):
            # Words alternate with sense numbers, and an adjective may carry a marker: galore(ip).
            yield [word.partition("(")[0] for word in rest.split()[: 2 * int(count, 16) : 2]]
