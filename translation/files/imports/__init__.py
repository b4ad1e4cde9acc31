"""Corpora and outputs from users' files. An import stores all of its file or nothing."""

from translation.common.import_result import ImportResult
from translation.files.imports.corpus import import_corpus, load_shipped_corpus
from translation.files.imports.outputs import import_outputs

__all__ = [
    "ImportResult",
    "import_corpus",
    "import_outputs",
    "load_shipped_corpus",
]
