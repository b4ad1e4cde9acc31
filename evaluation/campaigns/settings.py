"""Changing a campaign's settings. Once rating has begun, whatever gives an answer its meaning is fixed."""

from django.db import transaction

from evaluation.campaigns.design import check_fluency_first
from evaluation.campaigns.drafts import discard, hide, lock
from evaluation.campaigns.estimate import check_shown
from evaluation.campaigns.practice import practice_items
from evaluation.campaigns.storage import note_change
from evaluation.models import Assignment, Campaign, Criterion, Item, Rater
from evaluation.models.campaigns import new_token
from evaluation.models.error_scheme import ErrorScheme
from evaluation.questions import apply_late_setting
from translation.common.errors import UserError

MAX_CRITERIA = 8
FIXED_SETTINGS = ("show_source", "show_references", "fluency_first")
FIXED_IN_CRITERIA = ("name", "lowest", "highest", "asked_first")
OPEN_SETTINGS = ("name", "instructions", "ask_correction", "ask_errors", "error_tags")


def has_answers(campaign: Campaign) -> bool:
    withdrawn = Assignment.objects.filter(rater__in=campaign.raters.all(), position=None, done=True)
    return campaign.raters.filter(answered__gt=0).exists() or withdrawn.exists()


def has_begun(campaign: Campaign) -> bool:
    """A browser or a sheet may hold answers that have not arrived yet."""
    return campaign.raters.started().exists() or has_answers(campaign)


def refuse_if_begun(campaign: Campaign, what: str) -> None:
    if has_answers(campaign):
        raise UserError(f"{what} cannot change now that there are answers: they would not compare.")
    if has_begun(campaign):
        raise UserError(f"{what} cannot change while raters may hold answers. Unlock the settings first.")


def unlock(campaign: Campaign) -> None:
    """The instructor knows that those who opened items hold no answers, as after trying a link."""
    with transaction.atomic():
        lock(campaign)
        if has_answers(campaign):
            raise UserError("There are answers now, so the settings stay fixed.")
        campaign.raters.update(started_at=None)
        note_change(campaign)


def set_state(campaign: Campaign, state: Campaign.State) -> None:
    """Reopening lifts a deadline that has passed, which would otherwise keep the campaign closed."""
    campaign.state = state
    if state == Campaign.State.OPEN and campaign.overdue:
        campaign.deadline = None
    campaign.save(update_fields=["state", "deadline"])


def set_count_late(campaign: Campaign, counted: bool) -> None:
    campaign.count_late = counted
    campaign.save(update_fields=["count_late"])
    apply_late_setting(campaign)


def save_settings(campaign: Campaign) -> None:
    with transaction.atomic():
        stored = Campaign.objects.select_for_update(no_key=True).get(pk=campaign.pk)
        if any(getattr(campaign, name) != getattr(stored, name) for name in FIXED_SETTINGS):
            refuse_if_begun(campaign, "What raters are shown")
            _check_what_is_shown(campaign, stored)
        campaign.save(update_fields=[*FIXED_SETTINGS, *OPEN_SETTINGS])


def _check_what_is_shown(campaign: Campaign, stored: Campaign) -> None:
    check_fluency_first(campaign)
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


def _references_would_show(campaign: Campaign) -> bool:
    controls = campaign.items.filter(kind=Item.Kind.REF).values_list("references", "original__references")
    return any(own != originals for own, originals in controls)


def save_scheme(campaign: Campaign, scheme: ErrorScheme) -> None:
    with transaction.atomic():
        lock(campaign)
        refuse_if_begun(campaign, "The kinds of error and their weights")
        campaign.error_scheme = scheme.to_json()
        campaign.save(update_fields=["error_scheme"])


def save_criterion(criterion: Criterion) -> None:
    campaign = criterion.campaign
    with transaction.atomic():
        lock(campaign)
        others = campaign.criteria.exclude(pk=criterion.pk)
        if others.filter(name__iexact=criterion.name).exists():
            raise UserError(f'There is already a criterion called "{criterion.name}".')
        if others.count() >= MAX_CRITERIA:
            raise UserError(f"A campaign can have {MAX_CRITERIA} criteria.")
        stored = campaign.criteria.filter(pk=criterion.pk).first()
        if not stored or any(getattr(criterion, name) != getattr(stored, name) for name in FIXED_IN_CRITERIA):
            refuse_if_begun(campaign, "The criteria and their scales")
        if stored and (stored.lowest, stored.highest) != (criterion.lowest, criterion.highest):
            _forget_expected_scores(stored)
        criterion.save()


def remove_criterion(criterion: Criterion) -> None:
    campaign = criterion.campaign
    with transaction.atomic():
        lock(campaign)
        refuse_if_begun(campaign, "The criteria and their scales")
        scored = campaign.protocol in (Campaign.Protocol.SCALES, Campaign.Protocol.ESA)
        if scored and campaign.criteria.count() == 1:
            raise UserError("This campaign needs at least one criterion.")
        _forget_expected_scores(criterion)
        criterion.delete()


def delete_campaign(campaign: Campaign) -> None:
    """It is gone at once for everybody, and its rows then go in short steps."""
    with transaction.atomic():
        lock(campaign)
        if has_answers(campaign):
            raise UserError("A campaign with answers cannot be deleted. Close it instead.")
        if has_begun(campaign):
            raise UserError("Raters may hold answers that have not arrived. Unlock the settings first.")
        if follow_up := campaign.follow_ups.first():
            raise UserError(f'This campaign cannot be deleted, because "{follow_up}" follows it.')
        hide(campaign)
        raters = [Rater(pk=pk, token=new_token()) for pk in campaign.raters.values_list("pk", flat=True)]
        Rater.objects.bulk_update(raters, ["token"], batch_size=200)
    discard(campaign)


def _forget_expected_scores(criterion: Criterion) -> None:
    for item in practice_items(criterion.campaign):
        if item.expected.pop(str(criterion.pk), None):
            item.save(update_fields=["expected"])
