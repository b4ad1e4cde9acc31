"""Pytest may read this before Django is set up, so fixtures import the models themselves."""

import pytest

from evaluation.reports.tests.samples import OUTPUTS, SEGMENTS, judged
from translation.common.tabular import Sheet, Source, write_table


@pytest.fixture
def table(tmp_path):
    def write(header, rows):
        path = tmp_path / "table.csv"
        header = header.split()[: max(map(len, rows))]
        rows = [[*row, *[""] * (len(header) - len(row))] for row in rows]
        path.write_bytes(b"".join(write_table(Sheet(header, rows))))
        return Source.from_path(path)

    return write


@pytest.fixture
def make_corpus(db, table):
    from translation.corpus.models import Corpus
    from translation.files.imports import import_corpus, import_outputs

    def make(segments=SEGMENTS, outputs=OUTPUTS, name="animals"):
        import_corpus(name, table("id source reference reference2 reference3", segments))
        corpus = Corpus.named(name)
        if outputs:
            import_outputs(corpus, table("id system output", outputs))
        return corpus

    return make


@pytest.fixture
def make_campaign(make_corpus, table):
    """`segments=None` makes a campaign of ids alone."""
    from evaluation.files.imports import import_judgments
    from evaluation.models import Campaign

    def make(judgments=None, segments=SEGMENTS, outputs=OUTPUTS, name="pets", scale="1-5"):
        corpus = segments and make_corpus(segments, outputs, name)
        source = table("id system rater criterion score type", judgments or judged())
        import_judgments(name, source, corpus=corpus, scale=scale)
        return Campaign.objects.get(name=name)

    return make


@pytest.fixture
def campaign(make_campaign):
    return make_campaign()


@pytest.fixture
def no_worker(settings):
    settings.TASKS = {"default": {"BACKEND": "django_tasks.backends.dummy.DummyBackend"}}
