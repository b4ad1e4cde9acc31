import pytest

from translation.common.errors import UserError
from translation.common.tabular import Source, write_table
from translation.common.tabular.tests.samples import source
from translation.corpus.models import Corpus, Sentence
from translation.corpus.versions import versions
from translation.files.exports import corpus_sheet
from translation.files.imports import import_corpus
from translation.files.imports.sentences import stored_sentences

pytestmark = pytest.mark.django_db
FILE = "id,singlish,sinhala,english,reference2,split\n007,mama,මම,I,Me,Dev\nb,oya,,,You,\n"


def load(text, name="c", file="file.csv", **options):
    outcome = import_corpus(name, source(text, file), **options)
    return outcome.added, outcome.changed, outcome.skipped


def stored(name="c"):
    return [
        (s.key, s.source, s.sinhala, s.split, *s.references)
        for s in stored_sentences(Corpus.named(name)).values()
    ]


def test_sentences_are_stored_once():
    assert load(FILE, split="train") == (2, 0, 0)
    assert load(FILE) == (0, 0, 2)
    assert stored() == [("007", "mama", "මම", "dev", "I", "Me"), ("b", "oya", "", "train", "You")]


def test_a_preview_stores_nothing():
    assert load(FILE, dry_run=True) == (2, 0, 0)
    assert not Corpus.objects.exists()


def test_an_update_touches_only_the_file_s_columns_and_keeps_the_old_version():
    load(FILE)
    assert load("id,source,reference\n7,mama,Myself\n") == (0, 1, 0)
    assert stored()[0] == ("007", "mama", "මම", "dev", "Myself", "Me")
    assert [version.parts[0]["text"] for version in versions(Sentence)] == ["Myself", "I"]


def test_without_ids_a_second_file_adds_and_never_overwrites():
    load("mama\n\noya\n", file="first.txt")
    assert load("source\neya\noya\n") == (1, 0, 1)
    assert [row[:2] for row in stored()] == [("1", "mama"), ("2", "oya"), ("3", "eya")]


def test_sinhala_is_the_source_where_there_is_no_other():
    load("sinhala,english\nමම,I\n")
    assert (stored(), Corpus.named("c").source_language) == ([("1", "මම", "මම", "test", "I")], "si")


def test_every_fault_is_listed_and_nothing_is_stored():
    with pytest.raises(UserError) as refusal:
        load("ID,Singlish,Sinhala,Split\n1,a,,\n1.0,b,,\n2,,,\n3,c,????,\n4,d,,later\n,e,,\n")
    assert [fault[:44] for fault in refusal.value.faults] == [
        'Row 3, column "ID": "1" is a duplicate id: r',
        'Row 4, column "Singlish": The sentence has n',
        'Row 5, column "Sinhala": The Sinhala was sav',
        'Row 6, column "Split": "later" is not one of',
        'Row 7, column "ID": The cell is empty.',
    ]
    assert not Corpus.objects.exists()


def test_a_second_split_with_the_same_ids_does_not_replace_the_first():
    load("id,source\n1,mama\n", split="train")
    with pytest.raises(UserError, match="already another sentence, in the train split"):
        load("id,source\n1,oya\n", split="dev")


@pytest.mark.parametrize("format", ["csv", "xlsx"])
def test_an_export_holds_the_whole_corpus(format):
    load(FILE)
    import_corpus("copy", Source("copy", b"".join(write_table(corpus_sheet(Corpus.named("c")), format))))
    assert stored("copy") == stored()
