"""Rating without JavaScript."""

import re

import pytest
from django.urls import reverse

from evaluation.campaigns.links import rater_link
from evaluation.campaigns.tests.campaign_data import make_campaign, make_corpus
from evaluation.models import Item, Judgment
from evaluation.rating.tests.rating_data import (
    fields,
    item_url,
    make_rater,
    markup,
    post_form,
    script_data,
    seen,
    signed_in,
    stored,
)

pytestmark = pytest.mark.django_db


def test_a_rater_goes_from_item_to_item_and_ends_with_a_code():
    rater = make_rater(items=2)
    client = signed_in(rater)
    page = markup(client.get(item_url(rater, 1)))
    for text in [
        "Item 1 of 2",
        "mama gedara yanawa 1",
        'lang="si" dir="ltr">මම',
        "I am going home 1.",
        "flawless",
    ]:
        assert text in page
    assert rater.completion_code not in page

    second = client.get(post_form(client, rater, 1, 5, 2).url)
    assert "Item 2 of 2" in markup(second) and ">Saved<" in second.text
    assert rater.completion_code in client.get(post_form(client, rater, 2).url).text
    assert stored(rater) == {1: (5, 2), 2: (4, 3)}


def test_a_rater_who_returns_carries_on_at_the_same_place():
    rater = make_rater()
    post_form(signed_in(rater), rater, 1)
    assert signed_in(rater).get(reverse("rate", args=[rater.pk])).url == item_url(rater, 2)


def test_an_answered_item_shows_its_answer_and_is_listed():
    rater = make_rater()
    client = signed_in(rater)
    post_form(client, rater, 1, 5, 2, note="one\r\ntwo\0 ", errors=["tense", "tense"], correction="I went.")
    judgment = Judgment.objects.get()
    assert (judgment.note, judgment.errors, judgment.correction) == ("one\ntwo", ["tense"], "I went.")

    page = client.get(item_url(rater, 1)).text
    for text in ['value="5" checked', 'value="2" checked', 'value="tense" checked', ">one\ntwo<"]:
        assert text in page
    listing = client.get(reverse("rate_answers", args=[rater.pk])).text
    assert item_url(rater, 1) in listing and item_url(rater, 2) not in listing


def test_a_flag_stands_in_place_of_scores():
    rater = make_rater()
    post_form(signed_in(rater), rater, 1, 4, "", flag="source")
    assert stored(rater) == {1: ()}
    assert Judgment.objects.get().flag == "source"


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"fluency": ""}, "Choose a score for fluency"),
        *[({"adequacy": score}, "from 1 to 5") for score in ["0", "6", "2.5", "nan", "inf", "good"]],
        ({"errors": ["smell" * 50]}, "not error tags"),
        ({"flag": "red"}, "not something that can be flagged"),
        ({"correction": "a" * 5001}, "longer than 5,000"),
    ],
)
def test_a_bad_answer_is_refused_with_its_cause_and_stays_in_the_form(change, cause):
    rater = make_rater()
    response = post_form(signed_in(rater), rater, 1, note="keep me", **change)
    assert response.status_code == 400
    assert cause in response.text and "keep me" in response.text
    assert stored(rater) == {}


def test_a_slider_has_no_value_until_one_is_given():
    rater = make_rater(scale=(0, 100))
    client = signed_in(rater)
    assert client.get(item_url(rater, 1)).text.count('value="" min="0" max="100"') == 2
    post_form(client, rater, 1, 0, 100)
    assert stored(rater) == {1: (0, 100)}


@pytest.mark.parametrize(("option", "hidden"), [("show_source", "gedara"), ("show_references", "going home")])
def test_what_the_campaign_hides_is_never_sent(option, hidden):
    rater = make_rater(practice=1, **{option: False})
    client = signed_in(rater)
    assert hidden not in client.get(item_url(rater, 1)).text
    assert hidden not in client.get(post_form(client, rater, 1).url).text


def test_fluency_first_shows_the_translation_alone_until_it_is_scored():
    rater = make_rater(fluency_first=True)
    client = signed_in(rater)
    first = markup(client.get(item_url(rater, 1)))
    assert "I go home 1." in first and "gedara" not in first and "going home" not in first
    assert "gedara" not in markup(post_form(client, rater, 1, "", "", reveal=""))

    second = markup(post_form(client, rater, 1, "", 2, reveal=""))
    assert "gedara" in second and 'value="2" checked' in second and 'name="reveal"' not in second
    assert stored(rater) == {}

    # Back, and another score.
    for response in [client.get(item_url(rater, 1)), post_form(client, rater, 1, "", 5, reveal="")]:
        assert 'value="2" checked' in response.text and 'data-name="fluency" disabled' in response.text
    post_form(client, rater, 1, 4, 2, replaces="")
    change = post_form(client, rater, 1, 4, 5, replaces=seen(client, rater, 1))
    assert change.status_code == 400 and "cannot be changed" in change.text
    assert stored(rater) == {1: (4, 2)}


def test_practice_is_followed_by_the_expected_range_and_an_explanation():
    rater = make_rater(practice=1)
    client = signed_in(rater)
    feedback = reverse("rate_feedback", args=[rater.pk, 1])
    assert "tense is off" not in markup(client.get(feedback, follow=True))

    page = client.get(post_form(client, rater, 1, 5, 3).url).text
    for text in ["too high", "in range", "3 to 4", "tense is off"]:
        assert text in page
    assert "Item 1 of 3" in markup(client.get(item_url(rater, 2)))


def test_nothing_gives_away_the_system_or_a_control():
    rater = make_rater()
    rater.campaign.items.filter(sentence_key="key-2").update(kind=Item.Kind.BAD_REF)
    client = signed_in(rater)
    post_form(client, rater, 2)
    for url in [item_url(rater, 1), item_url(rater, 2), reverse("rate_answers", args=[rater.pk])]:
        page = client.get(url).text
        assert not [word for word in ["secret-system", "BAD_REF", "degraded", "key-2"] if word in page]
    (item,) = script_data(client.get(item_url(rater, 2)))["others"]
    assert (
        " ".join(item) == "assignment position row screen title practice source translation references saved"
    )


def test_markup_stays_text():
    attack = "</script><i>x</i>"
    rater = make_rater(practice=1, name=attack, instructions=attack)
    rater.campaign.items.update(source=attack, translation=attack, references=[attack], explanation=attack)
    client = signed_in(rater)
    feedback = post_form(client, rater, 1, note=attack, correction=attack).url
    listing = reverse("rate_answers", args=[rater.pk])
    for url in [feedback, listing, item_url(rater, 1), reverse("rater_link", args=[rater.token])]:
        page = client.get(url).text
        assert "&lt;i&gt;x" in page and "<i>" not in page


def test_guidelines_are_markdown_and_their_links_are_safe():
    text = "# Rules\n\n- one\n- [two](https://example.org)\n\n[bad](javascript:alert(1))\n\n|a|\n|-:|\n|b|"
    rater = make_rater(instructions=text)
    page = signed_in(rater).get(item_url(rater, 1)).text
    assert '<h2 dir="auto">Rules</h2>' in page and '<a href="https://example.org" target="_blank"' in page
    assert '<td dir="auto">b</td>' in page and 'href="javascript' not in page


def test_the_welcome_page_and_the_progress_bar_both_leave_practice_out():
    rater = make_rater(items=5, practice=2)
    client = signed_in(rater)
    assert "3 translations to rate, after 2 for practice" in client.get(rater_link(rater, "")).text
    for position in (1, 2, 3):
        post_form(client, rater, position)
    assert "answered 1 of 3" in client.get(rater_link(rater, "")).text
    assert 'value="1" max="3"' in client.get(item_url(rater, 4)).text


def test_a_rater_who_has_answered_every_real_item_is_finished_without_practice():
    rater = make_rater(items=2, practice=1)
    client = signed_in(rater)
    assert rater.completion_code in client.get(post_form(client, rater, 2).url).text


def test_scales_side_by_side_in_a_document_need_no_script():
    corpus = make_corpus(2, document_length=2)
    rater = make_campaign(corpus, by_document=True, side_by_side=True, raters=1).raters.get()
    client = signed_in(rater)
    page = markup(client.get(item_url(rater, 2)))
    assert "Sentence 1 of 2" in page and 'name="1:assignment"' in page and item_url(rater, 3) in page
    second = {f"1:{name}": value for name, value in fields(rater, 2, 5, "").items()}
    refused = post_form(client, rater, 1, 1, 2, **second)
    assert "Choose a score for fluency" in refused.text and stored(rater) == {}
    second = {f"1:{name}": value for name, value in fields(rater, 2, 5, 4).items()}
    assert post_form(client, rater, 1, 1, 2, **second).url.startswith(item_url(rater, 3))
    assert stored(rater) == {1: (1, 2), 2: (5, 4)}


def test_neighbours_are_of_the_same_document_and_system_and_hide_what_the_campaign_hides():
    corpus = make_corpus(4, document_length=2)
    rater = make_campaign(corpus, raters=1, show_source=False).raters.get()
    own = rater.assignments.get(item__sentence_key="s3", item__entries__name="beta")
    page = signed_in(rater).get(reverse("rate_neighbours", args=[rater.pk, own.position])).text
    assert re.findall("Mother [^<]*", page) == ["Mother saw a book now.", "Mother sold a book now."]
    assert "amma" not in page


@pytest.mark.parametrize("protocol", ["scales", "esa", "mqm", "ranking"])
def test_an_instructor_previews_the_screen_and_nothing_is_stored(instructor_client, protocol):
    campaign = make_campaign(protocol=protocol)
    page = instructor_client.get(reverse("rate_preview_campaign", args=[campaign.pk]))
    assert campaign.items.earliest("pk").translation in page.text and "send" not in script_data(page)
    assert not campaign.raters.started().exists()
