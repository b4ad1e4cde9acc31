"""People come and go while a campaign runs. No answer is ever moved or deleted."""

from collections.abc import Sequence

from django.db import transaction

from evaluation.campaigns.design import check_rater_count, check_rater_names, unnamed_raters
from evaluation.campaigns.replanning import replan
from evaluation.models import Campaign, Rater
from evaluation.models.campaigns import new_token
from translation.common.errors import UserError


def lock(campaign: Campaign) -> None:
    """Wait for any other change to this campaign's plan, and read its latest state."""
    campaign.refresh_from_db(from_queryset=Campaign.objects.select_for_update())


def new_raters(campaign: Campaign, names: Sequence[str], places: int) -> list[Rater]:
    """The named raters and free places that would be added, checked but not saved."""
    if not names and places < 1:
        raise UserError("Give at least one name, or a number of free places.")
    taken = list(campaign.raters.values_list("name", flat=True))
    check_rater_count(len(taken) + len(names) + places)
    check_rater_names(names, taken)
    named = [Rater(campaign=campaign, name=name) for name in names]
    free = [
        Rater(campaign=campaign, name=name, free=True) for name in unnamed_raters(places, [*taken, *names])
    ]
    return named + free


@transaction.atomic
def add_raters(campaign: Campaign, names: Sequence[str] = (), places: int = 0) -> int:
    """Add named raters and free places, and return how many open items they took over."""
    lock(campaign)
    Rater.objects.bulk_create(new_raters(campaign, names, places))
    return replan(campaign)


@transaction.atomic
def drop_raters(campaign: Campaign, raters: Sequence[Rater]) -> int:
    """Move these raters' open items to the others, and return how many items moved."""
    lock(campaign)
    campaign.raters.filter(pk__in=[rater.pk for rater in raters]).update(dropped=True)
    return replan(campaign)


@transaction.atomic
def bring_back(rater: Rater) -> int:
    """Give a dropped rater a share of the open items again, and return how many items moved."""
    lock(rater.campaign)
    Rater.objects.filter(pk=rater.pk).update(dropped=False)
    return replan(rater.campaign)


@transaction.atomic
def rename_rater(rater: Rater, name: str) -> None:
    lock(rater.campaign)
    name = " ".join(name.split())
    check_rater_names([name], rater.campaign.raters.exclude(pk=rater.pk).values_list("name", flat=True))
    rater.name, rater.free = name, False
    rater.save(update_fields=["name", "free"])


@transaction.atomic
def claim_place(campaign: Campaign, name: str) -> Rater:
    """Give the next free place to someone who came by the join link."""
    lock(campaign)
    # A class may take its places during a pause, and wait for the start.
    if campaign.state == Campaign.State.CLOSED or campaign.overdue:
        raise UserError(campaign.refusal())
    if not campaign.join_open:
        raise UserError("Joining this campaign is switched off. Ask your instructor for a link of your own.")
    place = campaign.raters.free_places().first()
    if place is None:
        raise UserError("Every place in this campaign is taken. Ask your instructor to add one.")
    # The place's old link may have been printed or passed round, and must not open this person's answers.
    replace_link(place)
    rename_rater(place, name if name.strip() else place.name)
    return place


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
    rater.excluded = excluded
    rater.save(update_fields=["excluded"])
