import pytest
from django.urls import reverse

from translation.corpus import versions
from translation.corpus.models import Lexeme, Sentence
from translation.corpus.snapshot import current_snapshot
from translation.corpus.tests.samples import admin_url, make_corpus, make_lexicon, senses, submit

pytestmark = pytest.mark.usefixtures("db", "word_counts_path")


def restore(client, version):
    model = version.instance_type._meta.model_name
    return client.post(reverse(f"admin:corpus_{model}_restore", args=[version.pk]), follow=True)


def history(client, row):
    return list(client.get(admin_url(row, "history"), follow=True).context["rows"])


def test_a_revert_restores_changed_deleted_and_added_senses(linguist_client, linguist):
    book = make_lexicon()["book"]
    edits = {"tags": "place", "senses-0-english": "tome", "senses-1-DELETE": "on", "senses-2-english": "text"}
    submit(linguist_client, admin_url(book), edits)
    (edited, differences), (first, _) = history(linguist_client, book)
    assert edited.history_user == linguist
    assert differences == [
        versions.Difference("tags", "", "place"),
        versions.Difference("senses", "book | volume", "tome | text"),
    ]

    restore(linguist_client, first)
    book.refresh_from_db()
    assert (book.tags, senses(book)) == ("", ["book", "volume"])
    assert "book" in {lexeme.english for lexeme in current_snapshot().lexicon}

    restore(linguist_client, edited)
    assert senses(book) == ["tome", "text"]


def test_saving_without_a_change_adds_no_version(linguist_client):
    book = make_lexicon()["book"]
    for _ in range(2):
        submit(linguist_client, admin_url(book), {})
    assert len(history(linguist_client, book)) == 1


def test_lexemes_deleted_in_bulk_come_back_with_their_senses(linguist_client):
    lexemes = make_lexicon()
    doomed = [lexemes["book"].pk, lexemes["dog"].pk]
    action = {"action": "delete_selected", "_selected_action": doomed, "post": "yes"}
    linguist_client.post(reverse("admin:corpus_lexeme_changelist"), action)
    assert not set(doomed) & {lexeme.id for lexeme in current_snapshot().lexicon}
    for version, _ in linguist_client.get(reverse("admin:corpus_lexeme_deleted")).context["rows"]:
        restore(linguist_client, version)
    assert senses(lexemes["book"]) == ["book", "volume"]
    assert not versions.deleted(Lexeme)


def test_a_restore_that_would_double_a_headword_is_refused(linguist_client):
    book = make_lexicon()["book"]
    linguist_client.post(admin_url(book, "delete"), {"post": "yes"})
    newer = Lexeme.objects.create(sinhala=book.sinhala, pos=book.pos)
    assert "cannot be restored" in restore(linguist_client, versions.deleted(Lexeme).get()).text
    assert Lexeme.objects.get(sinhala=book.sinhala) == newer


def test_a_reference_edited_or_deleted_on_its_own_page_is_in_its_sentence_s_history(linguist_client):
    sentence = make_corpus().sentences.get(key="s1")
    reference = sentence.references.get()
    submit(linguist_client, admin_url(reference), {"text": "I read the book."})
    assert len(history(linguist_client, reference)) == 2
    linguist_client.post(admin_url(reference, "delete"), {"post": "yes"})
    assert not sentence.references.exists()
    restore(linguist_client, history(linguist_client, sentence)[-1][0])
    assert sentence.references.get().text == reference.text


def test_moving_sentences_to_another_split_can_be_reverted(linguist_client):
    sentence = make_corpus().sentences.get(key="s1")
    url = reverse("admin:corpus_sentence_changelist") + "?split__exact=train"
    linguist_client.post(url, {"action": "move_to_dev", "_selected_action": [sentence.pk]})
    assert Sentence.objects.get(pk=sentence.pk).split == "dev"
    _, (first, _) = history(linguist_client, sentence)
    restore(linguist_client, first)
    assert Sentence.objects.get(pk=sentence.pk).split == "train"


def test_a_visitor_restores_nothing(client, linguist_client):
    book = make_lexicon()["book"]
    submit(linguist_client, admin_url(book), {"senses-0-english": "tome"})
    restore(client, versions.versions(Lexeme).last())
    assert senses(book)[0] == "tome"
