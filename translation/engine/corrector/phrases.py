"""The corrector's knowledge: an n-gram model of some English text, whose n-grams are the phrases."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Self

from translation.common.progress import Progress, no_progress
from translation.engine.corrector.index import MAX_PHRASE_LENGTH, PhraseIndex
from translation.engine.corrector.synonyms import Synonyms
from translation.engine.learning import Pair, pack, unpack, usable_pairs
from translation.engine.ngram import ArpaModel, read_model, train_model
from translation.engine.types.lexicon import Lexicon

if TYPE_CHECKING:
    from translation.engine.analyser import Analyser

_KIND = "phrase table"


class Phrases:
    def __init__(self, model: ArpaModel, synonyms: Synonyms) -> None:
        self.model = model
        self.synonyms = synonyms

    @cached_property
    def index(self) -> PhraseIndex:
        return PhraseIndex(self.model.scores, self.synonyms)

    def to_bytes(self) -> bytes:
        return pack(_KIND, {"arpa": self.model.to_text(), "synonyms": self.synonyms.groups}, {})

    @classmethod
    def from_bytes(cls, data: bytes) -> Self:
        header, _ = unpack(_KIND, data)
        return cls(ArpaModel.from_text(header["arpa"]), Synonyms(header["synonyms"]))


def read_phrases(text: str, lexicon: Lexicon, wordnet: Path | None = None) -> Phrases:
    """Phrases from English text or an ARPA model. `wordnet` is the folder that holds `data.noun`."""
    return Phrases(read_model(text, MAX_PHRASE_LENGTH), Synonyms.find(lexicon, wordnet))


def train_phrases(
    pairs: Iterable[Pair], analyser: Analyser, progress: Progress = no_progress, wordnet: Path | None = None
) -> Phrases:
    """Phrases from a corpus's references."""
    lines = (reference for _, references in usable_pairs(pairs) for reference in references)
    return Phrases(train_model(lines, MAX_PHRASE_LENGTH, progress), Synonyms.find(analyser.lexicon, wordnet))
