import pytest
from django.template import RequestContext, Template

from evaluation.reports import campaign_report
from evaluation.reports.text.enough import advise
from evaluation.stats.results import Gap


@pytest.mark.parametrize(
    ("gap", "named", "text"),
    [
        (Gap("a", "b", 40, 0.5, 1.0, 0.002), None, "Told apart"),
        (Gap("a", "b", 40, 0.2, 1.0, 0.11), None, "About 124 more sentences"),
        (Gap("a", "b", 40, 0.2, 1.0, 0.11), 0.5, "Enough: a gap of this size"),
        (Gap("a", "b", 40, 0.0, 1.0, 0.5), None, "Level so far"),
        (Gap("a", "b", 40, 0.0, 1.0, 0.5), 1e-8, "Too small a gap"),
        (Gap("a", "b", 3), None, "Too early to say"),
        (Gap("a", "b", linked=False), 1, "They have no rater in common"),
    ],
)
def test_advice(gap, named, text):
    assert advise(gap, named).text.startswith(text)


def test_the_card_speaks_in_points_of_the_scale(make_campaign, rf):
    scores = {"top": [5] * 10, "next": [3, 2] * 5, "last": [2, 3] * 4 + [2, 2]}
    rows = [
        [str(key), name, "amal", "adequacy", one]
        for name, own in scores.items()
        for key, one in enumerate(own)
    ]
    campaign = make_campaign(rows, segments=None)

    def card(**query):
        context = RequestContext(rf.get("/", query), {"campaign": campaign})
        return Template("{% load reports %}{% enough_yet campaign %}").render(context)

    apart, close = campaign_report(campaign)["sentences_needed"]
    assert (apart["told_apart"], close["gap"], close["needed"]) == (True, pytest.approx(0.1), 642)
    assert all(words in card() for words in ("Told apart", "About 632 more", "chance result likelier"))
    assert "About 18 more" in card(gap="0,5")
    assert "a number above 0" in card(gap="nan")
