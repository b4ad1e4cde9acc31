"""Spans and ranks, out to a file and back."""

import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from evaluation.campaigns.tests.campaign_data import make_campaign, make_corpus
from evaluation.files.exports import campaign_sheet, rater_sheet
from evaluation.files.imports import import_spans
from evaluation.files.spans import appraise_cell, parse_marks, placed, spans_cell
from evaluation.files.tests.sheets import load, marked, rows_of, saved, saved_rows, tally
from evaluation.models import Assignment, Campaign, Item, Judgment
from evaluation.questions import Answer, Span, Texts, add_answers
from evaluation.reports import campaign_report
from translation.common.errors import UserError
from translation.common.tabular.tests.samples import source
from translation.models import Output

AWKWARD = ['="😅 ශ්\u200dරී, e\u0301" ', " -مرحبا\tx", "犬;'猫'\n𠮷"]


def answer_all(campaign):
    chance, criteria = random.Random(1), list(campaign.criteria.all())

    def span(item):
        side = chance.choice(["target", "source"]) if campaign.protocol == "mqm" else "target"
        start, end = sorted(chance.sample(range(len(Texts(item.source, item.translation).on(side)) + 1), 2))
        edges = (start, end) if chance.random() < 0.9 else (None, None)
        category = chance.choice(campaign.scheme.categories or [""])
        return Span(side if edges[1] else "target", *edges, chance.choice(["minor", "major"]), category)

    def answer(item):
        scores = {each.name: chance.randint(each.lowest, each.highest) for each in criteria}
        if campaign.asks_spans:
            return Answer(scores, spans=[span(item) for _ in range(chance.randrange(3))])
        return Answer(scores, rank=chance.randint(1, 3))

    assignments = Assignment.objects.filter(rater__campaign=campaign).select_related("item").order_by("pk")
    add_answers({each.pk: answer(each.item) for each in assignments}, criteria)
    campaign.raters.recount()


def figures(name):
    report = campaign_report(Campaign.objects.get(name=name))
    return (
        {system: own["human"] for system, own in report["systems"].items()},
        [c for c in report["comparisons"] if c["measure"] in report["systems"]["alpha"]["human"]],
        report["agreement"],
    )


@pytest.mark.parametrize(
    ("protocol", "by_document", "layouts"),
    [
        ("esa", True, "long sheet appraise"),
        ("mqm", True, "long sheet mqm"),
        ("mqm", False, "mqm"),
        ("ranking", False, "long sheet ranking"),
    ],
)
def test_an_export_gives_the_same_report_and_the_same_characters(db, protocol, by_document, layouts):
    corpus = make_corpus(6, systems=("alpha", "beta", "gamma"), document_length=2)
    for output, text in zip(Output.objects.filter(run__system__name="alpha"), AWKWARD, strict=False):
        Output.objects.filter(pk=output.pk).update(text=text)
    Output.objects.filter(sentence__key="s6").update(text="All agree.")
    Output.objects.filter(sentence__key="s5", run__system__name__gt="alpha").update(text="Two agree.")
    campaign = make_campaign(corpus, raters=2, per_item=2, protocol=protocol, by_document=by_document)
    answer_all(campaign)
    for layout in layouts.split():
        content = saved(campaign_sheet(campaign, layout), "tsv" if layout == "mqm" else "csv")
        load(content, layout, corpus=None if layout == "sheet" else corpus)
        assert figures(layout) == figures(campaign.name), layout
        assert marked(layout) == marked(campaign.name), layout
        assert tally(load(content))[:2] == (0, 0), layout


@settings(derandomize=True, max_examples=150, deadline=None)
@given(st.text(min_size=1, max_size=12), st.data())
def test_any_span_keeps_its_characters_in_each_notation(text, data):
    start = data.draw(st.integers(0, len(text) - 1))
    span = Span("target", start, data.draw(st.integers(start + 1, len(text))), "minor")
    texts = Texts("", text)
    for cell in (spans_cell([span], texts), appraise_cell([span], texts)):
        assert [placed(mark, texts, texts) for mark in parse_marks(cell)] == [span]


def test_errors_can_be_typed_on_a_sheet(db):
    rater = make_campaign(make_corpus(2, systems=["alpha"]), raters=1, protocol="esa").raters.get()
    Item.objects.update(translation="the cat on the mat")
    rows = [row | {"Adequacy": 50, "Spans": "none"} for row in rows_of(rater_sheet(rater))]
    rows[0]["Spans"] = "minor: the"
    with pytest.raises(UserError, match="occurs more than once"):
        load(saved_rows(rows))
    rows[0]["Spans"] = "Minor: on [the] mat; major: cat\nmajor: (missing)"
    load(saved_rows(rows, "xlsx"))
    stored = [
        [(s["start"], s["severity"]) for s in spans]
        for spans in Judgment.objects.values_list("spans", flat=True)
    ]
    assert stored == [[(4, "major"), (11, "minor"), (None, "major")], []]


def test_a_half_ranked_screen_stays_open(db):
    rater = make_campaign(make_corpus(2), raters=1, protocol="ranking").raters.get()
    rows = [row | {"Rank": 1} for row in rows_of(rater_sheet(rater))]
    rows[0]["Rank"] = ""
    assert [row["Screen"] for row in rows] == [1, 1, 2, 2]
    assert tally(load(saved_rows(rows))) == (2, 0, 2)


def test_items_can_open_with_imported_spans(db):
    campaign = make_campaign(make_corpus(6), raters=1, protocol="esa", control_rate=50)
    lines = [
        f"{item.sentence_key},{item.entries.get()},major: {item.translation}\n"
        for item in campaign.items.filter(kind="SYSTEM")
    ]
    assert import_spans(campaign, source("id,system,spans\n" + "".join(lines))).added == 12
    for item in campaign.items.filter(kind__in=["SYSTEM", "REPEAT"]):
        assert [(span["start"], span["end"]) for span in item.initial_spans] == [(0, len(item.translation))]
    with pytest.raises(UserError, match="is not a severity"):
        import_spans(campaign, source("id,system,spans\ns1,alpha,awful: (missing)\n"))
