"""A change waits, with its effect on everybody's load, until the instructor confirms it."""

from dataclasses import asdict
from datetime import timedelta

from django.utils import timezone

from evaluation.campaigns.changes import Change, Effect, Load, apply_change, newcomers, preview_change
from evaluation.campaigns.late_systems import newest_run
from evaluation.campaigns.roster import Roster
from evaluation.models import Campaign, ProposedChange
from translation.common.errors import UserError
from translation.common.progress import Progress

KEPT_FOR = timedelta(days=1)
MAX_IN_A_REQUEST = 5000  # assignments


class AlreadyApplied(Exception):
    pass


def propose(campaign: Campaign, change: Change) -> ProposedChange:
    """What can be refused at once is, while the form still holds what was typed."""
    newcomers(campaign, change)
    if change.system:
        newest_run(campaign, change.system)
    ProposedChange.objects.filter(created__lt=timezone.now() - KEPT_FOR).delete()
    return ProposedChange.objects.create(campaign=campaign, change=asdict(change))


def stored_proposal(pk: int) -> ProposedChange:
    if found := ProposedChange.objects.select_related("campaign").filter(pk=pk).first():
        return found
    raise UserError("That change is no longer waiting. Ask for it again.")


def change_of(proposal: ProposedChange) -> Change:
    return Change(**proposal.change | {"roster": Roster(*proposal.change["roster"])})


def effect_of(proposal: ProposedChange) -> Effect | None:
    if proposal.effect is None:
        return None
    loads, *rest = proposal.effect
    return Effect([Load(*load) for load in loads], *rest)


def is_slow(proposal: ProposedChange) -> bool:
    """Whether it is work for the background: a large plan, or a corpus to translate."""
    campaign, system = proposal.campaign, change_of(proposal).system
    if system and not ((run := newest_run(campaign, system)) and run.uploaded):
        return True
    return sum(campaign.raters.values_list("total", flat=True)) > MAX_IN_A_REQUEST


def is_outdated(proposal: ProposedChange) -> bool:
    """Whether another change came after its effect was worked out."""
    return proposal.effect is None or proposal.plan_version != proposal.campaign.plan_version


def work_out(proposal: ProposedChange, progress: Progress | None = None) -> None:
    version = proposal.campaign.plan_version
    effect = preview_change(proposal.campaign, change_of(proposal), progress)
    ProposedChange.objects.filter(pk=proposal.pk, applied=False).update(effect=effect, plan_version=version)


def carry_out(proposal: ProposedChange, progress: Progress | None = None) -> None:
    """Once, however often it is asked for."""
    waiting = ProposedChange.objects.filter(pk=proposal.pk, applied=False)

    def cross_off(effect: Effect) -> None:
        if not waiting.update(applied=True, effect=effect):
            raise AlreadyApplied

    try:
        if waiting.exists():
            apply_change(proposal.campaign, change_of(proposal), progress, cross_off)
    except (AlreadyApplied, UserError):
        if waiting.exists():
            raise
