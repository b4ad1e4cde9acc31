"""Large writes, all or nothing. Rows go to a hidden campaign in short steps, and one more step shows them.

SQLite has one writer, so a single long transaction would hold up every rater of every campaign.
"""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import timedelta

from django.db import DatabaseError, transaction
from django.utils import timezone

from evaluation.models import Assignment, Campaign, Judgment
from evaluation.models.campaigns import new_token

ABANDONED_AFTER = timedelta(hours=1)
DELETED_AT_ONCE = 500


def lock(campaign: Campaign) -> None:
    """In a transaction: wait for any other change to this campaign, and read its latest state."""
    campaign.refresh_from_db(from_queryset=Campaign.with_drafts.select_for_update(no_key=True))


@contextmanager
def draft_campaign(campaign: Campaign | None = None) -> Iterator[Campaign]:
    """Save a new campaign as a draft. Unless the block publishes it, it goes, with all that it holds."""
    for abandoned in Campaign.with_drafts.filter(draft=True, created__lt=timezone.now() - ABANDONED_AFTER):
        discard(abandoned)
    campaign = campaign or Campaign()
    with transaction.atomic():
        hide(campaign)
    try:
        yield campaign
    finally:
        # If the database is what failed, a later draft clears this one away.
        with suppress(DatabaseError, OSError):
            if Campaign.with_drafts.filter(pk=campaign.pk, draft=True).exists():
                discard(campaign)


def hide(campaign: Campaign) -> None:
    """Its name is free for another campaign meanwhile."""
    campaign.name, campaign.draft = f"draft {new_token()}", True
    campaign.save()


def publish(campaign: Campaign, name: str) -> None:
    """Raises IntegrityError if the name is taken."""
    campaign.name, campaign.draft = name, False
    with transaction.atomic():
        campaign.save(update_fields=["name", "draft"])


def discard(draft: Campaign) -> None:
    for rows in (
        Judgment.objects.filter(assignment__rater__campaign=draft),
        Assignment.objects.filter(rater__campaign=draft),
        draft.items.all(),
    ):
        while pks := list(rows.values_list("pk", flat=True)[:DELETED_AT_ONCE]):
            with transaction.atomic():
                rows.model._default_manager.filter(pk__in=pks).delete()
    with transaction.atomic():
        Campaign.with_drafts.filter(pk=draft.pk).delete()
