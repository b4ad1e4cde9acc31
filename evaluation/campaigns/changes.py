"""People and systems come and go while a campaign runs. No answer is ever moved or deleted."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import NamedTuple

from evaluation.campaigns import replanning
from evaluation.campaigns.design import check_rater_count, check_rater_names, unnamed_raters
from evaluation.campaigns.late_systems import enter_system
from evaluation.campaigns.plan import Plan, RaterList, load_plan, real_items
from evaluation.campaigns.roster import Roster
from evaluation.campaigns.storage import PlanOutdated, store_change
from evaluation.models import Campaign, Rater
from translation.common.errors import UserError
from translation.common.progress import Progress

MAX_ATTEMPTS = 5


@dataclass(frozen=True)
class Change:
    """Plain values only, so that it can wait in the database. Raters are given by id."""

    roster: Roster = field(default_factory=Roster)  # named newcomers
    places: int = 0
    drop: Sequence[int] = ()
    reassign: bool = True  # otherwise the dropped raters' open items wait for a newcomer
    only_absent: bool = False  # whoever has answered by then is not dropped
    bring_back: int | None = None
    replace: int | None = None  # by the one newcomer
    exclude: bool = False  # the replaced rater
    system: str = ""
    call_back: bool = True  # those who have finished rate the new system too


class Load(NamedTuple):
    """A rater's real items, before and after."""

    name: str
    before: int
    after: int
    called_back: bool

    @property
    def difference(self) -> str:
        return f"{self.after - self.before:+,}".replace("-", "\N{MINUS SIGN}")


class Effect(NamedTuple):
    loads: list[Load]  # only those that change
    unchanged: int  # how many other raters there are
    moved: int  # items that reach a rater who did not have them
    unassigned: int


def add_raters(campaign: Campaign, names: Sequence[str] = (), places: int = 0) -> int:
    """Add named raters and free places, and return how many open items they took over."""
    return apply_change(campaign, Change(Roster(names), places)).moved


def drop_raters(campaign: Campaign, raters: Sequence[Rater]) -> int:
    """Move these raters' open items to those who are still at work, and return how many items moved."""
    return apply_change(campaign, Change(drop=[rater.pk for rater in raters])).moved if raters else 0


def bring_back(rater: Rater) -> int:
    """Give a dropped rater a share of the open items again, and return how many items moved."""
    return apply_change(rater.campaign, Change(bring_back=rater.pk)).moved


def replace_rater(rater: Rater, name: str = "", exclude: bool = False) -> Rater:
    """Give the rater's whole batch to a new person, or to a free place. Nobody else's work changes."""
    roster = Roster([name] if name else [])
    apply_change(rater.campaign, Change(roster, int(not name), replace=rater.pk, exclude=exclude))
    return Rater.objects.get(replaces=rater)


def add_system(campaign: Campaign, system: str) -> int:
    """The raters of each sentence rate this system's output too. Return how many items they got."""
    return apply_change(campaign, Change(system=system)).moved


def preview_change(campaign: Campaign, change: Change, progress: Progress | None = None) -> Effect:
    return _effect(_changed_plan(campaign, change, progress))


def apply_change(
    campaign: Campaign,
    change: Change,
    progress: Progress | None = None,
    also: Callable[[Effect], None] | None = None,
) -> Effect:
    """Raters go on answering meanwhile. `also` runs in the transaction that makes the change."""
    for _ in range(MAX_ATTEMPTS):
        plan = _changed_plan(campaign, change, progress)
        effect = _effect(plan)
        try:
            _store(plan, change, partial(also, effect) if also else None)
        except PlanOutdated:
            continue
        campaign.refresh_from_db()
        return effect
    raise UserError("The campaign kept changing while this was planned, so nothing was done. Try again.")


def newcomers(campaign: Campaign, change: Change) -> list[Rater]:
    """The named raters and free places that would be added, checked but not saved."""
    names = change.roster.names
    if not (names or change.places > 0 or change.drop or change.bring_back or change.system):
        raise UserError("Give at least one name, or a number of free places.")
    taken = list(campaign.raters.values_list("name", flat=True))
    check_rater_count(len(taken) + len(names) + change.places)
    check_rater_names(names, taken)
    free = [Rater(name=name, free=True) for name in unnamed_raters(change.places, [*taken, *names])]
    return change.roster.raters() + free


def _changed_plan(campaign: Campaign, change: Change, progress: Progress | None) -> Plan:
    plan = load_plan(campaign)
    by_id = {own.rater.pk: own for own in plan.lists}
    new = [RaterList(rater) for rater in newcomers(campaign, change)]
    plan.lists += new
    if change.replace:
        _replace(plan, by_id[change.replace], new)
    elif change.system:
        _add_system(plan, change, progress)
    elif change.bring_back:
        _bring_back(plan, by_id[change.bring_back])
    elif new:
        replanning.share_out_again(plan, newcomers=new)
    else:
        _drop(plan, [by_id[pk] for pk in change.drop], change)
    return plan


def _drop(plan: Plan, chosen: Sequence[RaterList], change: Change) -> None:
    leaving = [own for own in chosen if not own.rater.dropped and not own.was_finished]
    if change.only_absent:
        leaving = [own for own in leaving if not own.rater.answered]
    if leaving and change.reassign:
        replanning.share_out_again(plan, leaving=leaving)
    for own in leaving:
        replanning.withdraw_open(own)
        own.rater.dropped = True


def _bring_back(plan: Plan, own: RaterList) -> None:
    if own.replaced:
        raise UserError(f"{own.rater} was replaced, and their batch is now someone else's.")
    if own.rater.excluded:
        raise UserError(f"{own.rater} is excluded, so new answers would not count. Include them first.")
    if own.rater.dropped:
        own.rater.dropped = False
        replanning.share_out_again(plan, newcomers=[own])


def _replace(plan: Plan, old: RaterList, new: Sequence[RaterList]) -> None:
    if old.replaced:
        raise UserError(f"{old.rater} has been replaced already.")
    if len(new) != 1:
        raise UserError("One person takes a rater's place. Give one name, or none for a free place.")
    replanning.hand_over(plan, old, new[0])
    if not real_items(new[0].order):
        raise UserError(f"{old.rater} has no batch to hand over. Add a rater instead.")
    if not old.was_finished:
        old.rater.dropped = True


def _add_system(plan: Plan, change: Change, progress: Progress | None) -> None:
    takers = [
        own for own in plan.lists if replanning.takes_work(own) and (change.call_back or not own.was_finished)
    ]
    screens = enter_system(plan, change.system, progress)
    if len(takers) < plan.campaign.per_item:
        raise UserError(
            f"Each item goes to {plan.campaign.per_item} different raters, and only {len(takers)} could "
            f'rate "{change.system}". Add raters first, or ask those who have finished.'
        )
    replanning.share_out_new(plan, screens, takers)


def _effect(plan: Plan) -> Effect:
    loads, moved = [], 0
    for own in plan.lists:
        before, after = real_items(own.before), real_items(own.order)
        moved += len(set(after) - set(before))
        if len(before) != len(after) or own.rater.pk is None:
            loads.append(Load(own.rater.name, len(before), len(after), own.was_finished and own.gains_work))
    return Effect(loads, len(plan.lists) - len(loads), moved, plan.unassigned())


def _store(plan: Plan, change: Change, also: Callable[[], None] | None) -> None:
    campaign = plan.campaign
    known = [own.rater for own in plan.lists if own.rater.pk]
    new = [own.rater for own in plan.lists if own.rater.pk is None]

    def finish() -> None:
        others = campaign.raters.exclude(pk__in=[rater.pk for rater in new])
        check_rater_names(change.roster.names, others.values_list("name", flat=True))
        if columns := [name for name in change.roster.columns if name not in campaign.roster_columns]:
            campaign.roster_columns += columns
            campaign.save(update_fields=["roster_columns"])
        dropped = [rater.pk for rater in known if rater.dropped]
        campaign.raters.filter(pk__in=dropped, dropped=False).update(dropped=True)
        campaign.raters.filter(pk=change.bring_back or 0).update(dropped=False)
        if change.replace:
            Rater.objects.filter(pk=new[0].pk).update(replaces=change.replace)
        if change.replace and change.exclude:
            campaign.raters.filter(pk=change.replace).update(excluded=True)
        if also:
            also()

    store_change(plan, finish)
