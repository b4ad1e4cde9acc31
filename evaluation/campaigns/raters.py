"""People come and go while a campaign runs. No answer is ever moved or deleted."""

from collections.abc import Sequence

from django.db import transaction

from evaluation.campaigns.design import check_head_count, check_rater_names, seat_names
from evaluation.campaigns.replanning import replan
from evaluation.models import Campaign, Rater
from evaluation.models.campaigns import new_token
from translation.common.errors import UserError


def lock(campaign: Campaign) -> None:
    """Wait for any other change to this campaign's plan, and read its latest state."""
    campaign.refresh_from_db(from_queryset=Campaign.objects.select_for_update())


def newcomers(campaign: Campaign, names: Sequence[str], seats: int) -> list[Rater]:
    """The named raters and free seats that would be added, checked but not saved."""
    if not names and seats < 1:
        raise UserError("Give at least one name, or a number of free seats.")
    taken = list(campaign.raters.values_list("name", flat=True))
    check_head_count(len(taken) + len(names) + seats)
    check_rater_names(names, taken)
    named = [Rater(campaign=campaign, name=name) for name in names]
    free = [Rater(campaign=campaign, name=name, free=True) for name in seat_names(seats, [*taken, *names])]
    return named + free


@transaction.atomic
def add_raters(campaign: Campaign, names: Sequence[str] = (), seats: int = 0) -> int:
    """Add named raters and free seats, and return how many open items they took over."""
    lock(campaign)
    Rater.objects.bulk_create(newcomers(campaign, names, seats))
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
def claim_seat(campaign: Campaign, name: str) -> Rater:
    """Give the next free seat to someone who came by the join link."""
    lock(campaign)
    # A class may take its seats during a pause, and wait for the start.
    if campaign.state == Campaign.State.CLOSED or campaign.overdue:
        raise UserError(campaign.refusal())
    if not campaign.join_open:
        raise UserError("Joining this campaign is switched off. Ask your instructor for a link of your own.")
    seat = campaign.raters.free_seats().first()
    if seat is None:
        raise UserError("Every seat in this campaign is taken. Ask your instructor to add one.")
    # The seat's old link may have been printed or passed round, and must not open this person's answers.
    replace_link(seat)
    rename_rater(seat, name if name.strip() else seat.name)
    return seat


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
