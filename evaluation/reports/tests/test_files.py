import csv
import io
import json
import re
import shutil
import subprocess
from xml.etree import ElementTree

import pytest
from django.core.management import CommandError, call_command

from evaluation.models import Judgment
from evaluation.models.outside_metrics import store_metric
from evaluation.reports import campaign_report, summary_sheet
from evaluation.reports.render.figures import all_figures
from evaluation.reports.render.formats import as_markdown
from evaluation.reports.render.latex import as_latex
from evaluation.reports.scope import ReportScope
from evaluation.reports.store import full_report
from evaluation.reports.tests.samples import OUTPUTS, judged

MARKUP = r"_<b>$\x$&|%"


@pytest.fixture
def marked_up(make_campaign):
    """Markup in the names of the campaign, a system, a rater and a criterion, and in an output."""
    rename = {"good": MARKUP, "amal": MARKUP, "fluency": MARKUP}
    judgments = [[rename.get(cell, cell) for cell in row] for row in judged()]
    outputs = [[key, rename.get(system, system), f"{MARKUP} {text}"] for key, system, text in OUTPUTS]
    campaign = make_campaign(judgments, outputs=outputs, name=f'../"{MARKUP}')
    Judgment.objects.update(note=MARKUP, correction=MARKUP, errors=["tense"])
    campaign_report(campaign)
    return ReportScope.of(campaign)


def test_markup_stays_text_in_pages(marked_up, instructor_client):
    for page in ("", "sentences", "compare"):
        text = instructor_client.get(marked_up.url(page)).text
        assert "<b>" not in text
        assert "&lt;b&gt;" in text


def test_the_html_file_needs_nothing_else(marked_up, instructor_client):
    response = instructor_client.get(marked_up.url("file", "report.html"))
    plots = [figure for figure in all_figures(full_report(marked_up)) if figure.chart]
    assert len({figure.chart for figure in plots}) == 5
    assert response.text.count('<img src="data:image/svg+xml') == len(plots)
    assert all(
        link.startswith(("#", "data:")) for link in re.findall(r'(?:href|src)="([^"]*)"', response.text)
    )
    assert "<b>" not in response.text
    assert not set(response["Content-Disposition"].split('"', 1)[1][:-1]) & set('/\\"<>|')


def test_markup_stays_text_in_a_plot(marked_up, instructor_client):
    address = marked_up.url("file", "length-chrf.svg")
    response = instructor_client.get(address)
    assert MARKUP in ElementTree.fromstring(response.content).itertext()
    assert instructor_client.get(address, headers={"If-None-Match": response["ETag"]}).status_code == 304
    assert instructor_client.get(marked_up.url("file", "length-chrf.pdf")).content.startswith(b"%PDF")


def test_markup_stays_text_in_latex_and_markdown(marked_up, instructor_client):
    latex, markdown = (
        instructor_client.get(marked_up.url("file", f"ranking.{end}")).text for end in ("tex", "md")
    )
    assert r"\_\textless{}b\textgreater{}\$\textbackslash{}x\$\&\textbar{}\%" in latex
    assert r"\_\<b\>\$\\x\$\&\|%" in markdown
    assert "<b>" not in latex + markdown


def test_a_tables_csv_has_every_number_unrounded(campaign, instructor_client):
    response = instructor_client.get(ReportScope.of(campaign).url("file", "ranking-adequacy.csv"))
    row = next(csv.DictReader(io.StringIO(response.getvalue().decode("utf-8-sig"))))
    good = campaign_report(campaign)["systems"]["good"]["human"]["adequacy"]
    assert (row["System"], float(row["z"]), float(row["Mean low"])) == ("good", good["z"], good["ci95"][0])
    assert (
        instructor_client.get(ReportScope.of(campaign).url("file", "ranking-adequacy.svg")).status_code == 404
    )


def test_the_summary_has_a_row_per_system(campaign):
    sheet = summary_sheet(campaign)
    row, good = (
        dict(zip(sheet.header, next(iter(sheet.rows)), strict=True)),
        campaign_report(campaign)["systems"]["good"],
    )
    assert (row["chrF"], row["Fluency_Mean"]) == (good["metrics"]["chrf"], good["human"]["fluency"]["mean"])


def test_the_command_prints_json_or_text(campaign, capsys):
    call_command("report", "--campaign", "pets", "--json")
    assert json.loads(capsys.readouterr().out) == campaign_report(campaign)
    call_command("report", "--corpus", "pets")
    assert "By chrF, good leads" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--campaign", "cats"], 'no campaign "cats"'),
        (["--corpus", "cats"], 'no corpus "cats"'),
        (["--campaign", "pets", "--split", "dev"], "no sentence in the dev split. Its splits are: test"),
    ],
)
def test_the_command_names_a_mistake(campaign, arguments, message):
    with pytest.raises(CommandError, match=message):
        call_command("report", *arguments)


def test_a_papers_first_table_has_people_and_metrics(campaign):
    report = full_report(ReportScope.of(campaign))
    assert "System & Adequacy & Fluency & BLEU & chrF" in as_latex(report, "pets").split(r"\end{table}")[0]
    assert re.search(r"\| System \| +Adequacy \| +Fluency \| BLEU", as_markdown(report, "pets"))


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="It needs pdfLaTeX, with booktabs.")
def test_the_latex_compiles_and_its_first_table_fits_one_column(make_campaign, tmp_path):
    rename = {
        "good": "newstest2016.uedin-nmt.4313.de-en",
        "poor": f"සිංහල é {MARKUP}",
        "fluency": "naturalness of style",
    }
    judgments, outputs = (
        [[rename.get(cell, cell) for cell in row] for row in rows] for rows in (judged(), OUTPUTS)
    )
    campaign = make_campaign(judgments, outputs=outputs, name=f"猫 {MARKUP}")
    store_metric(campaign.corpus, "XCOMET-XXL_qe", {rename["good"]: {"1": 0.5}}, lower_is_better=False)
    latex = as_latex(full_report(ReportScope.of(campaign)), campaign.name)
    narrow = re.search(r"\\begin\{table\}.*?\\end\{table\}", latex, re.DOTALL)[0]
    for body in (latex, narrow):
        start = r"\documentclass[twocolumn]{article}\usepackage{booktabs}\textwidth=455pt\columnsep=17pt"
        (tmp_path / "paper.tex").write_text(f"{start}\\begin{{document}}\n{body}x\\end{{document}}", "utf-8")
        command = ["pdflatex", "-draftmode", "-halt-on-error", "-interaction=nonstopmode", "paper.tex"]
        result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, errors="replace")
        assert result.returncode == 0, result.stdout
    assert "Overfull" not in result.stdout
