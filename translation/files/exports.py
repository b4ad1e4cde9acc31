"""A corpus and its outputs as tables that the imports read back."""

from collections.abc import Iterator

from translation.common.tabular import Sheet
from translation.corpus.models import Corpus
from translation.files.imports.sentences import run_texts, stored_sentences
from translation.models import Run


def corpus_sheet(corpus: Corpus) -> Sheet:
    sentences = stored_sentences(corpus).values()
    width = max((len(sentence.references) for sentence in sentences), default=0) or 1
    references = ["reference", *(f"reference{number}" for number in range(2, width + 1))]
    places = [name for name in ("document", "domain") if any(getattr(s, name) for s in sentences)]
    rows = (
        [s.key, s.source, s.sinhala, *s.references, *[""] * (width - len(s.references)), s.split]
        + [getattr(s, name) for name in places]
        for s in sentences
    )
    return Sheet(["id", "source", "sinhala", *references, "split", *places], rows, corpus.name)


def outputs_sheet(corpus: Corpus) -> Sheet:
    def rows() -> Iterator[tuple[str, str, str]]:
        for run in Run.objects.current(corpus):
            yield from ((key, run.system.name, text) for key, text in run_texts(run).items())

    return Sheet(["id", "system", "output"], rows(), "Outputs")
