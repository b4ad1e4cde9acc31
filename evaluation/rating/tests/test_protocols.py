"""A document under each protocol, by mouse, by keyboard and by touch, with a change and a spell offline."""

import pytest
from playwright.sync_api import expect

from evaluation.campaigns.tests.campaign_data import make_campaign, make_corpus
from evaluation.questions import Span
from evaluation.rating.tests.rating_data import (
    answers_of,
    expect_heading,
    expect_status,
    press,
    start,
)

TEXTS = ["ශ්‍රී ලංකාව ලස්සන 👩‍👩‍👧 රටකි", "私は昨日、家に帰りました。", "WhatsApp لا يعمل اليوم."]


class Mouse:
    def __init__(self, page):
        self.page, self.form = page, page.locator("#answer")

    def hit(self, locator):
        locator.click()

    def button(self, name):
        self.hit(self.form.get_by_role("button", name=name).first)
        press(self.page, "Shift")  # or a tap as quick as a test's, in the same place, would be a double tap

    def word(self, side, text):
        return self.form.locator(f".{side} .markable").get_by_text(text, exact=True)

    def select(self, side, first, last):
        one, other = (self.word(side, word).bounding_box() for word in (first, last))
        self.page.mouse.move(one["x"] + 1, one["y"] + one["height"] / 2)
        self.page.mouse.down()
        self.page.mouse.move(other["x"] + other["width"] - 1, other["y"] + other["height"] / 2, steps=3)
        self.page.mouse.up()

    def shorten(self):
        self.button("End one character earlier")

    def classify(self, severity, category):
        if category:
            self.form.get_by_role("combobox", name="Category").select_option(category)
        self.button(severity)

    def choose(self, *values):
        for question, value in zip(self.form.locator(".question").all(), values, strict=True):
            self.hit(question.locator(f"[value='{value}']"))

    def middle_score(self):
        self.hit(self.form.locator("[type=range]"))

    def next(self):
        self.button("Next")


class Finger(Mouse):
    def hit(self, locator):
        locator.tap()

    def select(self, side, first, last):
        for word in (first, last):
            self.hit(self.word(side, word))


class Keyboard(Mouse):
    def select(self, side, first, last):
        press(self.page, "m", *(["Shift+Tab"] if side == "source" else []), "Home")
        text = self.form.locator(f".{side} .markable")
        key = "ArrowLeft" if text.get_attribute("dir") == "rtl" else "ArrowRight"
        for word, keys in [(first, key), (last, f"Shift+{key}")]:
            for _ in range(10):
                if text.locator(".selected").last.inner_text() != word:
                    press(self.page, keys)
        press(self.page, "Space")

    def shorten(self):
        press(self.page, "ArrowLeft")

    def classify(self, severity, category):
        self.page.keyboard.type(category.rpartition("/")[2][:4])
        press(self.page, "1" if severity == "Minor" else "2")

    def choose(self, *values):
        press(self.page, *map(str, values))

    def middle_score(self):
        press(self.page, "5", "0")

    def next(self):
        press(self.page, "Enter")


def document_rater(protocol, systems=("alpha",), texts=TEXTS):
    corpus = make_corpus(3, systems=systems, document_length=3)
    campaign = make_campaign(corpus, protocol=protocol, by_document=True, raters=1)
    for number, text in enumerate(texts, 1):
        campaign.items.filter(sentence_key=f"s{number}").update(translation=text)
    return campaign.raters.get()


@pytest.fixture
def hands(new_page):
    """`hands(rater)` gives a mouse, a keyboard and a finger in turn, each on the rater's next sentence."""

    def in_turn(rater):
        page = start(new_page(), rater)
        yield Mouse(page)
        yield Keyboard(page)
        expect_status(page)
        yield Finger(start(new_page(phone=True), rater))

    return in_turn


@pytest.mark.parametrize("protocol", ["esa", "mqm"])
def test_marking_errors_in_a_document(hands, network, check_axe, protocol):
    rater = document_rater(protocol)
    category = "Fluency/Grammar" if protocol == "mqm" else ""
    stretches = [("ලංකාව", "👩‍👩‍👧"), ("昨日", "家"), ("لا", "يعمل")]
    for number, hand in enumerate(hands(rater)):
        page = hand.page
        expect_heading(page, f"Sentence {number + 1} of 3")
        if number == 2:
            network.cut()
        hand.select("translation", *stretches[number])
        if number == 1:
            hand.shorten()
        if number == 2:
            check_axe(page)
        hand.classify("Major", category)
        if protocol == "mqm":
            word = rater.assignments.get(position=number + 1).item.source.split()[1]
            hand.select("source", word, word)
            hand.classify("Minor", "Accuracy/Omission")
        else:
            hand.middle_score()
        if number == 2:
            # Back to the first sentence, for an overlapping error and an omission.
            hand.hit(page.get_by_role("link", name="Sentence 1 of 3"))
            hand.select("translation", "ශ්‍රී", "ලංකාව")
            hand.button("Start one character later")
            hand.button("Start one character earlier")
            hand.classify("Minor", category)
            expect(page.locator("#answer mark.several")).to_have_text("ලංකාව")
            hand.button("Something is missing")
            hand.classify("Minor", category)
            hand.button("Remove Something is missing")
            hand.button("Something is missing")
            hand.classify("Minor", category)
            hand.button("Change Something is missing")
            hand.classify("Major", category)
            hand.next()
            expect_heading(page, "Sentence 3 of 3")
            expect(page.locator(".sentence mark.major").last).to_have_text("昨日、")
            hand.hit(page.get_by_text("Reference", exact=True))
        hand.next()
    expect_status(page, "2 unsaved")
    network.mend(page)
    expect_heading(page, "Thank you")

    answers = answers_of(rater)
    marked = [
        [
            (span.marked("", text), span.severity, span.category)
            for span in answer.spans
            if span.side == "target"
        ]
        for text, answer in zip(TEXTS, answers, strict=True)
    ]
    assert marked == [
        [("ශ්‍රී ලංකාව", "minor", category), ("ලංකාව ලස්සන 👩‍👩‍👧", "major", category), ("", "major", category)],
        [("昨日、", "major", category)],
        [("لا يعمل", "major", category)],
    ]
    if protocol == "mqm":
        assert [answer.spans[0] for answer in answers] == [
            Span("source", 5, 11, "minor", "Accuracy/Omission")
        ] * 3
    else:
        assert [answer.scores for answer in answers] == [{"adequacy": 50}] * 3


@pytest.mark.parametrize("protocol", ["ranking", "scales"])
def test_ranking_and_scoring_a_document(hands, network, check_axe, protocol):
    systems = ("alpha", "beta", "gamma") if protocol == "ranking" else ("alpha",)
    rater = document_rater(protocol, systems, texts=[])
    choices = [(1, 2, 3), (2, 2, 1), (3, 1, 2), (1, 1, 1)]
    if protocol == "scales":
        choices = [each[1:] for each in choices]
    for number, hand in enumerate(hands(rater)):
        page = hand.page
        expect_heading(page, f"Sentence {number + 1} of 3")
        if number == 2:
            network.cut()
            hand.hit(page.get_by_role("link", name="Sentence 1 of 3"))
            if protocol == "ranking":
                hand.hit(page.get_by_label("Highlight differences"))
                expect(page.locator("mark.differs")).to_have_text(["now"] * 3)
            check_axe(page)
            hand.choose(*choices[3])
            hand.next()
        hand.choose(*choices[number])
        hand.next()
    expect_status(page, "2 unsaved")
    network.mend(page)
    expect_heading(page, "Thank you")
    given = [value for answer in answers_of(rater) for value in answer.scores.values() or [answer.rank]]
    assert given == [*choices[3], *choices[1], *choices[2]]


def test_side_by_side_mqm_starts_from_given_spans_and_needs_no_errors_said(new_page):
    corpus = make_corpus(2, document_length=2)
    campaign = make_campaign(corpus, protocol="mqm", side_by_side=True, raters=1)
    rater = campaign.raters.get()
    given = {"side": "target", "start": 0, "end": 6, "severity": "Major", "category": "unheard of"}
    campaign.items.filter(assignments__position=2).update(initial_spans=[given])
    hand = Mouse(page := start(new_page(), rater))
    expect_heading(page, "Items 1–2 of 4")
    page.get_by_text("Neighbouring sentences").click()
    expect(page.locator("#neighbours .sentence")).to_have_count(2)
    hand.next()
    expect(page.locator("#missing")).to_have_text("Translation A: Mark the errors, or choose “No errors”.")
    press(page, "0", "Enter")
    expect(page.locator("#missing")).to_have_text("Translation B: Choose a category for each error.")
    hand.button("Change “Mother”")
    hand.classify("Major", "Other")
    hand.next()
    expect_status(page)
    assert [answer.spans for answer in answers_of(rater)] == [(), (Span("target", 0, 6, "major", "Other"),)]
