"""Two people with one form open."""

import pytest
from playwright.sync_api import expect

from translation.corpus import versions
from translation.corpus.admin.merging import FormState, merge
from translation.corpus.models import Corpus, Lexeme
from translation.corpus.tests.samples import (
    admin_url,
    make_corpus,
    make_lexicon,
    senses,
    shown_values,
    submit,
)

pytestmark = pytest.mark.usefixtures("db", "word_counts_path")


def state(text):
    """ "1:book 2:-volume :tome" is two stored senses, the second marked for deletion, and a new one."""
    pairs = (part.split(":") for part in text.split())
    parts = [
        {"id": pk, "english": word.lstrip("-"), "DELETE": "on" * word.startswith("-")} for pk, word in pairs
    ]
    return FormState({}, parts)


@pytest.mark.parametrize(
    ("typed", "stored", "merged"),
    [
        ("1:tome 2:b", "1:a 2:text", "1:tome 2:text"),
        ("1:tome 2:b", "1:text 2:b", "1:text 2:b :tome"),
        ("1:tome 2:b", "1:tome 2:b", "1:tome 2:b"),
        ("1:a 2:b :c", "1:a 2:b 3:c", "1:a 2:b 3:c"),
        ("1:a 2:b :c", "1:a 2:b 3:d", "1:a 2:b 3:d :c"),
        ("1:a 2:-b", "1:x 2:b", "1:x 2:-b"),
        ("1:a 2:-b", "1:a 2:x", "1:a 2:x"),
        ("1:a 2:x", "1:a", "1:a :x"),
        ("1:x 2:b", "1:a", "1:x"),
        ("1:a 2:x", "7:a 8:b", "7:a 8:x"),  # a revert gives new ids
        ("1:a 2:x", "1:new 2:a 3:b", "1:new 2:a 3:x"),  # an import passes ids on
    ],
)
def test_both_people_s_senses_are_kept(typed, stored, merged):
    assert (
        merge(state("1:a 2:b"), state(typed), state(stored), "english").content() == state(merged).content()
    )


def test_a_corpus_and_a_reference_are_guarded_too(linguist_client):
    corpus = make_corpus()
    for row, field in ((corpus, "description"), (corpus.sentences.first().references.get(), "text")):
        opened = shown_values(linguist_client.get(admin_url(row)))
        submit(linguist_client, admin_url(row), {field: "theirs"})
        page = linguist_client.post(admin_url(row), opened | {field: "mine"})
        assert [(each.stored, each.typed) for each in page.context["conflict"].rows] == [("theirs", "mine")]
        assert type(row).objects.filter(**{field: "theirs"}).exists()
        linguist_client.post(admin_url(row), shown_values(page))
        assert type(row).objects.filter(**{field: "mine"}).exists()
    assert Corpus.objects.count() == 1


def test_saving_an_untouched_stale_form_undoes_nothing(linguist_client):
    book = make_lexicon()["book"]
    opened = shown_values(linguist_client.get(admin_url(book)))
    submit(linguist_client, admin_url(book), {"tags": "place", "senses-1-DELETE": "on"})
    assert linguist_client.post(admin_url(book), opened).status_code == 302
    assert (Lexeme.objects.get(pk=book.pk).tags, senses(book)) == ("place", ["book"])


def test_two_linguists_in_chromium(live_server, new_context, sign_in, make_user, check_axe):
    lexemes, sentence = make_lexicon(), make_corpus().sentences.first()
    book, dog = lexemes["book"], lexemes["dog"]
    first, second = new_context().new_page(), new_context().new_page()
    sign_in(first, make_user("first", "linguist"))
    sign_in(second, make_user("second", "linguist"))

    def both_open(row):
        for page in (first, second):
            page.goto(live_server.url + admin_url(row))

    def save(page, **fields):
        for name, text in fields.items():
            page.locator(f"[name={name.replace('_', '-')}]").fill(text)
        with page.expect_navigation():
            page.locator("[name=_save]").click()

    def save_after_conflict(*shown):
        for text in shown:
            expect(second.locator(".conflict")).to_contain_text(text)
        save(second)
        expect(second.locator(".messagelist")).to_contain_text("successfully")

    both_open(book)
    save(first, senses_0_english="tome", note="two\nlines")
    save(second, senses_0_english="text", tags="place")
    assert senses(book) == ["tome", "volume"]
    check_axe(second)
    save_after_conflict("first changed this lexeme", "1. book", "1. tome", "1. text")
    book.refresh_from_db()
    assert (senses(book), book.note, book.tags) == (["tome", "volume", "text"], "two\nlines", "place")

    both_open(sentence)
    save(first, references_0_text="I read the book.")
    save(second, source="mama potha baluwa", references_1_text="I watched the book.")
    save_after_conflict("I read the book.", "mama potha baluwa")
    assert sentence.corpus.pairs()[0] == ("mama potha baluwa", ["I read the book.", "I watched the book."])

    both_open(book)
    first.get_by_role("link", name="History", exact=True).click()
    with first.expect_navigation():
        first.get_by_role("button", name="Revert to this").last.click()
    save(second, senses_1_cues="library")
    save_after_conflict("Restored an earlier version")
    assert list(book.senses.values_list("english", "cues")) == [("book", ""), ("volume", "library")]

    both_open(dog)
    first.locator("[name=senses-1-english]").fill("hound,  cur")
    addresses = first.evaluate("""() => Promise.all([1, 2].map(() =>
        fetch("", {method: "POST", body: new FormData(lexeme_form)}).then((reply) => reply.url)))""")
    assert senses(dog) == ["dog", "hound, cur"]
    assert [address.endswith("/lexeme/") for address in addresses] == [True, True]

    first.get_by_role("link", name="Delete", exact=True).click()
    with first.expect_navigation():
        first.get_by_role("button", name="Yes, delete").click()
    save(second, senses_0_english="puppy")
    assert versions.deleted(Lexeme).get().sinhala == dog.sinhala
    save_after_conflict("first deleted this lexeme")
    assert senses(Lexeme.objects.get(sinhala=dog.sinhala)) == ["puppy"]
