from collections import Counter
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from evaluation.campaigns.quality import rater_quality
from evaluation.campaigns.tests.campaign_data import make_campaign, make_corpus
from evaluation.models import Assignment, Judgment, Score
from evaluation.planning import degrade

OTHER_TEXTS = ["The bus leaves at nine.", "We ate rice with Amma yesterday."]


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize("text", ["Yes.", "Come here!", "I am hungry.", '"Where, then, is your new book?"'])
def test_a_degraded_copy_keeps_length_capital_and_punctuation(text, seed):
    worse = degrade(text, OTHER_TEXTS, Random(seed))
    changed = sum(old != new for old, new in zip(text.split(), worse.split(), strict=True))
    assert changed >= min(2, len(text.split()))
    assert worse.lstrip('"')[0].isupper()
    assert [mark for mark in worse if not mark.isalpha()] == [mark for mark in text if not mark.isalpha()]


def test_text_without_spaces_is_degraded_by_characters():
    worse = degrade("我今天很饿。", ["他们明天去学校。"], Random(1))
    assert len(worse) == 6 and worse != "我今天很饿。" and worse.endswith("。")


@settings(derandomize=True, database=None)
@given(st.text(max_size=30), st.lists(st.text(max_size=20), max_size=3))
def test_a_degraded_copy_is_never_its_original(text, donors):
    assert degrade(text, donors, Random(1)) != text


def test_each_control_goes_to_a_rater_of_its_original_at_the_set_rate(db):
    campaign = make_campaign(make_corpus(30), control_rate=20)
    for rater in campaign.raters.all():
        items = [a.item for a in rater.assignments.order_by("position").select_related("item__original")]
        assert Counter(item.kind for item in items) == {"SYSTEM": 40, "BAD_REF": 4, "REPEAT": 2, "REF": 2}
        for control in (item for item in items if item.original):
            original = control.original
            distance = items.index(control) - items.index(original)
            assert (distance if control.kind == "REPEAT" else abs(distance)) > 5
            assert (control.source, control.references) == (original.source, original.references)
            assert list(control.entries.all()) == list(original.entries.all())
            assert (control.translation == original.translation) == (control.kind == "REPEAT")


def test_a_reference_never_stands_beside_itself_nor_beside_a_shorter_list(db):
    campaign = make_campaign(make_corpus(30), control_rate=20)
    assert {len(references) for references in campaign.items.values_list("references", flat=True)} == {1}
    controls = campaign.items.filter(kind="REF")
    assert controls
    assert all(c.translation.endswith("that day.") and c.translation not in c.references for c in controls)


@pytest.mark.parametrize("shown", [True, False])
def test_an_only_reference_is_a_control_only_where_references_are_hidden(db, shown):
    campaign = make_campaign(make_corpus(30, references=1), control_rate=20, show_references=shown)
    assert campaign.items.filter(kind="REF").exists() is not shown
    assert {rater.total for rater in campaign.raters.all()} == {48}


@pytest.mark.parametrize("per_item", [1, 3])
def test_the_checks_tell_random_raters_from_careful_ones(db, per_item):
    """Both kinds take their time, so only their scores can tell them apart."""
    corpus = make_corpus(1000 // per_item)
    campaign = make_campaign(corpus, raters=25, per_item=per_item, control_rate=25)
    raters = list(campaign.raters.all())
    assert {rater.total for rater in raters} <= {99, 100}
    careless = {rater.pk for rater in raters[::3]}
    simulate(campaign, careless, Random(per_item))
    flagged = {pk for pk, quality in rater_quality(campaign).items() if quality.failed}
    assert len(flagged & careless) >= 7, len(careless)
    assert len(flagged - careless) <= 1


def simulate(campaign, careless, random):
    worth = {pk: random.uniform(1.5, 5) for pk in campaign.items.order_by("pk").values_list("pk", flat=True)}
    harshness = {rater.pk: random.gauss(0, 0.4) for rater in campaign.raters.all()}
    assignments = Assignment.objects.select_related("item").order_by("pk")
    judgments = Judgment.objects.bulk_create(Judgment(assignment=each, seconds=9) for each in assignments)

    def score(assignment):
        if assignment.rater_id in careless:
            return random.randint(1, 5)
        item = assignment.item
        base = worth[item.original_id or item.pk]
        true = {"BAD_REF": base - 1.5, "REF": 4.8}.get(item.kind, base)
        return min(5, max(1, round(true + harshness[assignment.rater_id] + random.gauss(0, 0.6))))

    criteria = list(campaign.criteria.all())
    Score.objects.bulk_create(
        Score(judgment=judgment, criterion=criterion, value=score(judgment.assignment))
        for judgment in judgments
        for criterion in criteria
    )
