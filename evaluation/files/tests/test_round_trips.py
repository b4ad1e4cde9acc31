import random
import shutil
import subprocess

import pytest
from django.core.management import call_command

from evaluation.campaigns.tests.campaign_data import make_campaign, make_corpus, rate
from evaluation.files.exports import campaign_sheet
from evaluation.files.tests.sheets import load, rows_of, saved, saved_rows, tally
from evaluation.models import Campaign
from evaluation.rating import Answer, find_rater, record_judgment
from evaluation.reports import campaign_report

pytestmark = pytest.mark.django_db


@pytest.fixture
def campaign():
    """With merged outputs, controls, a flagged item and an excluded rater."""
    corpus = make_corpus(sentences=8, systems=("alpha", "beta", "rules+corrector"))
    corpus.runs.last().outputs.filter(sentence__key="s1").update(text="Mother bought a book.")
    campaign = make_campaign(corpus, names=["007", "නිමල්", "third"], merge_identical=True, control_rate=20)
    chance = random.Random(1)
    for rater in campaign.raters.all():
        record_judgment(
            find_rater(rater.token), rater.assignments.get(position=1).pk, Answer({}, flag="source")
        )
        rate(rater, 2, note='=1+1, "මම"\nagain', errors=["tense", "word order"], correction="-Mother did.")
        rate(rater, score=lambda item: chance.randint(1, 5))
    campaign.raters.filter(name="third").update(excluded=True)
    return campaign


def figures(name):
    report = campaign_report(Campaign.objects.get(name=name))
    return {key: report[key] for key in ("systems", "comparisons", "agreement", "signatures", "notes")}


@pytest.mark.parametrize("format", ["csv", "xlsx"])
@pytest.mark.parametrize("layout", ["sheet", "long"])
def test_an_export_in_any_row_order_gives_the_same_report(campaign, layout, format):
    rows = rows_of(campaign_sheet(campaign, layout))
    random.Random(2).shuffle(rows)
    load(saved_rows(rows, format), "copy", corpus=campaign.corpus if layout == "long" else None)
    assert figures("copy") == figures("Week 1")


@pytest.mark.parametrize("layout", ["sheet", "long", "appraise"])
def test_an_export_with_pseudonyms_hides_names_and_adds_nothing_to_its_campaign(campaign, layout):
    content = saved(campaign_sheet(campaign, layout, pseudonyms=True))
    assert "නිමල්".encode() not in content
    assert tally(load(content))[:2] == (0, 0)
    assert campaign.raters.count() == 3


def test_the_sheet_has_its_fixed_columns_and_open_items_only_when_asked(capsys):
    campaign = make_campaign(make_corpus(sentences=2, references=1), raters=1)
    rate(campaign.raters.get(), 1)
    call_command("export", "Week 1")
    header, *rows = capsys.readouterr().out.splitlines()
    assert header == (
        "\ufeffID,Singlish,Sinhala,System_Output,Reference,Adequacy,Fluency,Notes,"
        "System,Rater,Kind,Errors,Correction,Seconds,Rated_At"
    )
    assert len(rows) == 1
    assert tally(load(saved(campaign_sheet(campaign, unrated=True)))) == (0, 0, 4)


def test_a_whole_sheet_gives_the_same_report_of_a_half_rated_sample():
    campaign = make_campaign(sample=3)
    rate(campaign.raters.first(), score=lambda item: len(item.translation) % 5 + 1)
    load(saved(campaign_sheet(campaign, whole=True)), "copy")
    assert figures("copy") == figures("Week 1")
    assert Campaign.objects.get(name="copy").items.count() == campaign.items.count()


def said(campaign):
    """A spreadsheet that opens a CSV reads 007 as 7, which only the rater's own campaign can undo."""
    rows = rows_of(campaign_sheet(campaign))
    return sorted(repr(row | {"Rater": row["Rater"].lstrip("0")}) for row in rows)


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed.")
def test_an_export_that_libreoffice_saved_again_imports_unchanged(campaign, tmp_path):
    for format in ("csv", "xlsx"):
        (tmp_path / f"from-{format}.{format}").write_bytes(saved(campaign_sheet(campaign), format))
    office = ["soffice", f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}", "--headless"]
    # Given no options, it ignores the byte-order mark and reads the CSV as Western text.
    for target in ("csv:Text - txt - csv (StarCalc):44,34,76", "xlsx"):
        files = ["from-csv.csv", "from-xlsx.xlsx"]
        subprocess.run(
            [*office, "--convert-to", target, "--outdir", "saved", *files], cwd=tmp_path, check=True
        )
    paths = sorted((tmp_path / "saved").iterdir())
    assert len(paths) == 4
    expected = said(campaign)
    for path in paths:
        assert tally(load(path.read_bytes()))[:2] == (0, 0)
        load(path.read_bytes(), path.name)
        assert said(Campaign.objects.get(name=path.name)) == expected
