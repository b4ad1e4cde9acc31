"""Changing a campaign's settings. Once there are answers, whatever gives a score its meaning is fixed."""

from django.db import transaction

from evaluation.campaigns.estimate import check_shown
from evaluation.campaigns.practice import practice_items
from evaluation.campaigns.raters import lock
from evaluation.models import Campaign, Criterion, Item
from translation.common.errors import UserError

MAX_CRITERIA = 8
FIXED_SETTINGS = ("show_source", "show_references", "fluency_first")
FIXED_IN_CRITERIA = ("name", "lowest", "highest", "asked_first")
OPEN_SETTINGS = ("name", "instructions", "ask_errors", "ask_correction")


def has_answers(campaign: Campaign) -> bool:
    return campaign.raters.filter(assignments__done=True).exists()


def set_state(campaign: Campaign, state: Campaign.State) -> None:
    """Reopening lifts a deadline that has passed, which would otherwise keep the campaign closed."""
    campaign.state = state
    if state == Campaign.State.OPEN and campaign.overdue:
        campaign.deadline = None
    campaign.save(update_fields=["state", "deadline"])


@transaction.atomic
def save_settings(campaign: Campaign) -> None:
    stored = Campaign.objects.select_for_update().get(pk=campaign.pk)
    if any(getattr(campaign, name) != getattr(stored, name) for name in FIXED_SETTINGS):
        _refuse_if_answered(campaign, "What raters are shown")
        with_references = campaign.items.exclude(references=[])
        check_shown(campaign.show_source, campaign.show_references, with_references.exists())
        if not campaign.show_source and campaign.items.filter(kind=Item.Kind.SYSTEM, references=[]).exists():
            raise UserError(
                "Some sentences have no reference, so without the source raters could not judge their "
                "adequacy. A new campaign with the source hidden leaves them out."
            )
        if campaign.show_references and not stored.show_references and _references_would_show(campaign):
            raise UserError(
                "The references must stay hidden: some serve as hidden controls, which would stand out. "
                "Make a new campaign to show them."
            )
    campaign.save(update_fields=[*FIXED_SETTINGS, *OPEN_SETTINGS])


def _references_would_show(campaign: Campaign) -> bool:
    controls = campaign.items.filter(kind=Item.Kind.REF).values_list("references", "original__references")
    return any(own != originals for own, originals in controls)


@transaction.atomic
def save_criterion(criterion: Criterion) -> None:
    campaign = criterion.campaign
    lock(campaign)
    others = campaign.criteria.exclude(pk=criterion.pk)
    if others.filter(name__iexact=criterion.name).exists():
        raise UserError(f'There is already a criterion called "{criterion.name}".')
    if others.count() >= MAX_CRITERIA:
        raise UserError(f"A campaign can have {MAX_CRITERIA} criteria.")
    stored = campaign.criteria.filter(pk=criterion.pk).first()
    if stored is None or any(getattr(criterion, name) != getattr(stored, name) for name in FIXED_IN_CRITERIA):
        _refuse_if_answered(campaign, "The criteria and their scales")
    if stored and (stored.lowest, stored.highest) != (criterion.lowest, criterion.highest):
        _forget_expected_scores(stored)
    criterion.save()


@transaction.atomic
def remove_criterion(criterion: Criterion) -> None:
    lock(criterion.campaign)
    _refuse_if_answered(criterion.campaign, "The criteria and their scales")
    if criterion.campaign.criteria.count() == 1:
        raise UserError("A campaign needs at least one criterion.")
    _forget_expected_scores(criterion)
    criterion.delete()


@transaction.atomic
def delete_campaign(campaign: Campaign) -> None:
    lock(campaign)
    if has_answers(campaign):
        raise UserError("A campaign with answers cannot be deleted. Close it instead.")
    if follow_up := campaign.follow_ups.first():
        raise UserError(f'This campaign cannot be deleted, because "{follow_up}" follows it.')
    campaign.delete()


def _refuse_if_answered(campaign: Campaign, what: str) -> None:
    if has_answers(campaign):
        raise UserError(f"{what} cannot change now that there are answers: the scores would not compare.")


def _forget_expected_scores(criterion: Criterion) -> None:
    for item in practice_items(criterion.campaign):
        if item.expected.pop(str(criterion.pk), None):
            item.save(update_fields=["expected"])
