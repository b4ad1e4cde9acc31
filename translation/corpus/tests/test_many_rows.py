"""Searching, moving and deleting more rows than a query may name."""

import sqlite3

import pytest
from django.db import connection
from django.urls import reverse

from evaluation.worklist.tests.worklist_data import make_campaign
from translation.corpus import versions
from translation.corpus.models import Corpus, Reference, Sentence
from translation.corpus.tests.samples import admin_url, make_corpus
from translation.models import Output
from translation.runs import make_run

pytestmark = pytest.mark.usefixtures("db", "word_counts_path")

SIZE = 1100
SENTENCES = reverse("admin:corpus_sentence_changelist")


@pytest.fixture
def corpus(monkeypatch):
    """SQLite's limit on variables is lowered to less than the corpus's size, which keeps the test quick."""
    corpus = Corpus.objects.create(name="large")
    rows = Sentence.objects.bulk_create(Sentence(corpus=corpus, key=n, source="gedara") for n in range(SIZE))
    Reference.objects.bulk_create(Reference(sentence=row, text="home") for row in rows)
    if connection.vendor != "sqlite":
        yield corpus
        return
    monkeypatch.setattr("sinmt_site.sqlite.base.MAX_VARIABLES", 999)
    before = connection.connection.setlimit(sqlite3.SQLITE_LIMIT_VARIABLE_NUMBER, 999)
    yield corpus
    connection.connection.setlimit(sqlite3.SQLITE_LIMIT_VARIABLE_NUMBER, before)


def test_all_that_a_search_finds_can_be_moved_and_deleted(corpus, linguist_client):
    for model in ("sentence", "reference"):
        page = linguist_client.get(reverse(f"admin:corpus_{model}_changelist"), {"q": "gedhara"})
        assert page.context["cl"].result_count == SIZE
    every = {"select_across": 1, "_selected_action": corpus.sentences.first().pk}
    linguist_client.post(f"{SENTENCES}?q=gedhara", every | {"action": "move_to_dev"})
    assert corpus.sentences.filter(split="dev").count() == SIZE

    page = linguist_client.post(f"{SENTENCES}?q=gedhara", every | {"action": "delete_selected", "index": 0})
    assert "Delete 1,100 sentences?" in page.text
    confirmed = dict(page.context["selection"], post="yes")
    assert "has changed" in linguist_client.post(f"{SENTENCES}?q=gedhara", confirmed | {"count": 5}).text
    linguist_client.post(f"{SENTENCES}?q=gedhara", confirmed | {"count": SIZE})
    assert (Sentence.objects.count(), versions.deleted(Sentence).count()) == (0, SIZE)


def test_a_corpus_is_described_in_few_queries_and_deleted_whole(
    corpus, linguist_client, django_assert_max_num_queries
):
    make_run(corpus, "lemmas")
    kept = make_corpus()
    with django_assert_max_num_queries(20):
        page = linguist_client.get(admin_url(corpus, "delete")).text
    assert "1,100 sentences, 1,100 references, 1 run." in page
    for _ in range(2):
        assert linguist_client.post(admin_url(corpus, "delete"), {"post": "yes"}).status_code == 302
    assert (list(Corpus.objects.all()), Reference.objects.count(), Output.objects.count()) == ([kept], 4, 0)


def test_what_a_campaign_uses_is_kept_and_the_campaign_is_not_named(linguist_client):
    campaign = make_campaign()
    for row in (campaign.corpus, campaign.corpus.sentences.first()):
        page = linguist_client.post(admin_url(row, "delete"), {"post": "yes"}).text
        assert "1 campaign uses it" in page
        assert campaign.name not in page
    assert Sentence.objects.count() == 4
