"""Rating without JavaScript."""

import pytest
from django.urls import reverse

from evaluation.models import Item, Judgment
from evaluation.rating.tests.rating_data import (
    item_url,
    make_rater,
    markup,
    post_form,
    script_data,
    signed_in,
    stored,
)

pytestmark = pytest.mark.django_db


def test_a_rater_goes_from_item_to_item_and_ends_with_a_code():
    rater = make_rater(items=2)
    client = signed_in(rater)
    page = markup(client.get(item_url(rater, 1)))
    for text in ["Item 1 of 2", "mama gedara yanawa 1", 'lang="si">මම', "I am going home 1.", "flawless"]:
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
        ({"errors": ["smell"]}, "not an error tag"),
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


def test_practice_is_followed_by_the_expected_range_and_an_explanation():
    rater = make_rater(practice=1)
    client = signed_in(rater)
    feedback = reverse("rate_feedback", args=[rater.pk, 1])
    assert "tense is off" not in client.get(feedback, follow=True).text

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
    item = script_data(client.get(item_url(rater, 2)))["item"]
    assert set(item) == {"assignment", "position", "title", "practice", "source", "translation", "references"}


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
