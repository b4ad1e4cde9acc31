"""Inputs on which a report could conclude wrongly, through the public commands where they have files."""

import io
import json
from pathlib import Path

import pytest
from django.core.management import call_command

from evaluation.models import Criterion, Judgment
from evaluation.reports import campaign_report, corpus_report, store
from evaluation.reports.render.formats import FORMATS
from evaluation.reports.scope import ReportScope
from evaluation.reports.tests.samples import OUTPUTS, REFERENCES, SEGMENTS, judged
from evaluation.stats.design import design_warnings
from translation.common.subwords import subword_mark
from translation.common.tokenizers import missing_extra
from translation.corpus.models import Reference
from translation.files.imports import import_outputs
from translation.models import Job

CASES = Path(__file__).parent / "cases"


@pytest.fixture
def run(db):
    """Commands are separated by ";". Gives the last one's output."""

    def run(commands):
        for command in commands.split(";"):
            out = io.StringIO()
            words = [CASES / word if (CASES / word).is_file() else word for word in command.split()]
            call_command(*words, stdout=out, stderr=io.StringIO())
        return json.loads(out.getvalue()) if "--json" in command else out.getvalue()

    return run


def codes(report):
    return {warning["code"] for warning in report["warnings"]}


def human(report, criterion="adequacy"):
    return {name: own["human"][criterion] for name, own in report["systems"].items()}


def test_a_sound_campaign_has_no_warning(make_campaign):
    rows = [
        [str(key), system, rater, "adequacy", 1 + key % 4 + (system == "good")]
        for key in range(30)
        for system in ("good", "poor")
        for rater in "ab"
    ]
    assert campaign_report(make_campaign(rows, segments=None))["warnings"] == []


def test_systems_with_raters_of_their_own_are_not_tested(run):
    report = run("import_judgments r1 r1_one_rater_a_system.csv; report --campaign r1 --json")
    assert codes(report) == {"raters_confounded"}
    found = [(own["mean"], own["wins"], own["rank"]) for own in human(report).values()]
    assert found == [(1.8, 0, 2), (4.2, 0, 1)]
    assert {(test["p"], test["p_paired"]) for test in report["comparisons"]} == {(None, None)}
    assert "*" not in run("report --campaign r1")


def test_a_third_system_can_link_the_raters(make_campaign):
    def report(name, *pairs):
        rows = [row for system, rater in pairs for row in judged([rater], [system], ["adequacy"])]
        return campaign_report(make_campaign(rows, segments=None, name=name))

    chain = [("good", "a"), ("mid", "a"), ("mid", "b"), ("poor", "b")]
    assert "raters_confounded" not in codes(report("linked", *chain))
    apart = report("apart", *chain, ("alone", "c"))
    assert "raters_confounded" in codes(apart)
    assert all((test["p"] is None) == ("alone" in (test["a"], test["b"])) for test in apart["comparisons"])


def test_warnings_come_first_in_every_format(campaign):
    report = store.full_report(ReportScope.of(campaign))
    for name, (_, _, write) in FORMATS.items():
        if name != "html":  # its plots are slow to draw, and it is the page's own template
            text = write(report, "pets")
            assert text.index("There are few judgments") < text.index("adequacy"), name


def test_the_paired_test_finds_a_steady_gain(run):
    report = run("import_judgments r2 r2_paired.csv; report --campaign r2 --json")
    test = next(test for test in report["comparisons"] if test["a"] == "A")
    assert (round(test["p"], 3), test["p_paired"] < 1e-5) == (0.116, True)
    assert test["p_paired_holm"] == 2 * test["p_paired"]
    assert "only the paired test finds A ahead of B" in report["summary"][0]
    assert (
        human(report)["A"]["wins"],
        human(run("report --campaign r2 --test paired --json"))["A"]["wins"],
    ) == (0, 1)


def test_metrics_are_correlated_over_the_rated_sentences(run):
    report = run(
        "import_corpus s1 s1_corpus.csv; import_outputs s1 s1_outputs.csv;"
        "import_judgments s1 s1_scores.csv --corpus s1; report --campaign s1 --json"
    )
    chrf = report["correlations"]["adequacy"]["system"]["chrf"]
    assert (round(chrf["pearson"], 3), chrf["pairwise_accuracy"]) == (1, 1)


def test_japanese_ter(run):
    report = run(
        "import_corpus s2 s2_ja.csv --source-language en --target-language ja --tokenizer char;"
        "import_outputs s2 s2_ja_outputs.csv; report --corpus s2 --json"
    )
    assert {name: own["metrics"]["ter"] for name, own in report["systems"].items()} == {
        "junk": 100,
        "near": 12.5,
    }
    assert any("sacrebleu[ja]" in note for note in report["notes"]) == bool(missing_extra("ja-mecab"))


def test_text_with_no_spaces_needs_a_tokenizer_that_splits_it(make_corpus):
    corpus = make_corpus([["1", "s", "ฉันกินข้าว"]], [["1", "mt", "ฉันกินขาว"]])
    corpus.tokenizer = "13a"
    report = corpus_report(corpus)
    assert "tokenizer" in codes(report)
    assert not any("too short" in note for note in report["notes"])
    corpus.tokenizer = "char"
    report = corpus_report(corpus)
    assert (report["systems"]["mt"]["metrics"]["ter"], codes(report)) == (10, {"too_few"})


def test_a_fall_is_a_gain_where_lower_is_better(campaign):
    Criterion.objects.update(lower_is_better=True)
    campaign.entries.filter(name="poor").update(before=campaign.entries.get(name="good"))
    report = campaign_report(campaign)
    assert [(change["better"], change["worse"]) for change in report["before_after"]] == [(12, 0), (12, 0)]
    assert "Mean adequacy went from 4" in report["summary"][0]
    assert report["summary"][0].count("a significant gain") == 2


def test_subword_marks(run):
    report = run(
        "import_corpus k1 corpus.csv; import_outputs k1 k1_bpe.txt --system x; report --corpus k1 --json"
    )
    assert "subword_marks" in codes(report)


@pytest.mark.parametrize(
    ("text", "mark"),
    [
        ("▁I ▁am ▁go ing", "▁"),
        ("I am go ##ing", "##"),
        ("I Ġam Ġgoing Ġhome", "Ġ"),
        ("Ġorġ mar il-Ġermanja", ""),
        ("Write to a@b.lk, @@ or C## now", ""),
    ],
)
def test_other_subword_marks(text, mark):
    assert subword_mark(text) == mark


def test_identical_outputs_and_unequal_coverage(make_campaign):
    twin = [[key, "twin", f" {text}"] for key, system, text in OUTPUTS if system == "poor"]
    rows = judged() + judged(systems=["twin"])[:24]
    warnings = campaign_report(make_campaign(rows, outputs=OUTPUTS + twin))["warnings"]
    texts = {warning["code"]: warning["text"] for warning in warnings}
    assert "poor and twin (12 of 12 sentences)" in texts["identical_outputs"]
    assert "of the 12 with adequacy scores, 6 have them" in texts["unequal_coverage"]


def test_a_very_long_sentence_has_no_ter_and_stalls_nothing(make_corpus, instructor_client):
    segments = [*SEGMENTS, ["long", "mama", "the cat sat on the mat " * 1300]]
    corpus = make_corpus(segments, [*OUTPUTS, ["long", "good", "the the cat " * 2500]])
    report = corpus_report(corpus)
    metrics = report["systems"]["good"]["metrics"]
    assert (metrics["ter"], metrics["bleu"] > 0, metrics["chrf"] > 0) == (None, True, True)
    assert any("no TER" in note and "7,800 words" in note for note in report["notes"])
    for page in ("", "sentences"):
        assert instructor_client.get(ReportScope(corpus).url(page)).status_code == 200


def test_many_systems_are_never_computed_by_a_page(make_campaign, no_worker, instructor_client, monkeypatch):
    rows = [["1", f"s{system}", "amal", "adequacy", 1 + system % 5] for system in range(40)]
    scope = ReportScope.of(make_campaign(rows, segments=None))
    monkeypatch.delattr(store, "_compute")
    for page in ("", "sentences", "compare"):
        assert "<progress" in instructor_client.get(scope.url(page)).text
    assert Job.objects.count() == 1
    assert instructor_client.get(scope.url("file", "report.json")).status_code == 302


def test_a_campaign_keeps_its_references_until_its_owner_takes_newer_ones(campaign, run):
    before = campaign_report(campaign)
    Reference.objects.filter(sentence__key__in="123").update(text="Something else entirely.")
    after = campaign_report(campaign)
    assert (after["systems"], codes(after) - codes(before)) == (before["systems"], {"references_changed"})
    newer = run("report --campaign pets --update-references --json")
    assert newer["systems"]["good"]["metrics"] == corpus_report(campaign.corpus)["systems"]["good"]["metrics"]
    assert codes(campaign_report(campaign)) == codes(before)


def test_a_campaign_takes_its_first_references_and_outputs_but_no_later_ones(
    make_campaign, make_corpus, table
):
    campaign = make_campaign(segments=[row[:2] for row in SEGMENTS], outputs=[])
    campaign_report(campaign)
    make_corpus(name="pets")
    first = campaign_report(campaign)
    assert first["systems"]["poor"]["metrics"]["chrf"] > 0
    import_outputs(campaign.corpus, table("id system output", [["1", "poor", REFERENCES[0]]]))
    later = campaign_report(campaign)
    assert (later["systems"], codes(later) - codes(first)) == (first["systems"], {"references_changed"})


def test_late_answers_count_only_where_the_campaign_says_so(campaign):
    Judgment.objects.filter(assignment__rater__name="amal").update(late=True)
    report = campaign_report(campaign)
    assert report["judged"]["judgments"] == 24
    assert any("leave out 24 late answers" in note for note in report["notes"])
    campaign.count_late = True
    campaign.save()
    assert campaign_report(campaign)["judged"]["judgments"] == 48


def test_a_report_on_one_split_with_pseudonyms(campaign, run, instructor_client):
    campaign.corpus.sentences.filter(key__in="123").update(split="dev")
    Judgment.objects.update(seconds=0.1)
    report = run("report --campaign pets --update-references --split dev --pseudonyms --json")
    assert (human(report)["good"]["sentences"], report["scored"]["sentences"]) == (3, 3)
    scope = ReportScope.of(campaign, "dev", pseudonyms=True)
    for text in (
        json.dumps(report),
        *(instructor_client.get(scope.url(page)).text for page in ("", "sentences")),
    ):
        assert "amal" not in text
        assert campaign.raters.get(name="amal").pseudonym in text


@pytest.mark.parametrize(
    ("design", "words"),
    [
        ({}, None),
        ({"systems": 1}, "no rank"),
        ({"sentences": 4}, "cannot rank"),
        ({"systems_together": False, "screens_per_rater": 1, "documents": 20}, "each see only one"),
        ({"screens_per_rater": 6}, "standardised per rater"),
        ({"documents": 3}, "resample documents"),
    ],
)
def test_a_design_that_cannot_rank(design, words):
    sound = {"systems": 3, "sentences": 100, "screens_per_rater": 40, "systems_together": True}
    assert [words in warning for warning in design_warnings(**sound | design)] == [True] * bool(words)


def test_a_lower_penalty_ranks_higher(run):
    report = run("import_judgments s8 s8_penalty.csv --lower-is-better; report --campaign s8 --json")
    found = human(report, *report["criteria"])
    assert [(own["mean"], own["rank"], own["wins"]) for own in found.values()] == [(0.5, 1, 1), (14.5, 2, 0)]
