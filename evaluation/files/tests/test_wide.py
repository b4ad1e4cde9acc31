"""A column for each rater, system or sentence, and columns that the user explains."""

import pytest

from evaluation.files.imports import import_judgments
from evaluation.files.tests.sheets import load, scores
from evaluation.models import Campaign
from translation.common.errors import UserError
from translation.common.tabular import Source, parse_choices
from translation.common.tabular.archives import packed
from translation.common.tabular.tests.samples import source

pytestmark = pytest.mark.django_db
TWO_SYSTEMS = (
    "1 Bing rater adequacy 3, 1 Bing rater fluency 4, 1 Google rater adequacy 1, 1 Google rater fluency 2"
)
SHEETS = {
    "ID,Source,Translation,Adequacy (Nimal),Adequacy (Kamal),Adequacy (mean)\n1,mama,I go.,2,4,3\n": (
        "1 system Kamal adequacy 4, 1 system Nimal adequacy 2"
    ),
    "ID,Adequacy R1,Fluency R1,Adequacy R2,Fluency R2\n1,1,2,,\n": (
        "1 system R1 adequacy 1, 1 system R1 fluency 2"
    ),
    "ID,Rater,Google,,Bing,\n,,Adequacy,Fluency,Adequacy,Fluency\n1,rater,1,2,3,4\n": TWO_SYSTEMS,
    "ID,Google,Adequacy,Fluency,Bing,Adequacy,Fluency\n1,I go.,1,2,Me go.,3,4\n": TWO_SYSTEMS,
    "Timestamp,Your name,Sentence number,Adequacy [Google],Adequacy [Bing]\n"
    "1/2/2026 9:00:00,Ann,7,4 - Good,2 - Poor\n": ("7 Bing Ann adequacy 2, 7 Google Ann adequacy 4"),
    "Timestamp,Email Address,1. mama yanawa: how fluent? [Google],2. oya: how fluent? [Google]\n"
    "1/2/2026,a@b.lk,4,2\n": ("1 Google a@b.lk fluency 4, 2 Google a@b.lk fluency 2"),
    "Timestamp,Sentence 1 - Adequacy,Sentence 2 - Adequacy\n1/2/2026,4,\n1/2/2026,3,2\n": (
        "1 system respondent 1 adequacy 4, 1 system respondent 2 adequacy 3, 2 system respondent 2 adequacy 2"
    ),
    "Q1 Adequacy,Q2 Adequacy,Your name,Timestamp\n4,2,Ann,2026/01/31\n3,1,Bo,2026/01/31\n7,3,,Total\n": (
        "1 system Ann adequacy 4, 1 system Bo adequacy 3, 2 system Ann adequacy 2, 2 system Bo adequacy 1"
    ),
    "ID,Lexical accuracy (1-5),Q1 (1-3)\n1,4,2\n": "1 system rater Lexical accuracy 4, 1 system rater Q1 2",
    "id,system,rater,adequacy\n1,a,r1,4\n1,a,Average,4\nMean,a,,4\n": "1 a r1 adequacy 4",
}


def stored():
    return ", ".join(
        f"{key} {system} {rater} {name} {score:g}" for key, system, rater, name, score, _ in scores()
    )


def explained(text, *columns, **options):
    return import_judgments("Week 1", source(text, columns=parse_choices(columns)), **options)


@pytest.mark.parametrize("text", SHEETS, ids=range(len(SHEETS)))
def test_the_headers_say_whose_each_score_is(text):
    load(text)
    assert stored() == SHEETS[text]


def test_the_user_says_what_the_headers_do_not():
    text = "Bewertungen\nSatz,Sinn (1=gut) A,Sinn B\n1,2,4\n"
    explained(
        text, "Satz=id", "Sinn (1=gut) A=score,criterion=adequacy,rater=Perera, N.", "3=adequacy,rater=B"
    )
    assert stored() == "1 system B adequacy 4, 1 system Perera, N. adequacy 2"


@pytest.mark.parametrize(
    ("text", "columns", "message"),
    [
        ("ID,Adequacy Ann,Adequacy Bo\n1,2,4\n", [], "raters or systems .*--column 'Adequacy Ann=score"),
        ("ID,Ann,Bo\n1,2,4\n", [], "no column of scores.*--column Bo=score"),
        ("ID,Adequacy R1,Fluency\n1,2,4\n", [], '"Fluency" does not'),
        (
            "id,variant,rater,score\n1,x,r,2\n1,y,r,4\n",
            [],
            'column "variant" tells them apart.*--column variant=',
        ),
        ("id,score\n1,2\n", ["mark=score"], 'no column "mark"'),
        ("id,score\n1,2\n", ["score=points"], '"points" is not a role'),
        ("id,score\n1,2\n", ["id=id,rater=x"], "cannot name a rater"),
        ("id,score\n1,2\n", ["score=score,judge=x"], "is not HEADER=ROLE"),
    ],
)
def test_a_doubt_is_a_question(text, columns, message):
    with pytest.raises(UserError, match=message):
        explained(text, *columns)
    assert not Campaign.with_drafts.exists()


def test_a_column_that_the_user_ignores_tells_nothing_apart():
    explained("id,variant,rater,score\n1,x,r,2\n1,y,r,4\n", "variant=ignore")
    assert [row[5] for row in scores()] == ["SYSTEM", "REPEAT"]


def test_several_sheets_are_each_their_own_rater_s():
    files = [source(f"ID,Adequacy\n1,{score}\n", f"{name}.csv") for name, score in (("Ann", 2), ("Bo", 4))]
    import_judgments("Week 1", Source("both", packed(files)))
    assert stored() == "1 system Ann adequacy 2, 1 system Bo adequacy 4"
    with pytest.raises(UserError, match=r"Row 2 of Cy\.csv"):
        import_judgments("Week 1", Source("both", packed([*files, source("ID,Adequacy\n1,9\n", "Cy.csv")])))


def test_what_is_replaced_is_counted_and_never_another_rater_s():
    load("ID,Rater,Adequacy\n1,Ann,2\n")
    with pytest.raises(UserError, match="--column Rater=ignore"):
        load("ID,Rater,Adequacy\n1,Ann,4\n", rater="Bo")
    assert load("ID,Adequacy\n1,4\n", rater="Ann").replaces == ["1 judgment, of Ann (1)"]
