import re

import pytest
from django.contrib.auth.models import User
from django.test import Client
from django.urls import reverse

from sinmt_site.people import first_instructor, welcome_link

CHOICE = {"username": "new", "new_password1": "a long phrase", "new_password2": "a long phrase"}


def link_in(response):
    return re.search(r'value="(http://testserver/welcome/[^"]+)"', response.client.get(response.url).text)[1]


@pytest.fixture
def administrator_client(client_for, db):
    return client_for(User.objects.create_superuser("administrator", password="x"))


@pytest.mark.parametrize(("role", "runs_campaigns"), [("Linguists", False), ("Instructors", True)])
def test_an_invitation_gives_its_role_once(instructor_client, client, role, runs_campaigns):
    link = link_in(instructor_client.post(reverse("people"), {"username": "new", "role": role}))
    assert client.get(link).status_code == client.get(link).status_code == 200  # a preview does not use it up
    assert client.post(link, CHOICE).url == reverse("home")
    person = User.objects.get(username="new")
    assert client.session["_auth_user_id"] == str(person.pk)
    assert person.has_perm("corpus.change_lexeme")
    assert person.has_perm("evaluation.add_campaign") == runs_campaigns
    assert Client().post(link, CHOICE).url == reverse("home")  # a double click
    assert client.post(link, CHOICE | {"new_password1": "another phrase"}).status_code == 404


def test_an_invitation_sent_twice_gives_one_link_which_only_its_maker_sees(
    instructor_client, administrator_client
):
    form = {"username": "new", "role": "Linguists", "csrfmiddlewaretoken": "one page"}
    first, second = (instructor_client.post(reverse("people"), form) for _ in range(2))
    assert link_in(first) == link_in(second)
    assert first.url in instructor_client.get(reverse("people")).text
    assert administrator_client.get(first.url).status_code == 404


def test_a_weak_password_or_a_taken_name_stores_nothing(db, client, make_user):
    link = welcome_link(first_instructor(), "")
    make_user("taken", "linguist")
    weak = {"new_password1": "password", "new_password2": "password"}
    assert "too common" in client.post(link, CHOICE | weak).text
    assert "already called" in client.post(link, CHOICE | {"username": "Taken"}).text
    assert first_instructor().username == "instructor"


def test_there_is_no_first_instructor_once_a_password_is_chosen(db, client):
    client.post(welcome_link(first_instructor(), ""), CHOICE)
    assert first_instructor() is None
    assert User.objects.get().is_superuser


@pytest.mark.parametrize("token", ["x", "1-", "1-abc-def", "9" * 30 + "-a-b", "²-a-b"])
def test_a_made_up_link_is_refused(db, client, token):
    first_instructor()
    assert client.post(reverse("welcome", args=[token]), CHOICE).status_code == 404


def test_a_new_link_ends_the_old_link_and_sessions(administrator_client, client, linguist, linguist_client):
    address = reverse("person_link", args=[linguist.pk])
    assert "password stops working" in administrator_client.get(address).text
    assert linguist_client.get(reverse("password")).status_code == 200
    old, new = (link_in(administrator_client.post(address)) for _ in range(2))
    assert (client.get(old).status_code, client.get(new).status_code) == (404, 200)
    assert linguist_client.get(reverse("password")).status_code == 302


def test_a_removed_person_is_signed_out(administrator_client, linguist, linguist_client):
    assert linguist_client.get(reverse("password")).status_code == 200
    administrator_client.post(reverse("person_remove", args=[linguist.pk]))
    assert linguist_client.get(reverse("password")).status_code == 302


@pytest.mark.parametrize("route", ["person_link", "person_remove"])
def test_an_instructor_cannot_take_over_an_account(instructor_client, make_user, route):
    other = make_user("other", "instructor")
    assert instructor_client.post(reverse(route, args=[other.pk])).status_code == 403
    other.refresh_from_db()
    assert other.is_active and other.has_usable_password()
