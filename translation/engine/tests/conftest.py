import pytest

from benchmarks.data import shipped_lexicon
from translation.engine.analyser import Analyser
from translation.engine.transliteration.counts import WordCounts


@pytest.fixture(scope="session")
def counts(word_counts_path):
    return WordCounts(word_counts_path)


@pytest.fixture(scope="session")
def analyser(counts):
    return Analyser(shipped_lexicon(), counts)
