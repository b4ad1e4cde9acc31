import re

import pytest
from django.urls import reverse

from evaluation.models import Judgment
from evaluation.reports import campaign_report, store
from evaluation.reports.pages.comparison import compare
from evaluation.reports.pages.selection import Selection
from evaluation.reports.render.html import translation_html
from evaluation.reports.scope import ReportScope
from translation.corpus.models import Reference


@pytest.fixture
def browse(campaign, instructor_client):
    noted = Judgment.objects.filter(
        assignment__item__sentence_key="3", assignment__item__entries__name="poor"
    )
    noted.filter(assignment__rater__name="amal").update(note="Backwards!", errors=["word order"])

    def get(**query):
        return instructor_client.get(ReportScope.of(campaign).url("sentences"), query)

    return get


@pytest.mark.parametrize(
    ("query", "count"),
    [
        ({}, 24),
        ({"words": "MONKEY", "system": "good"}, 4),
        ({"words": "backwards"}, 1),
        ({"words": "12"}, 2),
        ({"split": "train"}, 0),
        ({"tag": "word order", "rater": "amal"}, 1),
        ({"tag": "word order", "rater": "nimal"}, 0),
        ({"measure": "human:fluency", "most": 3}, 12),
        ({"measure": "metric:chrf", "least": 0, "most": 100}, 24),
        ({"least": 4}, 12),
    ],
)
def test_filters(browse, query, count):
    assert browse(**query).context["count"] == count


def test_a_bad_filter_gets_a_message(browse):
    assert "Enter a number" in browse(least="many").text


def test_sentences_sort_and_page(browse, monkeypatch):
    monkeypatch.setattr("evaluation.reports.pages.browser.SENTENCE_ROWS", 12)

    def systems(**query):
        return set(re.findall(r'class="system"><bdi>(\w+)', browse(**query).text))

    assert systems(**{"sentences-sort": "-c2"}) == {"good"}
    assert systems(**{"sentences-sort": "-c2", "sentences-page": 2}) == {"poor"}
    assert systems(**{"sentences-sort": "nothing", "sentences-page": "x"}) == {"good", "poor"}


def test_a_search_downloads_with_its_notes(browse):
    lines = browse(words="backwards", csv=1).getvalue().decode().splitlines()
    assert len(lines) == 2
    assert lines[1].endswith("Backwards!")


def test_rated_items_keep_the_words_that_raters_saw(browse):
    Reference.objects.update(text="Changed since.")
    assert "Changed since." not in browse().text


def test_differences_from_the_closest_reference_are_marked():
    html = translation_html("I saw one big Snake.", ["Nothing alike.", "I saw a snake."])
    assert "I saw <mark>one big</mark> Snake." in html
    assert "Lacks: <bdi>a</bdi>" in html


def test_side_by_side(campaign):
    scope = ReportScope.of(campaign)
    everything = Selection.everything(scope, store.latest_index(scope).result)
    for measure in ("metric:wer", "human:adequacy"):
        found = compare(everything, "good", "poor", measure)
        assert (found.first_wins, found.second_wins, found.ties) == (12, 0, 0)
    assert ["The", 12, 0, 12] in found.ngrams[0].rows
    assert ["morning", 12, 0, 12] in found.ngrams[1].rows


@pytest.mark.parametrize("part", [[""], ["sentences"], ["compare"], ["file", "report.json"]])
def test_linguists_read_a_corpus_report_but_no_ratings(campaign, linguist_client, part):
    assert linguist_client.get(ReportScope.of(campaign).url(*part)).status_code == 403
    response = linguist_client.get(ReportScope(campaign.corpus).url(*part), follow=True)
    assert response.status_code == 200
    assert "amal" not in response.text
    assert "adequacy" not in response.text


def test_a_p_value_stays_on_one_line_of_the_page_and_plain_in_json(campaign, instructor_client):
    page = instructor_client.get(reverse("campaign_report", args=[campaign.pk])).text
    assert "(p\xa0&lt;\xa00.001)" in page
    assert "(p < 0.001)" in campaign_report(campaign)["summary"][0]


def test_a_lacking_word_is_named_once():
    assert "<bdi>the</bdi>" in translation_html("cat ate rice", ["The cat ate the rice"])
