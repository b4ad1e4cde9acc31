"""Practice with expected spans or an expected order explains a miss."""

import re

import pytest
from django.urls import reverse
from django.utils.html import strip_tags

from evaluation.campaigns.tests.campaign_data import make_campaign
from evaluation.models import Item
from evaluation.questions import Answer, Span, Spans, spans_to_json
from evaluation.rating.tests.rating_data import item_url, make_rater, script_data, send, signed_in

pytestmark = pytest.mark.django_db


def lines(html):
    rows = re.findall("<tr>(.*?)</tr>", html, re.DOTALL)[1:]
    return [" ".join(re.sub("[\u2068\u2069]", "", strip_tags(row)).split()) for row in rows]


def test_each_expected_span_is_found_missed_or_misjudged():
    rater = make_rater(practice=1, protocol="esa")  # "I go home 1."
    expected = [
        Span("target", 0, 1, "minor"),
        Span("target", 2, 4, "major"),
        Span("target", None, None, "major"),
    ]
    rater.campaign.items.update(expected_spans=spans_to_json(expected))
    client = signed_in(rater)
    ahead = script_data(client.get(item_url(rater, 1)))["items"]
    assert (
        '<mark class="major" title="major">go</mark>' in ahead[0]["feedback"] and "feedback" not in ahead[1]
    )

    given = Answer(spans=(Span("target", 0, 3, "minor"), Span("target", 5, 9, "major")))
    reply = send(client, rater, 1, spans=Spans(rater.campaign.scheme).write(given), practice=1).json()
    assert lines(reply["feedback"])[:4] == [
        "“I” minor found minor",
        "“go” minor other severity major",
        "Something is missing no mark missed major",
        "“home” major not an error no mark",
    ]
    assert send(client, rater, 2, spans="[]", practice=1).json()["feedback"] == ""


@pytest.mark.parametrize(
    ("ranks", "misses"),
    [
        ((1, 2), []),
        ((2, 2), ["Translation A should rank above Translation B."]),
    ],
)
def test_a_wrong_order_is_named_by_its_pairs(ranks, misses):
    rater = make_campaign(protocol="ranking", raters=1).raters.get()
    row = rater.assignments.order_by("position")[:2]
    for assignment, rank in zip(row, (1, 3), strict=True):
        Item.objects.filter(pk=assignment.item_id).update(kind=Item.Kind.PRACTICE, expected_rank=rank)
    rater.campaign.raters.recount()
    form = {"assignment": row[0].pk, "rank": ranks[0], "1:assignment": row[1].pk, "1:rank": ranks[1]}
    page = signed_in(rater).post(reverse("rate_item", args=[rater.pk, 1]), form, follow=True).text
    assert "You gave" in page and re.findall("Translation . should[^<]*", page) == misses
