"""A campaign with every text and position known, for the tests of rating."""

import json
import re
from html import unescape

from django.test import Client
from django.urls import reverse
from playwright.sync_api import expect

from evaluation.models import Assignment, Campaign, Criterion, Entry, Item, Judgment, Rater
from evaluation.questions import stored_answers

POINTS = {
    "adequacy": ["none of the meaning", "little of it", "much of it", "most of it", "all of it"],
    "fluency": ["incomprehensible", "poor", "acceptable", "good", "flawless"],
}


def make_rater(items=4, practice=0, scale=(1, 5), name="Nimal", **options):
    campaign = Campaign.objects.create(name=f"Class of {name}", **options)
    criteria = Criterion.objects.bulk_create(
        Criterion(
            campaign=campaign,
            name=criterion,
            question=f"How good is its {criterion}?",
            lowest=scale[0],
            highest=scale[1],
            descriptions=descriptions,
            asked_first=criterion == "fluency",
        )
        for criterion, descriptions in POINTS.items()
    )
    entry = Entry.objects.create(campaign=campaign, name="secret-system")
    for number in range(1, items + 1):
        item = Item(
            campaign=campaign,
            sentence_key=f"key-{number}",
            source=f"mama gedara yanawa {number}",
            sinhala=f"මම ගෙදර යනවා {number}",
            translation=f"I go home {number}.",
            references=[f"I am going home {number}."],
        )
        if number <= practice:
            item.kind, item.explanation = Item.Kind.PRACTICE, "The tense is off, but the meaning is there."
            item.expected = {str(criterion.pk): [3, 4] for criterion in criteria}
        item.save()
        item.entries.add(entry)
    return add_rater(campaign, name)


def add_rater(campaign, name):
    rater = Rater.objects.create(campaign=campaign, name=name)
    Assignment.objects.bulk_create(
        Assignment(rater=rater, item=item, position=position)
        for position, item in enumerate(campaign.items.order_by("pk"), 1)
    )
    campaign.raters.recount()
    rater.refresh_from_db()
    return rater


def signed_in(rater, client=None):
    client = client or Client()
    client.post(reverse("rater_link", args=[rater.token]))
    return client


def item_url(rater, position):
    return reverse("rate_item", args=[rater.pk, position])


def fields(rater, position, adequacy=4, fluency=3, **others):
    scores = zip(rater.campaign.criteria.all(), (adequacy, fluency), strict=True)
    return {
        "assignment": rater.assignments.get(position=position).pk,
        **{f"score-{criterion.pk}": score for criterion, score in scores},
        **others,
    }


def post_form(client, rater, position, *scores, **others):
    return client.post(item_url(rater, position), fields(rater, position, *scores, **others))


def send(client, rater, position, *scores, **others):
    """As the page's script does."""
    return client.post(reverse("rate_send", args=[rater.pk]), fields(rater, position, *scores, **others))


def stored(rater):
    """Position to (adequacy, fluency)."""
    judgments = Judgment.objects.filter(assignment__rater=rater)
    return {
        each.assignment.position: tuple(each.scores.order_by("criterion").values_list("value", flat=True))
        for each in judgments
    }


def script_data(response):
    return json.loads(re.search(r'type="application/json">(.*?)</script>', response.text)[1])


def markup(response):
    """The page without the data that its script reads."""
    return re.sub(r"<script.*?</script>", "", response.text)


def start(page, rater):
    page.goto(reverse("rater_link", args=[rater.token]))
    page.get_by_role("button", name=re.compile("Start|Carry on")).click()
    page.wait_for_url(re.compile(r"/rate/\d+/(?!welcome)"))
    return page


def press(page, *keys):
    for key in keys:
        page.keyboard.press(key)


def expect_status(page, text="Saved"):
    expect(page.locator("#saving")).to_have_text(text)


def expect_heading(page, text):
    expect(page.locator("h1")).to_have_text(text)


def answers_of(rater):
    """In the rater's order."""
    judgments = Judgment.objects.filter(assignment__rater=rater).order_by("assignment__position")
    return list(stored_answers(judgments).values())


def seen(client, rater, position):
    """What a fresh form for that item says that it replaces."""
    return unescape(
        re.search(r'name="replaces" value="(.*?)"', client.get(item_url(rater, position)).text)[1]
    )
