"""Signing in by a private link, and what that does and does not open."""

import re
from functools import partial
from urllib.parse import urlencode

import pytest
from django.test import Client
from django.urls import reverse

from evaluation.campaigns.links import join_link, rater_link
from evaluation.models import Campaign, Rater
from evaluation.rating.tests.rating_data import (
    add_rater,
    fields,
    item_url,
    make_rater,
    post_form,
    send,
    signed_in,
    stored,
)

pytestmark = pytest.mark.django_db


def test_a_link_preview_does_not_sign_in(client):
    rater = make_rater()
    response = client.get(rater_link(rater, "http://testserver/"))
    assert "Start" in response.text and "rater" not in response.cookies
    assert client.get(item_url(rater, 1)).status_code == 403


def test_the_token_is_in_no_referrer_or_other_address(client):
    rater = make_rater()
    welcome = client.get(rater_link(rater, ""))
    assert welcome["Referrer-Policy"] == "strict-origin"
    response = client.post(rater_link(rater, ""))
    cookie = response.cookies["rater"]
    assert (cookie["path"], cookie["httponly"]) == (f"/rate/{rater.pk}/", True)
    assert rater.token not in response.url + client.get(response.url).url


def test_posts_need_the_csrf_token():
    rater = make_rater()
    client = Client(enforce_csrf_checks=True)
    client.cookies["rater"] = rater.token
    assert {send(client, rater, 1).status_code, post_form(client, rater, 1).status_code} == {403}
    # As the page's script sends it, which takes a shorter way through the middleware.
    client.cookies["csrftoken"] = token = "a" * 32
    address, form = reverse("rate_send", args=[rater.pk]), "application/x-www-form-urlencoded"
    post = partial(client.post, address, urlencode(fields(rater, 1)), form)
    for headers in [{}, {"X-CSRFToken": "b" * 32}, {"X-CSRFToken": token, "Origin": "http://example.org"}]:
        assert post(headers=headers).status_code == 403
    assert stored(rater) == {}
    assert post(headers={"X-CSRFToken": token}).json()["outcome"] == "stored"


def test_a_replaced_link_signs_out_and_the_page_holds_the_answer():
    rater = make_rater()
    client, old_link = signed_in(rater), rater_link(rater, "")
    Rater.objects.update(token="new-token")
    assert client.get(old_link).status_code == client.post(old_link).status_code == 404
    assert send(client, rater, 1).status_code == 403
    page = post_form(client, rater, 1, 5, 2).text
    assert stored(rater) == {}

    rater.refresh_from_db()
    held = dict(re.findall(r'type="hidden" name="(.*?)" value="(.*?)"', page))
    signed_in(rater, client).post(item_url(rater, 1), held)
    assert stored(rater) == {1: (5, 2)}


def test_changing_an_id_reaches_nobody_elses_item():
    rater = make_rater()
    other = add_rater(rater.campaign, "Kamala")
    send(signed_in(other), other, 1)
    client = signed_in(rater)
    for url in [item_url(other, 1), *(reverse(name, args=[other.pk]) for name in ["rate", "rate_answers"])]:
        assert client.get(url).status_code == 403
    assert send(client, other, 2).status_code == 403
    for url in [item_url(rater, 1), reverse("rate_send", args=[rater.pk])]:
        for position in (1, 2):
            assert client.post(url, fields(other, position, 1, 1)).status_code == 410
    assert (stored(rater), stored(other)) == ({}, {1: (4, 3)})


@pytest.mark.parametrize("number", ["0", "99", "9" * 30])
def test_a_number_out_of_range_is_no_fault(number):
    rater = make_rater()
    client = signed_in(rater)
    assert client.get(item_url(rater, number)).url == reverse("rate", args=[rater.pk])
    assert send(client, rater, 1, after=number, count=number, shown=number, given=number).status_code == 200


def test_signing_out_ends_the_sign_in():
    rater = make_rater()
    client = signed_in(rater)
    cookies = client.post(reverse("rate_sign_out", args=[rater.pk])).cookies.values()
    ended = {cookie["path"] for cookie in cookies if (cookie.key, cookie["max-age"]) == ("rater", 0)}
    assert ended == {f"/rate/{rater.pk}/", join_link(rater.campaign, "")}


def test_the_join_link_gives_one_place_however_often_the_form_is_sent(client):
    campaign = make_rater().campaign
    add_rater(campaign, "Rater 2")
    campaign.raters.update(free=True)
    link = join_link(campaign, "")
    client.get(link)
    assert campaign.raters.free_places().count() == 2

    first, again = (client.post(link, {"name": "Kamala", "form_id": "a"}) for _ in range(2))
    assert first.url == again.url == rater_link(campaign.raters.get(name="Kamala"), "")
    assert campaign.raters.free_places().count() == 1
    assert "Carry on as" in client.get(link).text

    namesake = Client().post(link, {"name": "Kamala", "form_id": "b"})
    assert namesake.status_code == 400 and "Kamala" in namesake.text


def test_a_full_class_says_so_before_asking_for_a_name(client):
    page = client.get(join_link(make_rater().campaign, "")).text
    assert "no free place" in page and 'id="name"' not in page and "Return code" in page


@pytest.fixture
def study():
    """With two free places."""
    campaign = make_rater(items=2).campaign
    add_rater(campaign, "Rater 2")
    campaign.raters.update(free=True)
    return campaign


def test_a_closed_campaign_asks_for_no_name_and_a_name_needs_a_letter(client, study):
    for name in ["  ", "\u200b", "\u3000.", "\0"]:
        assert "Give your name" in client.post(join_link(study, ""), {"name": name}).text
    Campaign.objects.update(state="closed")
    page = client.get(join_link(study, "")).text
    assert "is closed" in page and 'id="name"' not in page
    assert study.raters.free_places().count() == 2


def test_a_participant_resumes_by_id_and_reaches_nobody_who_joined_by_name(study):
    link = join_link(study, "")
    Client().post(link, {"name": "Kamala"})
    for placeholder in ["{{%25PROLIFIC_PID%25}}", "", "${id}"]:
        assert Client().post(f"{link}?PROLIFIC_PID={placeholder}").status_code == 400
    first = Client().post(f"{link}?PROLIFIC_PID=Kamala&STUDY_ID=s&SESSION_ID=t")
    Campaign.objects.update(state="closed")
    again = Client().post(f"{link}?participant=Kamala")
    assert first.url == again.url == rater_link(study.raters.get(participant_id="Kamala"), "")
    assert first.url != rater_link(study.raters.get(name="Kamala"), "")


def test_consent_and_background_come_before_any_item_and_are_stored_as_shown():
    rater = make_rater(consent="Old text.", background_questions=[{"question": "Age?", "choices": ["18-30"]}])
    client, address = signed_in(rater), reverse("rate_consent", args=[rater.pk])

    def filled_in():
        names = re.findall(r'name="((?:consent|background)-\w+)"', client.get(address).text)
        return dict(zip(names, ["on", "18-30"], strict=True))

    assert client.get(item_url(rater, 1)).url == address
    assert client.post(reverse("rate_send", args=[rater.pk]), {"count": 5}).json()["items"] == []
    assert send(client, rater, 1).status_code == 403
    old_form = filled_in()
    Campaign.objects.update(consent="New text.")
    assert "Tick the box" in client.post(address, old_form).text
    form = filled_in()
    assert [client.post(address, form).status_code for _ in "12"] == [302, 302]
    rater.refresh_from_db()
    assert (rater.consented_to, rater.background) == ("New text.", {"Age?": "18-30"})
    assert client.get(item_url(rater, 1)).status_code == 200
