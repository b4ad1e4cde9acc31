"""Plans stay sound while people and systems come and go."""

from collections import Counter, defaultdict
from datetime import timedelta
from itertools import groupby, pairwise
from random import Random

import pytest
from django.utils import timezone

from evaluation.campaigns import (
    add_raters,
    add_system,
    bring_back,
    changes,
    drop_raters,
    replace_rater,
    set_excluded,
    storage,
)
from evaluation.campaigns.changes import Change, apply_change, preview_change
from evaluation.campaigns.practice import add_practice_item
from evaluation.campaigns.progress import campaign_progress
from evaluation.campaigns.tests.campaign_data import make_campaign, make_corpus, mark_answered, upload
from evaluation.models import Assignment, Campaign, Item, Judgment, Rater
from translation.common.errors import UserError

pytestmark = pytest.mark.django_db


def own_list(rater):
    return list(rater.assignments.exclude(position=None).order_by("position").select_related("item"))


def lists(campaign):
    found = defaultdict(list)
    rows = Assignment.objects.filter(rater__campaign=campaign).exclude(position=None).order_by("position")
    for rater, item in rows.values_list("rater", "item"):
        found[rater].append(item)
    return found


def loads(campaign):
    return [rater.total for rater in campaign.raters.all()]


def assert_sound(campaign):
    campaign.refresh_from_db()
    sizes = Counter(campaign.items.exclude(screen=None).values_list("screen", flat=True))
    raters_of = Counter()
    for rater in campaign.raters.filter(replacement=None):
        own = own_list(rater)
        assert [each.position for each in own] == list(range(1, rater.total + 1))
        assert rater.answered == sum(each.done for each in own)
        assert [each.item.kind == "PRACTICE" for each in own].count(True) == rater.practice
        assert all(each.item.kind == "PRACTICE" for each in own[: rater.practice])
        waiting = [each.item for each in own if not each.done]
        assert not (rater.dropped and waiting)
        assert {item.original_id for item in waiting} <= {None, *(each.item_id for each in own)}
        for _, shown in groupby(own, lambda each: each.item.screen or -each.pk):
            shown = list(shown)
            whole = len(shown) == sizes.get(shown[0].item.screen, 1)
            assert whole or all(each.done for each in shown)
            raters_of.update(each.item_id for each in shown if whole and each.item.kind == "SYSTEM")
    outputs = campaign.items.filter(kind="SYSTEM").values_list("pk", flat=True)
    assert max(raters_of.values()) <= campaign.per_item
    assert sum(campaign.per_item - raters_of[item] for item in outputs) == campaign.unassigned
    assert not Campaign.with_drafts.filter(draft=True).exists()


@pytest.mark.parametrize(
    "design",
    [
        {},
        {"paired": False, "control_rate": 20},
        {"protocol": "esa", "by_document": True, "control_rate": 20},
        {"protocol": "ranking", "control_rate": 20},
        {"protocol": "mqm", "by_document": True, "side_by_side": True},
    ],
)
def test_the_rules_hold_while_people_rate_come_and_go(design):
    random = Random(repr(design))
    corpus = make_corpus(40, systems=["alpha", "beta", "gamma"], document_length=3)
    campaign = make_campaign(corpus, raters=5, systems=["alpha", "beta"], **design)
    add_practice_item(campaign, Item(translation="A trial."))
    for step in ("add", "drop", "replace", "system", "back", "add"):
        active = list(campaign.raters.filter(dropped=False))
        for rater in random.sample(active, 2):
            mark_answered(rater, random.randint(1, 6))
        stored = set(Assignment.objects.values_list("pk", "rater", "item", "done"))
        if step == "add":
            add_raters(campaign, places=random.randint(1, 2))
        elif step == "drop":
            drop_raters(campaign, [dropped := random.choice(active)])
        elif step == "replace":
            replace_rater(random.choice(active))
        elif step == "system":
            add_system(campaign, "gamma")
        else:
            bring_back(dropped)
        assert stored <= set(Assignment.objects.values_list("pk", "rater", "item", "done"))
        assert not Judgment.objects.filter(assignment__position=None).exists()
        assert_sound(campaign)
    assert not campaign.unassigned


@pytest.mark.parametrize("paired", [True, False])
def test_a_newcomer_evens_the_loads_and_what_a_browser_holds_next_stays(paired):
    campaign = make_campaign(make_corpus(60), paired=paired)
    rater = campaign.raters.first()
    mark_answered(rater, 3)
    before = own_list(rater)
    assert add_raters(campaign, ["Late"]) >= 60
    assert loads(campaign) == [60] * 4
    after = own_list(rater)
    assert after[:8] == before[:8]
    assert all(one.item.sentence_key != other.item.sentence_key for one, other in pairwise(after))
    assert rater.assignments.filter(withdrawn=True, position=None).count() >= 20


def test_no_work_goes_to_the_finished_or_the_excluded_and_a_newcomer_takes_what_nobody_could():
    campaign = make_campaign(make_corpus(12), raters=4, per_item=1)
    finished, excluded, *absent = campaign.raters.all()
    mark_answered(finished)
    set_excluded(excluded, True)
    assert drop_raters(campaign, absent) == 0
    assert (loads(campaign), campaign.unassigned) == ([6, 6, 0, 0], 12)
    assert campaign_progress(campaign).raters[0].status == "finished"
    add_raters(campaign, places=1)
    assert (loads(campaign), campaign.unassigned) == ([6, 6, 0, 0, 6], 6)
    assert_sound(campaign)


def test_a_full_sheet_finishes_a_rater_who_did_no_practice():
    campaign = make_campaign()
    add_practice_item(campaign, Item(translation="A trial."))
    rater, _, absent = campaign.raters.all()
    rater.assignments.exclude(position=1).update(done=True)
    campaign.raters.recount()
    progress = campaign_progress(campaign).raters[0]
    assert (progress.status, progress.answered, progress.total) == ("finished", 8, 8)
    assert list(campaign.raters.finished()) == [rater]
    drop_raters(campaign, [absent])
    assert loads(campaign)[0] == 9


def test_a_replacement_gets_the_same_batch_and_nobody_elses_work_changes():
    campaign = make_campaign(make_corpus(30), control_rate=20)
    cheat = campaign.raters.first()
    mark_answered(cheat, 10)
    before = lists(campaign)
    new = replace_rater(cheat, "Row D", exclude=True)
    after = lists(campaign)
    batch = before.pop(cheat.pk)
    assert sorted(after.pop(new.pk)) == sorted(batch)
    assert (after.pop(cheat.pk), after) == (batch[:10], before)
    cheat.refresh_from_db()
    assert cheat.excluded and campaign_progress(campaign).raters[0].status == "replaced"
    for again in (replace_rater, bring_back):
        with pytest.raises(UserError, match="replaced"):
            again(cheat)


def test_a_late_system_goes_to_the_raters_of_each_sentence_unless_it_says_the_same():
    corpus = make_corpus(6)
    campaign = make_campaign(corpus, merge_identical=True)
    upload(corpus, "gamma", ["Mother bought a book.", *["Something new."] * 5])
    mark_answered(campaign.raters.first())
    assert add_system(campaign, "gamma") == 10
    for key in (f"s{number}" for number in range(1, 7)):
        rated = Assignment.objects.filter(item__sentence_key=key)
        raters = {
            name: set(rated.filter(item__entries__name=name).values_list("rater"))
            for name in ["alpha", "gamma"]
        }
        assert raters["gamma"] == raters["alpha"]
    assert campaign.items.get(sentence_key="s1", entries__name="gamma").entries.count() == 2
    with pytest.raises(UserError, match="already"):
        add_system(campaign, "gamma")


def test_a_late_system_can_leave_the_finished_alone():
    corpus = make_corpus(6, systems=["alpha", "beta", "gamma"])
    campaign = make_campaign(corpus, systems=["alpha", "beta"])
    for rater in campaign.raters.all():
        mark_answered(rater)
    assert all(load.called_back for load in preview_change(campaign, Change(system="gamma")).loads)
    with pytest.raises(UserError, match="only 0 could"):
        apply_change(campaign, Change(system="gamma", call_back=False))
    apply_change(campaign, Change(system="gamma", call_back=False, places=2))
    assert loads(campaign) == [8, 8, 8, 6, 6]


def meanwhile(monkeypatch, act):
    """Run once, between the planning and the storing."""
    store = changes.store_change

    def late_store(*arguments):
        monkeypatch.setattr(changes, "store_change", store)
        act()
        store(*arguments)

    monkeypatch.setattr(changes, "store_change", late_store)


def test_an_item_answered_while_it_was_being_moved_stays_in_its_raters_list(monkeypatch):
    campaign = make_campaign()
    rater = campaign.raters.first()
    meanwhile(monkeypatch, lambda: mark_answered(rater, 2))
    drop_raters(campaign, [rater])
    rater.refresh_from_db()
    assert [(each.position, each.done) for each in own_list(rater)] == [(1, True), (2, True)]
    assert (rater.total, rater.answered) == (2, 2)


def test_someone_who_finishes_while_a_change_is_planned_stays_finished(monkeypatch):
    campaign = make_campaign(raters=4, per_item=1)
    quick, *_, absent = campaign.raters.all()
    meanwhile(monkeypatch, lambda: mark_answered(quick))
    drop_raters(campaign, [absent])
    assert list(campaign.raters.finished()) == [quick]
    assert_sound(campaign)


def test_two_changes_at_once_both_hold(monkeypatch):
    campaign = make_campaign()
    meanwhile(monkeypatch, lambda: add_raters(campaign, ["Row A"]))
    add_raters(campaign, ["Row B", "Row C"])
    assert loads(campaign) == [4] * 6
    assert_sound(campaign)


def test_a_failure_in_the_last_step_changes_nothing(monkeypatch):
    campaign = make_campaign(make_corpus(6, systems=["alpha", "beta", "gamma"]), systems=["alpha", "beta"])
    before = lists(campaign), Item.objects.count(), Rater.objects.count()

    def full_disk(*arguments):
        raise OSError

    monkeypatch.setattr(storage, "_recount", full_disk)
    for change in (Change(places=2), Change(system="gamma")):
        with pytest.raises(OSError):
            apply_change(campaign, change)
    assert (lists(campaign), Item.objects.count(), Rater.objects.count()) == before
    assert campaign.entries.count() == 2 and Campaign.with_drafts.count() == 1


def test_a_draft_that_a_killed_process_left_is_hidden_and_later_cleared_away():
    left = make_campaign()
    Campaign.objects.update(name="draft", draft=True, created=timezone.now() - timedelta(hours=2))
    assert not Campaign.objects.exists()
    made = make_campaign(left.corpus)
    assert list(Campaign.with_drafts.all()) == [made] and Rater.objects.count() == 3
