from django.urls import reverse
from openpyxl import load_workbook
from playwright.sync_api import expect

from evaluation.campaigns.tests.campaign_data import make_campaign, rate
from evaluation.models import Campaign, Judgment
from evaluation.questions import stored_answer
from translation.common.tabular import Source, read_table
from translation.common.tabular.tests.samples import as_workbook
from translation.corpus.models import Corpus


def test_each_layout_downloads(instructor_client, instructor, monkeypatch):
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
    campaign.raters.update(details={"Index": "19/007"})
    Campaign.objects.update(roster_columns=["Index"])
    assert [(row["rater"], row["answered"], row["index"]) for row in rows(layout="raters")] == [
        ("Rater A", "3", "19/007")
    ]
    assert "index" not in rows(layout="raters", pseudonyms="on")[0]
    monkeypatch.setattr("translation.common.tabular.writer._LAST_ROW", 3)
    assert b"Export as CSV" in instructor_client.get(address, {"format": "xlsx"}).getvalue()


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
    workbook.active.cell(2, column + 1, 5)
    workbook.save(path)
    page.get_by_label("File", exact=True).set_input_files(path)
    page.get_by_role("button", name="Preview").click()
    expect(page.get_by_role("status")).to_contain_text("1 to add")
    check()
    page.get_by_role("button", name="Import").click()
    expect(page.get_by_role("status")).to_contain_text("1 added")
    assert stored_answer(Judgment.objects.get().assignment_id).scores == {"adequacy": 4, "fluency": 5}
    for route in ("import_judgments", "import_corpus"):
        page.goto(live_server.url + reverse(route))
        check()


def test_other_people_s_files_become_a_campaign_and_a_report(
    page, live_server, sign_in, instructor, check_axe
):
    def upload(route, name, content, fields):
        page.goto(live_server.url + reverse(route))
        page.get_by_label("File", exact=True).set_input_files(
            {"name": name, "mimeType": "", "buffer": content}
        )
        for label, value in fields.items():
            page.get_by_label(label).fill(value)
        page.get_by_role("button", name="Preview").click()

    def confirm(effect):
        expect(page.get_by_role("status")).to_contain_text(effect)
        expect(page.locator("[aria-busy]")).to_have_count(0)
        page.get_by_role("button", name="Import").click()
        expect(page.get_by_role("heading", level=1)).to_contain_text("Imported")

    rows = [
        [n, f"Satz Nummer {n}.", *(f"{who} sentence {n}." for who in ("The", "A", "One", "Some"))]
        for n in (1, 2)
    ]
    workbook = as_workbook(
        [
            ["Übersetzungen, Woche 3"],
            [],
            ["Kennung", "Vorlage", "Musterlösung", "Google", "DeepL", "Bing"],
            *rows,
        ]
    )
    sign_in(page, instructor)
    page.set_viewport_size({"width": 360, "height": 700})
    upload("import_corpus", "Woche.xlsx", workbook, {"Corpus name": "news", "Source language": "German"})
    expect(page.get_by_role("alert")).to_contain_text('no "source" column')
    roles = {"Kennung": "id", "Vorlage": "source", "Musterlösung": "reference"}
    for header, role in (roles | dict.fromkeys(["Google", "DeepL", "Bing"], "output")).items():
        page.get_by_label(f"Role of {header}").select_option(role)
    expect(page.get_by_label("System of Bing")).to_have_value("Bing")
    check_axe(page)
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    confirm("2 sentences, 2 references, 3 systems (Bing, DeepL, Google)")
    upload("import_corpus", "Woche.xlsx", workbook, {"Corpus name": "again"})
    expect(page.get_by_role("status")).to_contain_text("3 systems")
    campaign = make_campaign(Corpus.named("news"), raters=1, owner=instructor)
    page.goto(f"{live_server.url}/r/{campaign.raters.get().token}/")
    page.get_by_role("button", name="Start").or_(page.get_by_role("link", name="Start")).click()
    expect(page.locator("[lang=de]").first).to_contain_text("Satz Nummer")

    questions = [
        f'"Sentence {n}: how adequate is it? [{system}]"' for n in (1, 2) for system in ("Google", "Bing")
    ]
    answers = [f'"2026/01/31 2:05:11 PM GMT+5:30","{name}","5","2","4","1"' for name in ("Ann", "Bo")]
    form = "\n".join([",".join(['"Timestamp"', '"Your name"', *questions]), *answers])
    upload("import_judgments", "Responses.csv", form.encode(), {"Campaign name": "form"})
    confirm("2 sentences, 2 systems (Bing, Google), 2 raters (Ann, Bo), 1 criterion")
    page.goto(f"{live_server.url}/campaigns/{Campaign.named('form').pk}/report/")
    expect(page.get_by_role("row").filter(has_text="Google").first).to_contain_text("4.5")
