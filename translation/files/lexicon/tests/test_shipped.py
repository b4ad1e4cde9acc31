"""Loading the shipped data again never undoes what a user did."""

import pytest

from translation.common.tabular.tests.samples import source
from translation.corpus.deleting import delete_rows
from translation.corpus.models import Corpus, Lexeme, Reference, Sense, Sentence
from translation.files.imports import import_corpus, load_shipped_corpus
from translation.files.lexicon.imports import load_shipped_lexicon

pytestmark = pytest.mark.django_db


def test_a_new_release_updates_only_the_lexemes_that_nobody_touched(tmp_path):
    def ship(english, words):
        rows = "".join(f"{word}\tNOUN\t{english}\n" for word in words.split())
        (tmp_path / "a.tsv").write_text(f"sinhala\tpos\tenglish\n{rows}", encoding="utf-8")
        return load_shipped_lexicon([tmp_path / "a.tsv"])

    ship("old", "පොත ගස මල රට")
    Sense.objects.filter(lexeme__sinhala="ගස").update(english="edited")
    Lexeme.objects.filter(sinhala="මල").delete()
    Lexeme.objects.filter(sinhala="රට").update(sinhala="රටය")
    Lexeme.objects.create(sinhala="පාර", pos="NOUN").senses.create(english="own")
    assert str(ship("new", "පොත ගස මල රට පාර ගම")) == "Lexemes: 1 added, 1 changed, 4 skipped."
    senses = dict(Sense.objects.values_list("lexeme__sinhala", "english"))
    assert senses == {"පොත": "new", "ගස": "edited", "රටය": "old", "පාර": "own", "ගම": "new"}


def test_a_release_can_withdraw_or_reclass_a_word_but_brings_no_deleted_one_back(tmp_path):
    def ship(*rows):
        (tmp_path / "a.csv").write_text("\n".join(["sinhala,pos,english", *rows]), encoding="utf-8")
        load_shipped_lexicon([tmp_path / "a.csv"])
        return set(Lexeme.objects.values_list("sinhala", "pos", "senses__english"))

    ship("රතු,NOUN,red", "නිල්,NOUN,blue", "ගස,NOUN,tree", "මල,NOUN,flower")
    delete_rows(Lexeme.objects.filter(sinhala="නිල්"), None)
    Sense.objects.filter(english="tree").update(english="edited")
    for version in Lexeme.history.filter(parts__isnull=False):  # as 1.0.0 recorded them
        del version.parts[0]["tags"]
        version.save()
    assert ship("රතු,ADJ,red", "නිල්,ADJ,blue") == {("රතු", "ADJ", "red"), ("ගස", "NOUN", "edited")}
    assert ("මල", "NOUN", "bloom") in ship("රතු,ADJ,red", "මල,NOUN,bloom")


@pytest.fixture
def ship(tmp_path):
    def load(keys):
        (tmp_path / "a.tsv").write_text("id\tsource\treference\n" + "".join(f"{key}\tx\ty\n" for key in keys))
        return load_shipped_corpus("everyday", tmp_path / "a.tsv", "Model-written.")

    return load


def test_only_sentences_that_the_site_never_held_are_added(ship):
    ship("abc")
    Reference.objects.filter(sentence__key="a").update(text="edited")
    Sentence.objects.filter(key="b").delete()
    Sentence.objects.filter(key="c").update(key="renamed")
    Corpus.objects.update(name="ours")
    ship("abcd")
    stored = Sentence.objects.values_list("corpus__name", "key", "references__text")
    assert list(stored) == [("ours", "a", "edited"), ("ours", "renamed", "y"), ("ours", "d", "y")]


def test_a_deleted_corpus_stays_deleted(ship):
    ship("a")
    Corpus.objects.all().delete()
    assert (ship("ab").added, Corpus.objects.count()) == (0, 0)


def test_a_user_s_corpus_of_the_same_name_is_left_alone(ship):
    import_corpus("everyday", source("source\nmama\n"))
    assert (ship("ab").added, Sentence.objects.count()) == (0, 1)
