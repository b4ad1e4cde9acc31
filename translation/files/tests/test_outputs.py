import pytest

from translation.common.errors import UserError
from translation.common.tabular.tests.samples import source
from translation.corpus.models import Corpus
from translation.files.imports import import_corpus, import_outputs
from translation.files.imports.sentences import run_texts
from translation.models import Run


@pytest.fixture
def load(db):
    import_corpus("c", source("id,source\n01,mama\n02,oya\n03,eya\n"))
    return lambda text, file="file.csv", **options: import_outputs(
        Corpus.named("c"), source(text, file), **options
    )


def runs():
    return [(run.system.name, run_texts(run)) for run in Run.objects.order_by("pk")]


def test_outputs_are_matched_by_id_and_stored_once(load):
    text = "id,system,mt\n3.0,a,He\n01,a,I\n02,a,\n01,b,Me\n"
    assert load(text).notices == ["b has no output for 2 sentences."]
    assert str(load(text)) == "Outputs: 0 added, 0 changed, 4 skipped."
    assert runs() == [("a", {"01": "I", "02": "", "03": "He"}), ("b", {"01": "Me"})]


def test_changed_outputs_make_a_new_run_and_leave_the_old(load):
    load("I\n\nHe\n", "a.txt", system="a")
    assert load("I\nYou\nHe\n\n", "a.txt", system="a").changed == 1
    assert [texts["02"] for _, texts in runs()] == ["", "You"]


def test_a_system_typed_in_two_ways_is_one(load):
    assert load("id,system,mt\n01,Bing.,I\n02,bing,You\n03,bing,He\n").notices == ['Read "Bing." as "bing".']
    assert [name for name, _ in runs()] == ["bing"]


@pytest.mark.parametrize(
    ("text", "file", "system", "message"),
    [
        ("I\nYou\n", "a.txt", "a", 'has 2 lines, but the corpus "c" has 3 sentences'),
        ("I\nYou\nHe\n", "a.txt", "", "Name the system"),
        (
            "id,mt\n01,I\n9,We\n",
            "a.csv",
            "a",
            'Row 3, column "id": The corpus "c" has no sentence with the id "9"',
        ),
        ("id,mt\n01,I\n1,Me\n", "a.csv", "a", "duplicate id for this system: row 2"),
        ("id,system,mt\n01,a,I\n02,,You\n", "a.csv", "", 'Row 3, column "system": The cell is empty'),
        ("id,system,mt\n01,a,I\n01,b,Me\n", "a.csv", "c", 'no system "c". It has a, b'),
        ("id,system,mt\n", "a.csv", "", "has no rows"),
    ],
)
def test_a_fault_is_named_and_nothing_is_stored(load, text, file, system, message):
    with pytest.raises(UserError, match=message):
        load(text, file, system=system)
    assert runs() == []
