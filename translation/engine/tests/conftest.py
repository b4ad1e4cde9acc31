import pytest

from translation.engine.analyser import Analyser
from translation.engine.script.counts import WordCounts
from translation.engine.shipped import shipped_lexicon


@pytest.fixture(scope="session")
def counts(word_counts_path):
    return WordCounts(word_counts_path)


@pytest.fixture(scope="session")
def analyser(counts):
    return Analyser(shipped_lexicon(), counts)
