"""The lexicon, a corpus and its outputs as tables that the imports read back, and any table as a download."""

import re
from collections.abc import Iterator

from django.http import Http404, StreamingHttpResponse
from django.utils.http import content_disposition_header

from translation.corpus.models import Corpus
from translation.imports.corpus import stored_sentences
from translation.imports.lexeme_rows import LexemeRow, stored_lexemes
from translation.imports.outputs import run_texts
from translation.models import Run
from translation.tabular import Sheet, write_table

CONTENT_TYPES = {
    "csv": "text/csv; charset=utf-8",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


def lexicon_sheet() -> Sheet:
    return Sheet(LexemeRow._fields, (row for _, row in stored_lexemes()), "Lexicon")


def corpus_sheet(corpus: Corpus) -> Sheet:
    sentences = stored_sentences(corpus).values()
    most = max((len(sentence.references) for sentence in sentences), default=0) or 1
    references = ["reference", *(f"reference{number}" for number in range(2, most + 1))]
    rows = (
        [s.key, s.source, s.sinhala, *s.references, *[""] * (most - len(s.references)), s.split]
        for s in sentences
    )
    return Sheet(["id", "source", "sinhala", *references, "split"], rows, corpus.name)


def outputs_sheet(corpus: Corpus) -> Sheet:
    def rows() -> Iterator[tuple[str, str, str]]:
        for run in Run.objects.current(corpus):
            yield from ((key, run.system.name, text) for key, text in run_texts(run).items())

    return Sheet(["id", "system", "output"], rows(), "Outputs")


def attachment_headers(name: str, extension: str) -> dict[str, str]:
    """`name` may be a user's text."""
    file_name = re.sub(r'[\x00-\x20\x7f"*/:<>?\\|]+', "-", name).strip("-.")[:120] or "export"
    disposition = content_disposition_header(True, f"{file_name}.{extension}") or ""
    return {"Content-Disposition": disposition, "Cache-Control": "private, no-store"}


def download(sheet: Sheet, name: str, format: str) -> StreamingHttpResponse:
    if format not in CONTENT_TYPES:
        raise Http404("The formats are csv and xlsx.")
    headers = attachment_headers(name, format)
    return StreamingHttpResponse(write_table(sheet, format), CONTENT_TYPES[format], headers=headers)
