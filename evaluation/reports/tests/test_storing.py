import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from evaluation.models import RunStatistics, Score, StoredReport
from evaluation.questions import Answer, replace_answers
from evaluation.reports import campaign_report, corpus_report, fingerprints, store
from evaluation.reports.compute import assembly, counts
from evaluation.reports.scope import ReportScope
from evaluation.reports.tests.samples import judged
from translation import service
from translation.corpus.models import Reference
from translation.models import Job


@pytest.fixture
def counted(monkeypatch):
    """The segments that have been counted so far."""
    seen, count = [], counts.count_segments

    def spy(segments, *rest):
        seen.extend(segments)
        return count(segments, *rest)

    monkeypatch.setattr(counts, "count_segments", spy)
    return seen


def revise_a_score():
    score = Score.objects.filter(criterion__name="adequacy", value=5).first()
    answers = {score.judgment.assignment_id: Answer({"adequacy": 1, "fluency": 1})}
    replace_answers(answers, score.criterion.campaign.criteria.all())


def test_a_changed_reference_redoes_that_sentence_alone(make_corpus, counted):
    corpus = make_corpus()
    before = corpus_report(corpus)["systems"]["good"]["metrics"]["chrf"]
    counted.clear()
    Reference.objects.filter(sentence__key="3").update(text="Something else.")
    assert corpus_report(corpus)["systems"]["good"]["metrics"]["chrf"] < before
    assert [references for _, references in counted] == [("Something else.",)] * 2


def test_perplexity_follows_the_english_model_in_use(make_corpus):
    corpus = make_corpus()

    def perplexity():
        return corpus_report(corpus)["systems"]["good"]["metrics"]["perplexity"]

    bundled = perplexity()
    service.train_english("pets.txt", "The cat ate the rice today.\nThe old monkey saw the door.")
    assert perplexity() != bundled
    service.use_bundled_english()
    assert perplexity() == bundled


def test_a_revised_score_shows_at_once_without_a_job(campaign, no_worker):
    before = campaign_report(campaign)["systems"]["good"]["human"]["adequacy"]["mean"]
    revise_a_score()
    latest = store.latest_report(ReportScope.of(campaign))
    assert latest.job is None
    assert latest.result.criteria["adequacy"].standings["good"].mean == pytest.approx(before - 4 / 24)


def test_a_large_campaign_shows_its_last_report_meanwhile(
    campaign, no_worker, monkeypatch, instructor_client
):
    campaign_report(campaign)
    revise_a_score()
    monkeypatch.setattr(fingerprints, "MAX_JUDGMENTS_AT_ONCE", 10)
    page = instructor_client.get(ReportScope.of(campaign).url()).text
    assert "from before the latest changes" in page
    assert "Ranking by adequacy" in page


@pytest.mark.parametrize("part", ["", "sentences", "compare"])
def test_a_page_never_waits_for_the_metrics(campaign, no_worker, counted, instructor_client, part):
    for _ in range(2):
        text = instructor_client.get(ReportScope.of(campaign).url(part)).text
    assert "<progress" in text
    assert part or "Ranking by adequacy" in text
    assert (counted, Job.objects.count()) == ([], 1)


def test_a_failed_job_says_so(campaign, no_worker, instructor_client):
    instructor_client.get(ReportScope.of(campaign).url())
    Job.objects.update(state=Job.State.FAILED, message="The disk is full.")
    assert "The disk is full." in instructor_client.get(ReportScope.of(campaign).url()).text


@pytest.mark.django_db(transaction=True)
def test_computing_holds_no_transaction(campaign, monkeypatch):
    inside, assemble = [], assembly.assemble
    monkeypatch.setattr(
        assembly, "assemble", lambda *given: inside.append(connection.in_atomic_block) or assemble(*given)
    )
    campaign_report(campaign, lambda done, total: inside.append(connection.in_atomic_block))
    assert inside == [False, False]


@pytest.mark.parametrize("part", ["", "sentences", "compare"])
def test_queries_do_not_grow_with_the_data(make_campaign, instructor_client, part):
    def queries(campaign):
        campaign_report(campaign)
        with CaptureQueriesContext(connection) as captured:
            instructor_client.get(ReportScope.of(campaign).url(part))
        return len(captured)

    large = make_campaign(judged(raters="abcdef", systems=["good", "poor", "other"]), name="large")
    assert queries(large) == queries(make_campaign()) <= 40


def test_what_an_earlier_release_stored_is_computed_again(campaign):
    before = campaign_report(campaign)
    StoredReport.objects.update(fingerprint="1:earlier", packed=b"")
    RunStatistics.objects.update(content=b"PK\x03\x04 another layout")
    assert store.last_report(ReportScope.of(campaign)) is None
    assert campaign_report(campaign) == before


def test_a_download_waits_for_a_job_and_then_takes_its_report(campaign, monkeypatch, instructor_client):
    monkeypatch.setattr(fingerprints, "MAX_JUDGMENTS_AT_ONCE", 10)
    waiting = instructor_client.get(ReportScope.of(campaign).url("file", "report.json"))
    job = Job.objects.get()
    revise_a_score()
    assert waiting.url == job.get_absolute_url()
    assert instructor_client.get(job.next_url).json()["judged"]["judgments"] == 48
