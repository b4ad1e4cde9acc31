import pytest

from evaluation.campaigns.tests.campaign_data import make_campaign, make_corpus
from evaluation.files.tests.sheets import load, scores, tally
from evaluation.models import Assignment, Campaign, Criterion, Judgment
from translation.common.errors import UserError
from translation.corpus.models import Corpus
from translation.files.imports.sentences import run_texts

pytestmark = pytest.mark.django_db
HEADER = "ID,Singlish,Sinhala,System_Output,Reference,Adequacy_(1-5),Fluency_(1-5),Comments\n"
FILE = HEADER + "1,mama yanawa,මම යනවා,I go,I am going.,4,3,tense\n2,oya,,You,You.,5,NA,\n3,eya,,It,He.,,,\n"


def outputs():
    return run_texts(Campaign.objects.get().entries.get().run)


def test_a_sheet_makes_its_own_corpus_system_and_rater():
    assert tally(load(FILE)) == (2, 0, 1)
    assert tally(load(FILE)) == (0, 0, 3)
    assert Corpus.named("Week 1").pairs() == [
        ("mama yanawa", ["I am going."]),
        ("oya", ["You."]),
        ("eya", ["He."]),
    ]
    assert outputs() == {"1": "I go", "2": "You", "3": "It"}
    assert [row[:5] for row in scores()] == [
        ("1", "system", "rater", "adequacy", 4),
        ("1", "system", "rater", "fluency", 3),
        ("2", "system", "rater", "adequacy", 5),
    ]
    assert Judgment.objects.filter(note="tense").count() == 1
    assert Assignment.objects.get(done=False).item.source == "eya"


def test_a_second_rater_s_sheet_shares_the_items_and_may_add_sentences():
    load(FILE, rater="first")
    load(FILE + "4,api,,We,We.,2,2,\n", rater="second")
    assert (Campaign.objects.get().items.count(), Judgment.objects.count(), outputs()["4"]) == (4, 5, "We")


def test_without_ids_sentences_are_known_by_their_text():
    load("Singlish,MT,Adequacy\nmama,I,4\noya,You,\n")
    assert tally(load("Singlish,MT,Adequacy\noya,You,2\nmama,I,4\n")) == (1, 0, 1)
    assert [(row[0], row[4]) for row in scores()] == [("1", 4), ("2", 2)]


def test_a_header_with_a_scale_is_a_criterion():
    load("ID,Adequacy score,Errors (0-100)\n1,4,62.5\n")
    assert list(Criterion.objects.values_list("name", "highest")) == [("adequacy", 5), ("Errors", 100)]


def test_a_corpus_of_the_campaign_s_name_is_left_alone():
    Corpus.objects.create(name="Week 1")
    load(FILE)
    assert Campaign.objects.get().corpus.name == "Week 1 (2)"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (HEADER + "4,api,,We,,3,3,\n4,api,,We,,2,2,\n", "is a duplicate: row 2 has it too"),
        (HEADER + "1,another,,I go,,3,3,\n", 'already the id of "mama yanawa"'),
        (HEADER + "1,mama yanawa,,I went,,3,3,\n", 'another output of system: "I go"'),
        (HEADER + "4,api,???,We,,3,3,\n", 'column "Sinhala": The Sinhala was saved as question marks'),
        (HEADER + "3,eya,,It,,0,3,\n", r'column "Adequacy_\(1-5\)": The score 0 is off the scale'),
        ("ID,Adequacy,Errors\n1,3,spelling\n", '"spelling" is not one of word choice'),
        ("ID,Marks\n1,3\n", "no column of scores"),
    ],
)
def test_a_fault_is_named_and_nothing_changes(text, message):
    load(FILE)
    before = scores()
    with pytest.raises(UserError, match=message):
        load(text)
    assert scores() == before


def test_a_campaign_of_several_systems_must_be_told_which():
    make_campaign()
    with pytest.raises(UserError, match='no "system" column, and there are several: alpha, beta'):
        load("ID,Adequacy\ns1,3\n")


def test_a_campaign_that_is_being_rated_gains_no_criterion():
    make_campaign(raters=1)
    load("ID,System,Adequacy,Style (1-3)\ns1,alpha,3,\n")
    with pytest.raises(UserError, match='asks for adequacy, fluency, not "Style"'):
        load("ID,System,Style (1-3)\ns1,alpha,2\n")
    assert Criterion.objects.count() == 2


def test_unnamed_outputs_do_not_replace_those_of_the_corpus_s_only_system():
    load("ID,MT,Adequacy\ns1,Another text,3\n", corpus=make_corpus(systems=["alpha"]))
    assert [row[1] for row in scores()] == ["system"]
