import random
from statistics import mean, stdev

import pytest

from evaluation.models import Entry, Item, Judgment
from evaluation.reports import campaign_report
from evaluation.reports.tests.samples import OUTPUTS, SEGMENTS, judged


def adequacy(campaign, system):
    return campaign_report(campaign)["systems"][system]["human"]["adequacy"]


def test_controls_set_z_and_sentences_are_averaged_first(make_campaign):
    rows = [("1", 5, "SYSTEM"), ("1", 4, "REPEAT"), ("2", 3, "SYSTEM"), ("1", 1, "BAD_REF"), ("2", 5, "REF")]
    found = adequacy(
        make_campaign([[key, "good", "amal", "adequacy", score, kind] for key, score, kind in rows]), "good"
    )
    given = [score for _, score, _ in rows]
    assert (found["mean"], found["sentences"], found["judgments"]) == (3.75, 2, 3)
    assert found["z"] == pytest.approx((3.75 - mean(given)) / stdev(given))
    assert found["ci95"] == pytest.approx([3.75 - 12.7062 * 0.75, 3.75 + 12.7062 * 0.75], abs=1e-4)


def test_wins_and_clusters(make_campaign):
    rows = judged(systems=["good", "poor"], criteria=["adequacy"])
    rows += [[key, "twin", *rest] for key, system, *rest in rows if system == "poor"]
    campaign = make_campaign(rows, segments=None)
    found = {name: adequacy(campaign, name) for name in ("good", "poor", "twin")}
    assert [(own["wins"], own["cluster"]) for own in found.values()] == [
        (2, [1, 1]),
        (0, [2, 3]),
        (0, [2, 3]),
    ]
    assert "good ranks first" in campaign_report(campaign)["summary"][0]
    assert "significantly ahead of every other system" in campaign_report(campaign)["summary"][0]


def test_a_merged_item_is_one_row_that_counts_for_each_system(campaign):
    before = campaign_report(campaign)
    twin = Entry.objects.create(campaign=campaign, name="twin")
    twin.items.set(campaign.items.filter(entries__name="good"))
    after = campaign_report(campaign)
    assert (
        after["systems"]["twin"]["human"]["adequacy"]["z"]
        == before["systems"]["good"]["human"]["adequacy"]["z"]
    )
    assert (
        after["agreement"]["adequacy"]["alpha_interval"] == before["agreement"]["adequacy"]["alpha_interval"]
    )


def test_excluding_a_rater_is_reversible(campaign):
    before = campaign_report(campaign)
    campaign.raters.filter(name="amal").update(excluded=True)
    assert adequacy(campaign, "good")["judgments"] == 12
    campaign.raters.update(excluded=False)
    assert campaign_report(campaign) == before


def test_practice_and_flagged_judgments_never_count(campaign):
    campaign.items.filter(sentence_key="1").update(kind=Item.Kind.PRACTICE)
    Judgment.objects.filter(assignment__item__sentence_key="2").update(flag="source")
    assert adequacy(campaign, "good")["sentences"] == 10
    assert campaign_report(campaign)["judged"]["flagged"] == 4


def test_shuffled_files_change_nothing(campaign, make_campaign):
    shuffled = [random.Random(2).sample(rows, len(rows)) for rows in (judged(), SEGMENTS, OUTPUTS)]
    assert campaign_report(make_campaign(*shuffled, name="shuffled")) == campaign_report(campaign)


def test_before_and_after_pairs_the_sentences(make_campaign):
    rows = [[str(key), "good", "amal", "adequacy", 4] for key in range(1, 9)]
    rows += [[str(key), "poor", "amal", "adequacy", 2 if key < 7 else 4] for key in range(1, 8)]
    campaign = make_campaign(rows)
    campaign.entries.filter(name="good").update(before=campaign.entries.get(name="poor"))
    report = campaign_report(campaign)
    (change,) = report["before_after"]
    assert (change["sentences"], change["better"], change["same"], change["worse"]) == (7, 6, 1, 0)
    assert (change["difference"], change["p"]) == pytest.approx((12 / 7, 2 / 2**6))
    assert "went from 2.29 to 4.00 on 7 sentences: a significant gain" in report["summary"][0]


def test_error_tags_are_counted_per_system(campaign):
    Judgment.objects.filter(assignment__item__entries__name="poor", assignment__rater__name="amal").update(
        errors=["tense"]
    )
    assert campaign_report(campaign)["errors"] == {
        "good": {"judgments": 24, "tags": {}},
        "poor": {"judgments": 24, "tags": {"tense": 12}},
    }
