"""Who gets which screens: in a new campaign, and in a running one, where as few as will do are moved."""

from collections.abc import Collection, Sequence
from random import Random
from statistics import fmean

from evaluation.campaigns.controls import ControlMaker, control_count, sentence_count
from evaluation.campaigns.ordering import ListWriter
from evaluation.campaigns.plan import Plan, RaterList
from evaluation.campaigns.screens import PlannedScreen
from evaluation.models import Item
from evaluation.planning import Assigned, assign_new_screens, plan_assignments, replan_assignments

IN_THE_BROWSER = 20  # open items that a rater's page holds ahead
NEXT_ITEMS = 5  # of those, the ones that move only if nothing else can
# What it is worth to leave a screen where it is, in the planner's units of unevenness.
STAY = 4
STAY_NEXT = 10_000

Shares = dict[RaterList, list[PlannedScreen]]  # each rater's system outputs


def share_out(plan: Plan) -> None:
    """The first plan."""
    campaign, outputs = plan.campaign, plan.outputs()
    screens = [screen.for_planner() for screen in outputs]
    lists = plan_assignments(
        screens, len(plan.lists), campaign.per_item, campaign.seed, paired=campaign.paired
    )
    _write_lists(
        plan, {own: [outputs[n] for n in share] for own, share in zip(plan.lists, lists, strict=True)}
    )


def share_out_again(
    plan: Plan, newcomers: Collection[RaterList] = (), leaving: Collection[RaterList] = ()
) -> None:
    """Those who have finished, and those who are excluded, neither give nor take."""
    outputs = plan.outputs()
    place_of = {screen: place for place, screen in enumerate(outputs)}
    missing = plan.missing_raters()
    active = {own for own in plan.lists if own in newcomers or (takes_work(own) and not own.was_finished)}
    active -= set(leaving)
    fixed: set[Assigned] = set()
    waiting: dict[Assigned, int] = {}
    parts: set[Assigned] = set()  # of screens: they stay as they are, and nobody gets a screen twice
    for rater, own in enumerate(plan.lists):
        if own.replaced:
            continue
        whole = set(own.whole_screens())
        for screen, worth in _worth_of_staying(own, own in leaving).items():
            if screen not in place_of:
                continue
            assigned = place_of[screen], rater
            if screen in whole and worth is not None:
                waiting[assigned] = worth
                continue
            fixed.add(assigned)
            if screen not in whole and own in newcomers and missing[screen]:
                missing[screen] -= 1  # someone who comes back finishes the document that they began
            elif screen not in whole:
                parts.add(assigned)
    lists = replan_assignments(
        [screen.for_planner() for screen in outputs],
        fixed,
        waiting,
        len(plan.lists),
        {rater for rater, own in enumerate(plan.lists) if own in leaving or own.rater.dropped}
        - _at(plan, active),
        _seed(plan),
        unchanged=set(range(len(plan.lists))) - _at(plan, active),
        vacant=[place_of[screen] for screen in missing.elements()],
        newcomers=sorted(_at(plan, newcomers)),
        paired=plan.campaign.paired,
    )
    for own in leaving:
        withdraw_open(own)
    shares = {
        own: [outputs[place] for place in lists[rater] if (place, rater) not in parts]
        for rater, own in enumerate(plan.lists)
        if own in active
    }
    _write_lists(plan, shares)


def share_out_new(plan: Plan, new: Sequence[PlannedScreen], takers: Collection[RaterList]) -> None:
    """Add screens to the plan. Nothing else moves."""
    outputs = [*plan.outputs(), *new]
    place_of = {screen: place for place, screen in enumerate(outputs)}
    plan.screens += new
    held = [
        (place_of[screen], rater)
        for rater, own in enumerate(plan.lists)
        for screen in own.whole_screens()
        if screen in place_of
    ]
    lists = assign_new_screens(
        [screen.for_planner() for screen in outputs],
        held,
        [place_of[screen] for screen in new],
        len(plan.lists),
        sorted(_at(plan, takers)),
        plan.campaign.per_item,
        _seed(plan),
    )
    first_new = len(outputs) - len(new)
    gaining = (
        (own, share) for own, share in zip(plan.lists, lists, strict=True) if share and share[-1] >= first_new
    )
    _write_lists(plan, {own: [outputs[place] for place in share] for own, share in gaining})


def hand_over(plan: Plan, old: RaterList, new: RaterList) -> None:
    """The same screens, controls too, in an order of the newcomer's own."""
    held = old.whole_screens()
    outputs = {screen for screen in held if screen.kind == Item.Kind.SYSTEM}
    batch = [screen for screen in held if screen in outputs or screen.original in outputs]
    ListWriter(plan, Random(_seed(plan))).rewrite(new, batch)
    withdraw_open(old)
    old.replaced = True


def withdraw_open(own: RaterList) -> None:
    own.order = [item for item in own.order if own.is_done(item)]


def takes_work(own: RaterList) -> bool:
    return not (own.rater.dropped or own.rater.excluded or own.replaced)


def _worth_of_staying(own: RaterList, leaving: bool) -> dict[PlannedScreen, int | None]:
    """None for a screen that cannot move. A document that someone leaves half done is rated again whole."""
    started = own.rater.started_at is not None or own.rater.answered > 0
    worths: dict[PlannedScreen, int | None] = {}
    copied = set()
    ahead = 0
    for screen, items in own.blocks():
        answered = sum(map(own.is_done, items))
        if answered:
            copied.add(screen.original)
            worths[screen] = STAY if leaving and answered < len(items) else None
        elif not started:
            worths[screen] = STAY if ahead else 3 * STAY
        elif ahead < NEXT_ITEMS:
            worths[screen] = STAY_NEXT - ahead
        else:
            worths[screen] = STAY + max(0, IN_THE_BROWSER - ahead)
        ahead += len(items) - answered
    # An answered control is of use only beside the same rater's answer to its original.
    return {screen: None if screen in copied and not leaving else worth for screen, worth in worths.items()}


def _write_lists(plan: Plan, shares: Shares) -> None:
    if not shares:
        return
    random = Random(_seed(plan))
    maker, writer = ControlMaker(plan, random), ListWriter(plan, random)
    wanted = control_count(fmean(map(sentence_count, shares.values())), plan.campaign.control_rate)
    for own, share in shares.items():
        screens = share + _kept_controls(own, share, wanted)
        # Nobody is kept at work for controls alone.
        if not all(own.is_done(item) for screen in share for item in screen.items):
            screens += maker.fill(screens, wanted)
        writer.rewrite(own, screens)


def _kept_controls(own: RaterList, share: Sequence[PlannedScreen], wanted: int) -> list[PlannedScreen]:
    controls = [screen for screen in own.whole_screens() if screen.is_control]
    kept = [screen for screen in controls if any(map(own.is_done, screen.items))]
    room, originals = wanted - sentence_count(kept), set(share)
    for screen in controls:
        if room > 0 and screen.original in originals and not any(map(own.is_done, screen.items)):
            kept.append(screen)
            room -= len(screen.rows)
    return kept


def _at(plan: Plan, lists: Collection[RaterList]) -> set[int]:
    wanted = set(lists)
    return {place for place, own in enumerate(plan.lists) if own in wanted}


def _seed(plan: Plan) -> int:
    """The same for a preview and for the change that follows it."""
    return Random(f"{plan.campaign.seed} {plan.campaign.plan_version}").getrandbits(32)
