from django.urls import reverse
from openpyxl import load_workbook
from playwright.sync_api import expect

from evaluation.campaigns.tests.campaign_data import make_campaign, rate
from evaluation.models import Judgment
from evaluation.questions import stored_answer
from translation.common.tabular import Source, read_table


def test_each_layout_downloads(instructor_client, instructor):
    campaign = make_campaign(owner=instructor, names=["Rater A"])
    rate(campaign.raters.get(), 3)
    address = reverse("campaign_export", args=[campaign.pk])
    instructor_client.get(address, {"layout": "summary"}, follow=True)  # computes the automatic scores

    def rows(**choices):
        return read_table(Source("file", instructor_client.get(address, choices).getvalue())).rows

    assert [row["system"] for row in rows(layout="summary", format="xlsx")] == ["alpha", "beta"]
    assert (len(rows()), len(rows(layout="long")), len(rows(unrated="on"))) == (3, 6, 12)
    assert rows(pseudonyms="on")[0]["rater"].startswith("R-")
    assert instructor_client.get(address, {"layout": "wide"}).status_code == 404


def test_another_instructor_s_files_are_not_found(instructor_client, make_user):
    campaign = make_campaign(owner=make_user("colleague", "instructor"))
    rater = campaign.raters.first().pk
    for route, *more in (["campaign_files"], ["campaign_export"], ["rater_sheet", rater]):
        assert instructor_client.get(reverse(route, args=[campaign.pk, *more])).status_code == 404


def test_a_rater_s_sheet_goes_out_and_comes_back(page, live_server, sign_in, instructor, check_axe, tmp_path):
    def check():
        check_axe(page)
        assert page.evaluate("document.documentElement.scrollWidth") <= 360

    campaign = make_campaign(owner=instructor, names=["Rater A"])
    sign_in(page, instructor)
    page.set_viewport_size({"width": 360, "height": 700})
    page.goto(live_server.url + reverse("campaign_files", args=[campaign.pk]))
    check()
    with page.expect_download() as download:
        page.get_by_label("Excel for Rater A").click()
    download.value.save_as(path := tmp_path / "sheet.xlsx")
    workbook = load_workbook(path)
    column = [cell.value for cell in workbook.active[1]].index("Adequacy") + 1
    workbook.active.cell(2, column, 4)
    workbook.save(path)
    page.get_by_label("File", exact=True).set_input_files(path)
    page.get_by_role("button", name="Preview").click()
    expect(page.get_by_role("status")).to_contain_text("1 to add")
    check()
    page.get_by_role("button", name="Import").click()
    expect(page.get_by_role("status")).to_contain_text("1 added")
    assert stored_answer(Judgment.objects.get().assignment_id).scores == {"adequacy": 4}
    for route in ("import_judgments", "import_corpus"):
        page.goto(live_server.url + reverse(route))
        check()
