import numpy as np
import pytest

from evaluation.models.outside_metrics import store_metric
from evaluation.reports import campaign_report, corpus_report, summary_sheet
from evaluation.reports.scope import ReportScope
from evaluation.reports.tests.samples import OUTPUTS, SEGMENTS
from evaluation.stats.meta import pairwise_accuracy
from evaluation.stats.results import PairwiseAccuracy
from translation.common.errors import UserError
from translation.files.imports import import_outputs

KEYS = [key for key, *_ in SEGMENTS]


def scores(**means):
    return {system: {key: mean + (int(key) % 3 - 1) / 100 for key in KEYS} for system, mean in means.items()}


def test_imported_metrics_are_tested_and_correlated_like_the_built_in_ones(campaign, instructor_client):
    store_metric(campaign.corpus, "COMET", scores(good=0.8, poor=0.4), lower_is_better=False)
    store_metric(campaign.corpus, "MetricX", scores(good=2, poor=9), lower_is_better=True)
    report = campaign_report(campaign)
    good = report["systems"]["good"]
    assert (good["metrics"]["COMET"], good["metrics"]["MetricX"]) == pytest.approx((0.8, 2))
    assert 0.79 < good["intervals"]["COMET"][0] < 0.8 < good["intervals"]["COMET"][1] < 0.81
    assert next(test["p"] for test in report["comparisons"] if test["measure"] == "MetricX") < 0.01
    assert "By MetricX, good leads with 2.00" in report["summary"][2]
    found = report["correlations"]["adequacy"]
    assert found["sentence"]["MetricX"]["pearson"] < -0.8 < 0.8 < found["sentence"]["COMET"]["pearson"]
    assert found["system"]["MetricX"]["pairwise_accuracy"] == 1
    assert summary_sheet(campaign).header[-2:] == ["COMET", "MetricX"]
    scope = ReportScope.of(campaign)
    assert "Imported metrics" in instructor_client.get(scope.url()).text
    assert "good</bdi> wins 12" in instructor_client.get(scope.url("compare", measure="metric:MetricX")).text


def test_a_score_holds_only_for_the_output_that_it_was_given_to(make_corpus, table):
    corpus = make_corpus()
    store_metric(corpus, "COMET", scores(good=0.8, poor=0.4), lower_is_better=False)
    import_outputs(corpus, table("id system output", [["1", "poor", "Another output."], *OUTPUTS[13:]]))
    report = corpus_report(corpus)
    assert report["outside_metrics"]["COMET"]["sentences"] == 11
    assert report["systems"]["good"]["metrics"]["COMET"] == pytest.approx(0.8)
    assert "unequal_coverage" in [warning["code"] for warning in report["warnings"]]


def test_a_metric_needs_no_outputs_and_no_references(make_corpus):
    corpus = make_corpus([row[:2] for row in SEGMENTS], outputs=[])
    store_metric(corpus, "judge", {"a": {"1": 70.0}, "b": {"2": 50.0}}, lower_is_better=False)
    report = corpus_report(corpus)
    assert (report["systems"]["a"]["metrics"]["judge"], report["comparisons"]) == (70, [])
    with pytest.raises(UserError, match="built-in"):
        store_metric(corpus, "bleu", {}, lower_is_better=False)


def test_soft_pairwise_accuracy_of_a_worked_example():
    human = np.array([[90, 80, 70, 95, 60], [85, 82, 60, 80, 63], [50, 85, 40, 70, 66]], dtype=float)
    metric = np.array([[61, 55, 48, 70, 40], [63, 60, 45, 69, 47], [40, 52, 30, 58, 41]], dtype=float)
    # By people the three pairs' p-values are 5, 4 and 4 in 32; by the metric 27, 2 and 1.
    assert pairwise_accuracy(human, metric) == PairwiseAccuracy(3, 2 / 3, 23 / 32)


def test_systems_with_few_sentences_in_common_are_compared_pair_by_pair():
    scores = np.array([[3, 3, np.nan], [2, np.nan, 2], [np.nan, 1, 1]])
    assert pairwise_accuracy(scores, 2 * scores) == PairwiseAccuracy(3, 1, 1)
