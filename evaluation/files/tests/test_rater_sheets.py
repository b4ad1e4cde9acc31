import io

import pytest
from openpyxl import load_workbook

from evaluation.campaigns import drop_raters, set_count_late, set_state
from evaluation.campaigns.tests.campaign_data import make_campaign, rate
from evaluation.files.exports import rater_sheet
from evaluation.files.tests.sheets import load, rows_of, saved, saved_rows, tally
from evaluation.models import Judgment
from evaluation.questions import stored_answer
from translation.common.errors import UserError

pytestmark = pytest.mark.django_db


def opinion(translation):
    return len(translation) % 5 + 1


def filled(rater):
    return [
        row | {"Adequacy": opinion(row["System_Output"]), "Fluency": 3} for row in rows_of(rater_sheet(rater))
    ]


def test_the_sheet_has_the_open_items_in_order_and_hides_systems_and_controls():
    rater = make_campaign(control_rate=30, show_references=False).raters.first()
    rate(rater, 2)
    open_items = rater.assignments.filter(done=False).order_by("position")
    assert [row["System_Output"] for row in filled(rater)] == [each.item.translation for each in open_items]
    for hidden in (b"alpha", b"beta", b"REF", b"REPEAT", b"Reference"):
        assert hidden not in saved(rater_sheet(rater))


@pytest.mark.parametrize("format", ["csv", "xlsx"])
def test_scores_land_on_their_assignments_in_any_row_order(format):
    rater = make_campaign(control_rate=30).raters.last()
    rows = filled(rater)[::-1]
    rows[0] |= {"Adequacy": None, "Fluency": None}
    rows[1] |= {"Notes": "=odd", "Errors": "Word order, tense"}
    assert tally(load(saved_rows(rows, format))) == (len(rows) - 1, 0, 1)
    for judgment in Judgment.objects.all():
        assert judgment.assignment.rater == rater
        assert stored_answer(judgment.assignment_id).scores["adequacy"] == opinion(
            judgment.assignment.item.translation
        )
    assert Judgment.objects.get(note="=odd").errors == ["word order", "tense"]
    rater.refresh_from_db()
    assert rater.answered == rater.total - 1


def test_a_column_sorted_on_its_own_is_caught():
    rows = filled(make_campaign().raters.first())
    rows[0]["Ticket"], rows[1]["Ticket"] = rows[1]["Ticket"], rows[0]["Ticket"]
    with pytest.raises(UserError, match="one column sorted alone"):
        load(saved_rows(rows))


def test_a_sheet_is_taken_after_its_items_went_to_another_rater():
    campaign = make_campaign()
    rater = campaign.raters.first()
    rows = filled(rater)
    drop_raters(campaign, [rater])
    load(saved_rows(rows))
    assert Judgment.objects.filter(assignment__rater=rater).count() == len(rows)


def test_the_workbook_says_what_each_score_means():
    page = load_workbook(io.BytesIO(saved(rater_sheet(make_campaign().raters.first()), "xlsx"))).active
    assert "3 Acceptable" in page.data_validations.dataValidation[1].prompt


def test_a_half_scored_row_is_named_and_stays_open():
    rater = make_campaign().raters.first()
    rows = filled(rater)
    rows[1]["Fluency"] = None
    assert "Only half scored, so not stored and still open: row 3." in " ".join(
        load(saved_rows(rows)).notices
    )
    assert [row["Ticket"] for row in filled(rater)] == [rows[1]["Ticket"]]
    load(saved_rows(filled(rater)))
    assert list(rater.campaign.raters.finished()) == [rater]


def test_a_closed_campaign_takes_a_sheet_as_late_answers():
    campaign = make_campaign()
    rows = filled(campaign.raters.first())
    load(saved_rows(rows[:1]))
    set_state(campaign, "closed")
    rows[0]["Fluency"] = 1
    load(saved_rows(rows))
    assert Judgment.objects.arrived_late().count() == len(rows)
    assert stored_answer(Judgment.objects.counted().get().assignment_id).scores["fluency"] == 3
    set_count_late(campaign, True)
    assert stored_answer(Judgment.objects.order_by("pk").first().assignment_id).scores["fluency"] == 1
