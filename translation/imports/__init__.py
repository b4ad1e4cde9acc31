"""Corpora, outputs and the lexicon from users' files. An import stores all of its file or nothing."""

from translation.imports.corpus import import_corpus, load_shipped_corpus
from translation.imports.lexicon import import_lexicon, load_shipped_lexicon
from translation.imports.outcome import Outcome
from translation.imports.outputs import import_outputs

__all__ = [
    "Outcome",
    "import_corpus",
    "import_lexicon",
    "import_outputs",
    "load_shipped_corpus",
    "load_shipped_lexicon",
]
