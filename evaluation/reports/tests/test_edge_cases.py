"""Each case gives the figures that exist, says why the others do not, and opens on every page."""

import re

import pytest

from evaluation.models import Criterion, Judgment
from evaluation.reports import campaign_report, corpus_report
from evaluation.reports.render.figures import all_figures
from evaluation.reports.render.formats import FORMATS
from evaluation.reports.scope import ReportScope
from evaluation.reports.store import full_report
from evaluation.reports.tests.samples import OUTPUTS, SEGMENTS, judged


@pytest.fixture
def check(instructor_client):
    def check(campaign, *notes):
        report, stored = campaign_report(campaign), full_report(ReportScope.of(campaign))
        for note in notes:
            assert any(note in written for written in report["notes"]), report["notes"]
        texts = [FORMATS[name][2](stored, "pets") for name in ("text", "json", "latex", "markdown")]
        for page in ("", "sentences", "compare"):
            response = instructor_client.get(ReportScope.of(campaign).url(page))
            assert response.status_code == 200
            texts.append(response.text)
        assert not re.findall(r"\b(?:nan|NaN|None|inf)\b", "".join(texts))
        assert all(len(row) == len(figure.columns) for figure in all_figures(stored) for row in figure.rows)
        return report

    return check


def test_no_judgments_yet(campaign, check):
    Judgment.objects.all().delete()
    good = check(campaign, "no translation has been scored yet")["systems"]["good"]
    assert good["human"]["adequacy"]["mean"] is good["human"]["adequacy"]["wins"] is None
    assert good["metrics"]["chrf"] > 50


def test_every_rater_excluded(campaign, check):
    campaign.raters.update(excluded=True)
    assert check(campaign, "every rater who gave scores is excluded")["agreement"]["adequacy"]["units"] == 0


def test_one_rater(make_campaign, check):
    report = check(
        make_campaign(judged(raters=["amal"])), "one rater", "no translation has been scored by two"
    )
    assert report["agreement"]["adequacy"]["alpha_interval"] is None
    assert report["systems"]["good"]["human"]["adequacy"]["wins"] == 1


def test_one_system(make_campaign, check):
    report = check(
        make_campaign(judged(systems=["good"])), "none to test it against", "no paired tests", "three systems"
    )
    assert report["comparisons"] == []


def test_one_judgment_of_one_sentence(make_campaign, check):
    campaign = make_campaign([["1", "good", "amal", "adequacy", 4]], SEGMENTS[:1], OUTPUTS[:1])
    good = check(campaign, "it needs two sentences", "One sentence gives no intervals")["systems"]["good"]
    assert (good["human"]["adequacy"]["mean"], good["human"]["adequacy"]["ci95"], good["intervals"]) == (
        4,
        None,
        None,
    )


def test_raters_who_always_give_five(make_campaign, check):
    report = check(
        make_campaign([[*row[:4], 5] for row in judged()]), "have z = 0", "Agreement on adequacy is undefined"
    )
    assert report["systems"]["poor"]["human"]["adequacy"]["z"] == 0
    assert "good and poor are level" in report["summary"][0]


def test_one_criterion_left_unscored(campaign, check):
    Criterion.objects.create(campaign=campaign, name="style")
    assert check(campaign, "Nobody has scored style")["systems"]["good"]["human"]["style"]["mean"] is None


def test_no_references(make_campaign, check):
    report = check(make_campaign(segments=[row[:2] for row in SEGMENTS]), "the sentences have no references")
    assert set(report["systems"]["good"]["metrics"].values()) == {None}


def test_some_sentences_without_references(make_campaign, check):
    segments = [SEGMENTS[0][:2], [*SEGMENTS[1], "A cat saw it."], *SEGMENTS[2:]]
    report = check(
        make_campaign(segments=segments), "leave out 1 sentence with no", "number of references varies"
    )
    assert report["scored"]["sentences"] == 11


def test_ids_alone(make_campaign, check):
    assert (
        check(make_campaign(segments=None), "ids alone")["systems"]["good"]["human"]["adequacy"]["rank"] == 1
    )


def test_a_system_with_empty_outputs(make_campaign, check):
    outputs = [[key, system, text if system == "good" else ""] for key, system, text in OUTPUTS]
    report = check(
        make_campaign(outputs=outputs), "empty, and are scored as such: poor (12)", "no perplexity for poor"
    )
    assert report["systems"]["poor"]["metrics"]["chrf"] == 0


def test_a_criterion_named_like_a_metric(make_campaign, check):
    check(campaign := make_campaign(judged(criteria=["chrf"])))
    report = full_report(ReportScope.of(campaign))
    slugs = [figure.slug for figure in all_figures(report)]
    assert len(slugs) == len(set(slugs))


def test_short_sentences_point_to_chrf(make_corpus):
    segments = [["1", "mata badagini", "I am hungry"], ["2", "mama awa", "I came"]]
    report = corpus_report(make_corpus(segments, [[key, "mt", text] for key, _, text in segments]))
    metrics = report["systems"]["mt"]["metrics"]
    assert (metrics["bleu"], metrics["chrf"]) == (0, 100)
    assert any("too short for BLEU" in note and "Go by chrF" in note for note in report["notes"])
    assert report["summary"] == ["mt has chrF 100.0."]


def test_a_corpus_without_runs(make_corpus):
    assert "no system's outputs are stored" in corpus_report(make_corpus(outputs=[]))["notes"][0]
