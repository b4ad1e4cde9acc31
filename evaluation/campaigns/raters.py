"""A rater's name, link and standing. `changes` has what alters raters' lists."""

from collections.abc import Sequence

from django.contrib.auth.models import AbstractBaseUser, AnonymousUser
from django.db import transaction
from django.db.models import F

from evaluation.campaigns.design import MAX_NAME_LENGTH, check_rater_names
from evaluation.campaigns.drafts import lock
from evaluation.campaigns.storage import note_change
from evaluation.models import Campaign, Rater, StoredReport
from evaluation.models.campaigns import new_token
from translation.common.errors import UserError


def rename_rater(rater: Rater, name: str) -> None:
    with transaction.atomic():
        lock(rater.campaign)
        name = " ".join(name.split())
        check_rater_names([name], rater.campaign.raters.exclude(pk=rater.pk).values_list("name", flat=True))
        rater.name, rater.free = name, False
        rater.save(update_fields=["name", "free"])


def claim_place(campaign: Campaign, name: str, participant_id: str = "") -> Rater:
    """Give the next free place to someone who came by the join link. A participant gets their own back."""
    participant_id = participant_id.strip()
    if len(participant_id) > MAX_NAME_LENGTH or not participant_id.isprintable():
        raise UserError("The link's participant id is damaged. Open the study from the platform again.")
    with transaction.atomic():
        lock(campaign)
        if participant_id and (known := campaign.raters.filter(participant_id=participant_id).first()):
            return known
        # A class may take its places during a pause, and wait for the start.
        if campaign.state == Campaign.State.CLOSED or campaign.overdue:
            raise UserError(campaign.refusal())
        if not campaign.join_open:
            raise UserError(
                "Joining this campaign is switched off. Ask your instructor for a link of your own."
            )
        # A replacement's batch first: others have rated those items, and they wait for nothing else.
        place = campaign.raters.free_places().order_by(F("replaces").asc(nulls_last=True), "pk").first()
        if place is None:
            raise UserError("Every place in this campaign is taken. Ask your instructor to add one.")
        rename_rater(place, _participant_name(campaign, participant_id) if participant_id else name)
        # The place's old link may have been printed or passed round, and must not open this person's answers.
        place.token, place.participant_id = new_token(), participant_id
        place.save(update_fields=["token", "participant_id"])
    return place


def _participant_name(campaign: Campaign, participant_id: str) -> str:
    """Ids that differ only in letter case are different people, but such names are refused."""
    name = " ".join(participant_id.split())
    if name.casefold() in {taken.casefold() for taken in campaign.raters.values_list("name", flat=True)}:
        return f"{name[: MAX_NAME_LENGTH - 10]} ({new_token()[:6]})"
    return name


def replace_link(rater: Rater) -> None:
    rater.token = new_token()
    rater.save(update_fields=["token"])


def replace_join_link(campaign: Campaign) -> None:
    campaign.join_token = new_token()
    campaign.save(update_fields=["join_token"])


def set_joining(campaign: Campaign, allowed: bool) -> None:
    campaign.join_open = allowed
    campaign.save(update_fields=["join_open"])


def set_excluded(rater: Rater, excluded: bool) -> None:
    """The report leaves an excluded rater's scores out. They stay stored, and the rater is not told."""
    with transaction.atomic():
        note_change(rater.campaign)
        rater.excluded = excluded
        rater.save(update_fields=["excluded"])


def erase_details(raters: Sequence[Rater], user: AbstractBaseUser | AnonymousUser) -> None:
    """Their answers stay, under a pseudonym. A follow-up has a copy of each person, which is erased too."""
    chosen = {rater.pk for rater in raters}
    names = {rater.name for rater in raters if not rater.free and not rater.erased}
    line = [each.pk for each in _line_of(raters[0].campaign.first_round)] if raters else []
    for campaign in Campaign.objects.managed_by(user).filter(pk__in=line):
        with transaction.atomic():
            note_change(campaign)
            people = campaign.raters.exclude(pk__in=campaign.raters.free_places().filter(consented_at=None))
            found = [rater for rater in people if rater.pk in chosen or rater.name in names]
            for rater in found:
                rater.name, rater.participant_id = rater.pseudonym, ""
                rater.details, rater.background, rater.erased, rater.free = {}, {}, True, False
                rater.save(
                    update_fields=["name", "participant_id", "details", "background", "erased", "free"]
                )
            # These hold names too.
            campaign.proposed_changes.all().delete()
            StoredReport.objects.filter(campaign=campaign).delete()


def _line_of(campaign: Campaign) -> list[Campaign]:
    return [campaign, *(later for follow_up in campaign.follow_ups.all() for later in _line_of(follow_up))]
