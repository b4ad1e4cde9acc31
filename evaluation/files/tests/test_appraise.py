import pytest

from evaluation.files.exports import campaign_sheet
from evaluation.files.tests.sheets import load, saved, scores
from evaluation.models import Campaign, Item, Judgment
from evaluation.reports import campaign_report
from translation.common.errors import UserError

pytestmark = pytest.mark.django_db
FILE = (
    "r1,a+rules+corrector,1,TGT,und,und,90,1700000000.5,1700000004\r\n"
    "r1,b,1,TGT,und,und,20,1700000005,1700000007.25\r\n"
    "r1,b,1,BAD,und,und,0,1700000008,1700000009\r\n"
)


@pytest.mark.parametrize(
    "text", [FILE, "Scores\nExported:,today\n\n" + FILE, FILE.replace("1700000004", '"1,700,000,004"')]
)
def test_scores_with_no_corpus_give_a_ranking_and_export_as_they_came(text):
    load(text)
    campaign = Campaign.objects.get()
    means = {
        name: own["human"]["adequacy"]["mean"] for name, own in campaign_report(campaign)["systems"].items()
    }
    assert means == {"a": 90, "rules+corrector": 90, "b": 20}
    assert (Item.objects.count(), Judgment.objects.order_by("rated_at").first().seconds) == (3, 3.5)
    assert saved(campaign_sheet(campaign, "appraise")).decode() == FILE


def test_a_document_task_s_segments_are_kept_and_its_whole_documents_left_out():
    load(
        "r1,a,0,TGT,eng,deu,70,d1,False,0,0\nr1,a,0,TGT,eng,deu,60,d2,False,0,0\nr1,a,1,TGT,eng,deu,5,d2,True,0,0\n"
    )
    assert [(row[0], row[4]) for row in scores()] == [("d1:0", 70), ("d2:0", 60)]


def test_language_pairs_are_not_mixed():
    with pytest.raises(UserError, match=r"mixes language pairs \(eng-deu, und-und\)"):
        load(FILE + "r2,a,1,TGT,eng,deu,70,0,0\n")
