"""The planning rules, over many sizes of plan."""

from collections import Counter
from itertools import combinations, pairwise
from random import Random

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from evaluation.planning import ColumnOrder, Screen, keep_apart, plan_assignments, replan_assignments
from translation.common.errors import UserError

seeded = settings(derandomize=True, deadline=None, max_examples=40, database=None)
seeds = st.integers(0, 10**6)


@st.composite
def sizes(draw):
    sentences, systems, raters = draw(st.integers(1, 30)), draw(st.integers(1, 5)), draw(st.integers(1, 12))
    return grid(sentences, systems), raters, draw(st.integers(1, min(raters, 4)))


def grid(sentences, systems):
    return [Screen(str(sentence), (system,)) for sentence in range(sentences) for system in range(systems)]


def spread(counts):
    return max(counts, default=0) - min(counts, default=0)


def assignments(plan):
    return [(item, rater) for rater, items in enumerate(plan) for item in items]


def assert_covered(screens, plan, per_item):
    assert all(len(set(items)) == len(items) for items in plan)
    assert Counter(item for item, _ in assignments(plan)) == dict.fromkeys(range(len(screens)), per_item)


def assert_even(screens, plan, systems_within, overlaps_within):
    assert spread([len(items) for items in plan]) <= 1
    systems = {screen.systems for screen in screens}
    for items in plan:
        seen = Counter(screens[item].systems for item in items)
        assert spread([seen[system] for system in systems]) <= systems_within
    assert spread([len({*one} & {*other}) for one, other in combinations(plan, 2)]) <= overlaps_within


@seeded
@given(sizes(), seeds)
def test_a_new_plan_holds_every_rule(size, seed):
    screens, raters, per_item = size
    plan = plan_assignments(screens, raters, per_item, seed)
    assert_covered(screens, plan, per_item)
    assert_even(screens, plan, systems_within=2, overlaps_within=3)


@seeded
@given(sizes(), st.integers(0, 4), st.integers(0, 3), seeds)
def test_the_rules_hold_after_adding_and_dropping_raters(size, added, dropped, seed):
    screens, raters, per_item = size
    assume(dropped <= raters and raters + added - dropped >= per_item)
    before = dict.fromkeys(assignments(plan_assignments(screens, raters, per_item, seed)), 4)
    plan = replan_assignments(screens, set(), before, raters + added, range(dropped), seed)
    assert_covered(screens, plan, per_item)
    assert not any(plan[:dropped])
    assert_even(screens, plan[dropped:], systems_within=3, overlaps_within=4)


@seeded
@given(sizes(), st.integers(0, 4), seeds)
def test_answers_stay_and_no_open_item_could_even_the_loads_further(size, added, seed):
    screens, raters, per_item = size
    assume(raters + added > per_item)
    random = Random(seed)
    first = plan_assignments(screens, raters, per_item, seed)
    answered = set(assignments([random.sample(items, random.randint(0, len(items))) for items in first]))
    waiting = {assignment: 4 for assignment in assignments(first) if assignment not in answered}
    plan = replan_assignments(screens, answered, waiting, raters + added, {0}, seed)
    assert_covered(screens, plan, per_item)
    assert answered <= set(assignments(plan))
    for item, rater in set(assignments(plan)) - answered:
        assert rater != 0
        assert all(len(other) >= len(plan[rater]) - 1 for other in plan[1:] if item not in other)


@pytest.mark.parametrize(("sentences", "systems", "raters"), [(4, 2, 18), (6, 4, 16), (3, 5, 13), (4, 4, 13)])
def test_no_sentence_crowds_a_short_list(sentences, systems, raters):
    screens = grid(sentences, systems)
    for items in plan_assignments(screens, raters, 4, seed=1):
        assert 2 * max(Counter(screens[item].source for item in items).values()) <= len(items) + 1


def test_a_new_rater_takes_a_share_and_little_else_moves():
    screens = grid(50, 4)
    before = assignments(plan_assignments(screens, 9, 2, seed=1))
    after = replan_assignments(screens, set(), dict.fromkeys(before, 4), 10, (), seed=1)
    assert len(after[9]) == 40
    assert len(set(assignments(after)) - set(before)) <= 48


def test_a_large_plan_is_even_though_few_raters_are_compared_for_each_assignment():
    screens = grid(1000, 5)
    plan = plan_assignments(screens, 120, 3, seed=1)
    assert_covered(screens, plan, 3)
    assert_even(screens, plan, systems_within=2, overlaps_within=4)


@seeded
@given(st.integers(1, 30), st.integers(2, 9), seeds)
def test_a_paired_plan_splits_a_pair_only_to_even_the_loads(sentences, raters, seed):
    screens = grid(sentences, 2)
    plan = plan_assignments(screens, raters, 2, seed, paired=True)
    assert_covered(screens, plan, 2)
    assert spread([len(items) for items in plan]) <= 1
    halves = sum(n == 1 for items in plan for n in Counter(screens[item].source for item in items).values())
    assert halves <= raters


def test_an_impossible_plan_says_why():
    with pytest.raises(UserError, match="4 different raters, but the campaign has only 3"):
        plan_assignments(grid(2, 2), 3, 4, seed=1)


def test_a_screen_that_nobody_can_take_waits_for_a_newcomer():
    screens = grid(6, 1)
    done = {(0, 1), (1, 1)}
    plan = replan_assignments(screens, done, {(2, 0): 4}, 2, {0}, seed=1, unchanged={1})
    assert plan == [[], [0, 1]]
    plan = replan_assignments(screens, done, {}, 3, {0}, 1, unchanged={1}, vacant=[2, 3, 4, 5], newcomers=[2])
    assert [len(own) for own in plan] == [0, 2, 2]


def test_in_rounds_a_half_done_list_holds_whole_sentences():
    sources = [screen.source for screen in grid(100, 4)]
    order = [sources[place] for place in keep_apart(sources, Random(1), in_rounds=True)]
    assert set(Counter(order[:200]).values()) == {4}


def test_each_system_stands_in_each_column_about_equally_often_and_not_by_turns():
    columns = ColumnOrder(Random(1))
    orders = [columns.choose(rater, "abc") for rater in range(4) for _ in range(30)]
    for rater in range(4):
        own = orders[30 * rater : 30 * rater + 30]
        assert spread(Counter(place for order in own for place in enumerate(order)).values()) <= 4
    assert any(one[0] == other[0] for one, other in pairwise(orders))


@settings(seeded, max_examples=300)
@given(st.lists(st.sampled_from("aaabbcdef"), max_size=30), st.sampled_from([None, "a"]), seeds)
def test_a_sentence_never_comes_twice_running_where_that_can_be_avoided(sentences, after, seed):
    order = keep_apart(sentences, Random(seed), after)
    assert sorted(order) == list(range(len(sentences)))
    if all(2 * n <= len(sentences) + (name != after) for name, n in Counter(sentences).items()):
        assert all(one != other for one, other in pairwise([after, *(sentences[place] for place in order)]))


def test_the_outputs_of_a_sentence_are_far_apart_and_in_no_fixed_order():
    screens = grid(20, 3)
    order = [screens[place] for place in keep_apart([screen.source for screen in screens], Random(1))]
    assert all(len({screen.source for screen in order[start : start + 20]}) == 20 for start in range(40))
    assert len({screen.systems for screen in order[:20]}) == 3
