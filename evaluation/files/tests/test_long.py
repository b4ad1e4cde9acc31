import pytest

from evaluation.campaigns.tests.campaign_data import make_campaign, make_corpus
from evaluation.files.tests.sheets import load, scores, tally
from evaluation.models import Assignment, Campaign, Criterion, Item, Judgment, Rater, Revision
from translation.common.errors import UserError

pytestmark = pytest.mark.django_db
HEADER = "id;system;rater;criterion;score;type\n"
FILE = HEADER + "s1;alpha;r1;Adequacy;4,0;TGT\ns1;alpha;r1;fluency; 5 ;\ns1;alpha;r2;adequacy;1.0;bad_ref\n"


def test_rows_become_judgments_of_the_corpus_s_outputs_once():
    assert tally(load(FILE, corpus=make_corpus())) == (2, 0, 0)
    assert tally(load(FILE)) == (0, 0, 2)
    assert scores() == [
        ("s1", "alpha", "r1", "adequacy", 4, "SYSTEM"),
        ("s1", "alpha", "r1", "fluency", 5, "SYSTEM"),
        ("s1", "alpha", "r2", "adequacy", 1, "BAD_REF"),
    ]
    assert Item.objects.get(kind="BAD_REF").original.translation == "Mother bought a book."
    assert list(Rater.objects.values_list("total", "answered")) == [(1, 1), (1, 1)]


def test_a_preview_stores_nothing():
    assert (tally(load(FILE, dry_run=True)), Campaign.objects.count()) == ((2, 0, 0), 0)


def test_a_changed_score_keeps_the_earlier_one_and_the_other_criteria():
    load(FILE)
    assert tally(load(HEADER + "s1;Alpha;R1;adequacy;2;\n")) == (0, 1, 0)
    assert [row[4] for row in scores()] == [2, 5, 1]
    assert Revision.objects.get().answer["scores"] == {"adequacy": 4, "fluency": 5}


@pytest.mark.parametrize("order", [(2, 5, 3), (3, 2, 5)])
def test_a_rater_s_further_scores_of_one_output_are_repeats_in_any_order(order):
    text = HEADER + "".join(f"1;a;r1;adequacy;{score};\n" for score in order)
    assert "counted as repeats" in load(text).notices[0]
    assert tally(load(text)) == (0, 0, 3)
    assert [row[4:] for row in scores()] == [(2, "SYSTEM"), (3, "REPEAT"), (5, "REPEAT")]


@pytest.mark.parametrize(
    ("values", "scale"), [([1, 5] * 20, (1, 5)), ([2, 7] * 20, (1, 7)), (range(40), (0, 100))]
)
def test_the_scale_is_one_to_five_unless_the_scores_plainly_are_not(values, scale):
    load(HEADER + "".join(f"{number};a;r1;style;{score};\n" for number, score in enumerate(values)))
    assert Criterion.objects.values_list("lowest", "highest").get() == scale


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("s2;alpha;r1;adequacy;7;", 'column "score": The score 7 is off the scale 1-5'),
        ("s2;alpha;r1;adequacy;3,5;", "not a point of the scale"),
        ("s2;alpha;r1;adequacy;inf;", '"inf" is not a number'),
        ("s9;alpha;r1;adequacy;3;", 'The corpus "class" has no sentence with the id "s9"'),
        ("s2;alpha;;adequacy;3;", 'column "rater": The cell is empty'),
        ("s2;alpha;r1;adequacy;3;GOLD", '"GOLD" is not SYSTEM'),
    ],
)
def test_a_fault_is_named_and_nothing_is_stored(row, message):
    with pytest.raises(UserError, match=f"Row 5, .*{message}"):
        load(FILE + row, corpus=make_corpus())
    assert not Campaign.objects.exists()


def test_a_campaign_refuses_what_is_not_its_own(instructor, make_user):
    make_campaign(owner=instructor)
    refusals = {
        "scores adequacy from 1 to 5, not from 0 to 100": {"scale": "0-100"},
        'has the corpus "class", not "other"': {"corpus": make_corpus(name="other")},
        "Another instructor": {"user": make_user("colleague", "instructor")},
    }
    for message, options in refusals.items():
        with pytest.raises(UserError, match=message):
            load(FILE, **options)
    Campaign.objects.update(state="closed")
    with pytest.raises(UserError, match="is closed"):
        load(FILE)
    assert not Judgment.objects.exists()


def test_one_system_s_score_lands_on_the_item_that_it_shares():
    corpus = make_corpus(sentences=1)
    corpus.runs.last().outputs.update(text="Mother bought a book.")
    make_campaign(corpus, names=["r1"], merge_identical=True)
    assert tally(load(HEADER + "s1;beta;r1;adequacy;4;\ns1;alpha;r1;adequacy;4;\n")) == (1, 0, 0)
    assert Assignment.objects.get().done


def test_queries_come_in_batches(django_assert_max_num_queries):
    with django_assert_max_num_queries(100):
        load(HEADER + "".join(f"{number};a;r{number % 9};adequacy;3;\n" for number in range(500)))
