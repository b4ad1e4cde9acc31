"""The practice round. Its items come first in a rater's list, and their scores never count."""

from django.db import transaction
from django.db.models import F, QuerySet

from evaluation.campaigns.controls import references_to_show
from evaluation.campaigns.raters import lock
from evaluation.campaigns.storage import store_assignments, store_positions
from evaluation.models import Assignment, Campaign, Item, Judgment
from translation.models import Output


def practice_items(campaign: Campaign) -> QuerySet[Item]:
    return campaign.items.filter(kind=Item.Kind.PRACTICE).order_by("pk")


def suggest_practice_item(campaign: Campaign) -> Item:
    """An output to start from, not yet saved. Its sentence is one that raters will not meet again, if the
    corpus has such a one: an explanation would tell them how to score it."""
    outputs = Output.objects.filter(run__entries__campaign=campaign).exclude(text="")
    unrated = outputs.exclude(sentence__items__campaign=campaign)
    output = unrated.order_by("?").first() or outputs.order_by("?").first()
    if output is None:
        return Item()
    references = [reference.text for reference in output.sentence.references.all()]
    shown = references_to_show(references, campaign.control_rate)
    return Item(source=output.sentence.source, translation=output.text, references=shown)


@transaction.atomic
def add_practice_item(campaign: Campaign, item: Item) -> None:
    """End the practice round with this item, for everyone who has not begun the real ones."""
    lock(campaign)
    item.campaign, item.kind = campaign, Item.Kind.PRACTICE
    item.save()
    raters = list(campaign.raters.filter(dropped=False, answered__lte=F("practice")))
    later = Assignment.objects.filter(rater__in=raters).exclude(item__kind=Item.Kind.PRACTICE)
    _shift(later, 1)
    store_assignments((rater.pk, item.pk, rater.practice + 1) for rater in raters)
    campaign.raters.recount()


@transaction.atomic
def remove_practice_item(item: Item) -> None:
    """Answers to it go too: they were never part of the results."""
    campaign = item.campaign
    lock(campaign)
    places = list(item.assignments.values_list("rater", "position"))
    Judgment.objects.filter(assignment__item=item).delete()
    item.delete()
    for rater, position in places:
        _shift(Assignment.objects.filter(rater=rater, position__gt=position), -1)
    campaign.raters.recount()


def _shift(assignments: QuerySet[Assignment], step: int) -> None:
    store_positions([(pk, position + step) for pk, position in assignments.values_list("pk", "position")])
