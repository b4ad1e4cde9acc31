"""A seeded property test: a span marks the same characters in the browser, the database and each export.

`SINMT_TEST_SEEDS` raises the number of texts, by ten for each.
"""

import csv
import io
import json
import os
import re
from html import unescape
from random import Random

from playwright.sync_api import expect

from evaluation.campaigns.tests.campaign_data import make_campaign, make_corpus, upload
from evaluation.files.exports import campaign_sheet
from evaluation.files.tests.sheets import saved
from evaluation.questions.drawing import draw_spans
from evaluation.rating.tests.rating_data import answers_of, expect_status, start

TEXTS = 10 * int(os.environ.get("SINMT_TEST_SEEDS", "4"))
# Each is one character to a reader, and stays one beside any of the others.
CHARACTERS = [
    *[
        "ශ්\u200dරී",
        "ක්\u200dෂ",
        "ද\u200d්ධ",
        "කෝ",
        "ලං",
        "ර්\u200dම",
        "कि",
        "น้ำ",
        "私",
        "𠮷",
        "\u1112\u1161\u11ab",
    ],
    *["👩\u200d👩\u200d👧", "👍🏽", "🇱🇰", "1\ufe0f\u20e3", "😀", "e\u0301\u0323", "لَ", "ا", "שׁ", "𝔸"],
    *["a", "Z", "'", '"', "<", ">", "&", "\\", ",", ".", "=", " ", " ", "\u00a0"],
]
# Drags over UTF-16 units, so it may well begin or end inside a character. Gives back what is drawn.
MARK = """(stretches) => stretches.map(([start, end]) => {
    const paragraph = document.querySelector(".translation .markable");
    const place = (unit) => {
        for (const piece of paragraph.children) {
            if (unit <= piece.textContent.length) return [piece.firstChild, unit];
            unit -= piece.textContent.length;
        }
    };
    paragraph.dispatchEvent(new MouseEvent("mousedown", { bubbles: true }));
    getSelection().setBaseAndExtent(...place(start), ...place(end));
    paragraph.dispatchEvent(new MouseEvent("mouseup", { bubbles: true }));
    document.querySelector("[data-severity=major]").click();
    const drawn = [...paragraph.querySelectorAll("mark")].map((piece) => piece.textContent).join("");
    Object.assign(document.querySelector("[type=number]"), { value: 50 }).form.requestSubmit();
    return drawn;
})"""


def units(text):
    return len(text.encode("utf-16-le")) // 2


def widened(characters, start, end):
    """The characters that the units from `start` to `end` touch."""
    edges = [units("".join(characters[:count])) for count in range(len(characters) + 1)]
    return "".join(each for at, each in enumerate(characters) if edges[at] < end and start < edges[at + 1])


def exported(campaign, layout, format="csv"):
    text = saved(campaign_sheet(campaign, layout), format).decode("utf-8-sig")
    if format == "tsv":
        return [line.split("\t") for line in re.split("\r?\n", text) if line]
    return list(csv.reader(io.StringIO(text)))


def test_a_span_marks_the_same_characters_everywhere(new_page):
    random = Random(1)
    texts = [["x", *random.choices(CHARACTERS, k=random.randint(1, 12)), "x"] for _ in range(TEXTS)]
    corpus = make_corpus(TEXTS, systems=())
    upload(corpus, "alpha", map("".join, texts))
    campaign = make_campaign(corpus, protocol="esa", raters=1)
    rater = campaign.raters.get()
    keys = list(rater.assignments.order_by("position").values_list("item__sentence_key", flat=True))
    texts = [texts[int(key[1:]) - 1] for key in keys]
    stretches = [sorted(random.sample(range(units("".join(text)) + 1), 2)) for text in texts]
    expected = [widened(text, *stretch) for text, stretch in zip(texts, stretches, strict=True)]
    texts = dict(zip(keys, map("".join, texts), strict=True))

    page, drawn = start(new_page(), rater), []
    for at in range(0, TEXTS, 10):
        if at:
            expect_status(page)
        drawn += page.evaluate(MARK, stretches[at : at + 10])
    expect(page.locator("h1")).to_have_text("Thank you")
    assert drawn == expected

    spans = [answer.spans for answer in answers_of(rater)]
    for text, (span,), words in zip(texts.values(), spans, expected, strict=True):
        assert span.marked("", text) == words
        assert (
            unescape(re.search("<mark.*?>(.*)</mark>", draw_spans(text, [span], campaign.scheme))[1]) == words
        )

    expected = dict(zip(keys, expected, strict=True))
    for layout, key_column in [("sheet", "ID"), ("long", "id")]:
        header, *rows = exported(campaign, layout)
        cells = [dict(zip(map(str.lower, header), row, strict=True)) for row in rows]
        found = {row[key_column.lower()]: json.loads(row["spans"])[0] for row in cells if row["spans"]}
        assert {key: texts[key][span["start"] : span["end"]] for key, span in found.items()} == expected
    found = {row[2]: json.loads(row[9])[0] for row in exported(campaign, "appraise")}
    assert expected == {
        key: texts[key].encode("utf-16-le")[2 * span["start_i"] : 2 * span["end_i"] + 2].decode("utf-16-le")
        for key, span in found.items()
    }
    assert {
        row[3]: re.search("<v>(.*)</v>", row[6])[1] for row in exported(campaign, "mqm", "tsv")[1:]
    } == expected
