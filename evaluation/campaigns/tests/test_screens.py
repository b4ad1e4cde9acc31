"""What each protocol deals to raters."""

from collections import Counter, defaultdict
from itertools import groupby

import pytest

from evaluation.campaigns import add_system, create_follow_up
from evaluation.campaigns.controls import spans_for_copy
from evaluation.campaigns.tests.campaign_data import make_campaign, make_corpus, upload
from evaluation.models import Assignment
from evaluation.models.items import item_systems

pytestmark = pytest.mark.django_db


def screens(rater):
    items = [each.item for each in rater.assignments.order_by("position").select_related("item__original")]
    return [list(shown) for _, shown in groupby(items, lambda item: item.screen)]


@pytest.mark.parametrize(
    ("protocol", "scales"),
    [
        ("scales", [("adequacy", 1, 5), ("fluency", 1, 5)]),
        ("esa", [("adequacy", 0, 100)]),
        ("mqm", []),
        ("ranking", []),
    ],
)
def test_each_protocol_asks_its_own_scales(protocol, scales):
    campaign = make_campaign(protocol=protocol)
    assert list(campaign.criteria.values_list("name", "lowest", "highest")) == scales


def test_one_rater_gets_all_the_systems_of_a_sentence():
    make_campaign(make_corpus(20, systems=["a", "b", "c"]), raters=6, per_item=3)
    assert set(Counter(Assignment.objects.values_list("rater", "item__sentence_key")).values()) == {3}


def test_a_sample_is_of_whole_documents_and_each_comes_in_order_from_one_system():
    campaign = make_campaign(make_corpus(40, document_length=4), by_document=True, sample=9, raters=2)
    assert campaign.items.values("sentence").distinct().count() == 12
    systems = item_systems(campaign)
    for rater in campaign.raters.all():
        assert len(screens(rater)) == 6
        for shown in screens(rater):
            first = 4 * int(shown[0].document[1:]) - 3
            assert [item.sentence_key for item in shown] == [f"s{first + n}" for n in range(4)]
            assert len({systems[item.pk] for item in shown}) == 1


def test_a_ranking_shows_identical_outputs_once_and_at_most_five_in_balanced_columns():
    corpus = make_corpus(30, systems=list("abcdefg"))
    upload(corpus, "twin", corpus.runs.get(system__name="a").outputs.values_list("text", flat=True))
    many = make_campaign(corpus, name="Many", protocol="ranking")
    assert {len(shown) for rater in many.raters.all() for shown in screens(rater)} == {3, 4}
    assert Counter(item_systems(many).values())["a", "twin"] == 30
    campaign = make_campaign(corpus, protocol="ranking", systems=["a", "b", "c"], raters=2)
    systems = item_systems(campaign)
    for rater in campaign.raters.all():
        seen = Counter((systems[item.pk], n) for shown in screens(rater) for n, item in enumerate(shown))
        assert len(seen) == 9 and min(seen.values()) >= 7


def test_side_by_side_a_system_keeps_its_column_down_a_document():
    campaign = make_campaign(make_corpus(24, document_length=3), by_document=True, side_by_side=True)
    systems = item_systems(campaign)
    orders = [
        [systems[item.pk] for item in shown] for rater in campaign.raters.all() for shown in screens(rater)
    ]
    assert all(order == order[:2] * 3 for order in orders)
    assert {order[0] for order in orders} == {("alpha",), ("beta",)}


def test_a_documents_control_copies_the_start_of_one_of_the_raters_own():
    campaign = make_campaign(make_corpus(60, document_length=6), by_document=True, raters=2, control_rate=10)
    for rater in campaign.raters.all():
        own = screens(rater)
        controls = [shown for shown in own if shown[0].original]
        assert Counter(item.kind for shown in controls for item in shown) == {
            "BAD_REF": 6,
            "REPEAT": 3,
            "REF": 3,
        }
        for shown in controls:
            assert any(other[: len(shown)] == [item.original for item in shown] for other in own)


def test_in_a_ranking_a_degraded_copy_stands_beside_its_original():
    campaign = make_campaign(make_corpus(20, ["a", "b", "c"]), protocol="ranking", raters=2, control_rate=20)
    controls = [shown for shown in screens(campaign.raters.first()) if shown[0].original]
    assert sorted(sum(item.kind == "BAD_REF" for item in shown) for shown in controls) == [0, 0, 1, 1]
    for shown in controls:
        copies = defaultdict(set)
        for item in shown:
            copies[item.original_id].add(item.kind)
        assert len(shown) == 3 and {"BAD_REF"} not in copies.values()


def test_a_late_system_is_ranked_against_the_older_ones():
    campaign = make_campaign(
        make_corpus(4, ["a", "b", "c"]), protocol="ranking", systems=["a", "b"], raters=2
    )
    add_system(campaign, "c")
    systems = item_systems(campaign)
    shown = Counter(
        "".join(sorted(systems[i.pk][0] for i in own)) for own in screens(campaign.raters.first())
    )
    assert shown == {"ab": 4, "abc": 4}


def test_a_follow_up_by_document_has_the_whole_of_a_changed_document():
    corpus = make_corpus(6, ["alpha"], document_length=3)
    campaign = make_campaign(corpus, protocol="esa", by_document=True)
    texts = list(corpus.runs.get().outputs.values_list("text", flat=True))
    upload(corpus, "alpha", [texts[0], "Better.", *texts[2:]])
    follow_up = create_follow_up(campaign)
    assert follow_up.protocol == "esa"
    assert Counter(follow_up.items.values_list("sentence_key", flat=True)) == {"s1": 2, "s2": 2, "s3": 2}


def test_a_degraded_copy_starts_with_the_spans_on_its_unchanged_words():
    text, copy = "Mother bought a book now.", "Mother ate rice book now."
    spans = [{"side": "target", "start": start, "end": end} for start, end in [(0, 6), (7, 13), (21, 24)]]
    kept = spans_for_copy(spans, text, copy)
    assert [copy[span["start"] : span["end"]] for span in kept] == ["Mother", "now"]
    shorter = "Mother is at book now."
    assert [shorter[s["start"] : s["end"]] for s in spans_for_copy(spans, text, shorter)] == ["Mother", "now"]
