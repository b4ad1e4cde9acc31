from collections import Counter
from io import StringIO

import pytest
from django.core.management import CommandError, call_command

from evaluation.campaigns import Design, creation
from evaluation.campaigns.estimate import estimate_work
from evaluation.campaigns.tests.campaign_data import make_campaign, make_corpus, upload
from evaluation.models import Assignment, Campaign, Item
from translation.corpus.models import Reference

pytestmark = pytest.mark.django_db


def run(*arguments):
    output = StringIO()
    call_command("create_campaign", *arguments, stdout=output, stderr=StringIO())
    return output.getvalue().splitlines()


def orders(campaign):
    fields = ("item__sentence_key", "item__translation")
    return [list(r.assignments.order_by("position").values_list(*fields)) for r in campaign.raters.all()]


def test_the_command_prints_one_link_for_each_rater(client):
    make_corpus()
    lines = run("Week 1", "--corpus", "class", "--system", "alpha", "--system", "beta", "--raters", "4")
    assert [line.split("\t")[0] for line in lines] == ["Rater 1", "Rater 2", "Rater 3", "Rater 4"]
    assert all(client.get(line.split("\t")[1]).status_code == 200 for line in lines)
    assert [rater.total for rater in Campaign.objects.get().raters.all()] == [6, 6, 6, 6]


def test_the_command_reads_a_class_list(tmp_path):
    make_corpus()
    (tmp_path / "class.txt").write_text("Row A\tDesk 1\n\n  Row B \n", encoding="utf-16")
    lines = run("Week 1", "--corpus", "class", "--names", str(tmp_path / "class.txt"))
    assert [line.split("\t")[0] for line in lines] == ["Row A Desk 1", "Row B"]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--corpus", "other"], 'no corpus "other"'),
        (["--system", "gamma"], 'no system "gamma"'),
        (["--raters", "2", "--per-item", "3"], "3 different raters, but the campaign has only 2"),
        (["--raters", "0"], "at least one rater"),
        (["--raters", "5000"], "can have 2,000 raters"),
        (["--per-item", "0"], "at least one rater"),
        (["--scale", "5-1"], "does not rise"),
        (["--scale", "five"], "not a scale"),
        (["--sample", "0"], "at least one sentence"),
        (["--split", "dev"], 'dev split of "class" has no sentences'),
        (["--controls", "80"], "from 0 to 50"),
        (["--by-document"], "has no documents"),
        (["--protocol", "ranking", "--system", "alpha"], "at least two systems"),
        (["--protocol", "mqm", "--scale", "1-7"], "takes no scale"),
        (["--protocol", "esa", "--fluency-first"], "only on scales"),
        (["--seed", "-1"], "seed must lie"),
        (["--hide-source", "--hide-references"], "could not judge adequacy"),
    ],
)
def test_a_mistake_is_named_and_nothing_is_stored(arguments, cause):
    make_corpus()
    with pytest.raises(CommandError, match=cause):
        run("Week 1", "--corpus", "class", *arguments)
    assert not Campaign.objects.exists()


def test_a_name_is_used_once():
    make_campaign()
    with pytest.raises(CommandError, match="already a campaign"):
        run("Week 1", "--corpus", "class")


def test_a_failure_at_the_last_step_leaves_nothing(monkeypatch):
    def full_disk(*arguments):
        raise OSError

    monkeypatch.setattr(creation, "publish", full_disk)
    with pytest.raises(OSError):
        make_campaign()
    assert not Campaign.with_drafts.exists() and not Item.objects.exists()


def test_items_freeze_what_raters_see():
    campaign = make_campaign()
    Reference.objects.update(text="edited")
    item = campaign.items.get(sentence_key="s1", entries__name="beta")
    assert (item.source, item.translation) == ("amma pothak gaththa", "Mother bought a book now.")
    assert item.references == ["Mother bought a book.", "Mother bought a book that day."]


def test_identical_outputs_merge_into_an_item_for_each_system():
    corpus = make_corpus(2, systems=["alpha"])
    upload(corpus, "beta", ["Mother bought a book.", "Something else."])
    campaign = make_campaign(corpus, merge_identical=True)
    found = sorted((i.sentence_key, *i.entries.values_list("name", flat=True)) for i in campaign.items.all())
    assert found == [("s1", "alpha", "beta"), ("s2", "alpha"), ("s2", "beta")]


def test_a_missing_output_is_empty_and_a_sentence_that_no_system_has_is_left_out():
    corpus = make_corpus(3, systems=[])
    upload(corpus, "alpha", ["One.", "Two."])
    upload(corpus, "beta", ["Uno."])
    assert sorted(make_campaign(corpus).items.values_list("translation", flat=True)) == [
        "",
        "One.",
        "Two.",
        "Uno.",
    ]


def test_the_seed_decides_the_sample_and_the_order():
    corpus = make_corpus(40)
    first, same, other = (
        make_campaign(corpus, name=name, sample=10, seed=seed, control_rate=20)
        for name, seed in [("a", 7), ("b", 7), ("c", 8)]
    )
    assert first.items.values("sentence").distinct().count() == 10
    assert orders(first) == orders(same) != orders(other)


def test_ids_follow_the_raters_order_and_say_nothing_of_system_or_kind():
    campaign = make_campaign(make_corpus(60), control_rate=20)
    for rater in campaign.raters.all():
        rows = list(rater.assignments.order_by("pk").values_list("position", "item__entries", "item__kind"))
        assert [position for position, _, _ in rows] == list(range(1, rater.total + 1))
        for half in (rows[: len(rows) // 2], rows[len(rows) // 2 :]):
            assert min(Counter(entry for _, entry, _ in half).values()) > len(half) / 4
            assert any(kind != "SYSTEM" for _, _, kind in half)


@pytest.mark.parametrize("options", [{}, {"control_rate": 25}, {"sample": 7, "merge_identical": True}])
def test_the_estimate_is_the_work_that_raters_get(options):
    corpus = make_corpus(20)
    upload(corpus, "gamma", corpus.runs.first().outputs.values_list("text", flat=True))
    estimate = estimate_work(corpus, Design(raters=7, per_item=3, seed=1, **options))
    campaign = make_campaign(corpus, raters=7, per_item=3, **options)
    totals = [rater.total for rater in campaign.raters.all()]
    assert (estimate.fewest, estimate.most) == (min(totals), max(totals))
    assert Assignment.objects.filter(item__kind="SYSTEM").count() == estimate.assignments
