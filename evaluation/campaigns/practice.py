"""The practice round. Its screens come first in a rater's list, and their answers never count."""

from collections import defaultdict
from collections.abc import Sequence
from random import choice, randint

from django.db import transaction
from django.db.models import F, QuerySet

from evaluation.campaigns.drafts import lock
from evaluation.campaigns.screens import MAX_COLUMNS
from evaluation.campaigns.storage import next_screen_number, note_change
from evaluation.campaigns.texts import references_to_show
from evaluation.models import Assignment, Campaign, Item, Rater
from translation.models import Output

OUT_OF_THE_WAY = 10**9
CANDIDATES = 30


def practice_items(campaign: Campaign) -> QuerySet[Item]:
    return campaign.items.filter(kind=Item.Kind.PRACTICE, removed=False).order_by("pk")


def practice_screens(campaign: Campaign) -> list[list[Item]]:
    screens = defaultdict(list)
    for item in practice_items(campaign):
        screens[item.screen, item.pk if item.screen is None else 0].append(item)
    return list(screens.values())


def suggest_practice(campaign: Campaign) -> list[Item]:
    """Outputs to start from, not yet saved. Their sentence is one that raters will not meet again, if the
    corpus has such a one: an explanation would tell them how to answer it."""
    runs = list(campaign.entries.exclude(run=None).values_list("run", flat=True))
    pks = Output.objects.filter(run__in=runs[:1]).order_by("pk").values_list("pk", flat=True)
    start = randint(pks.first() or 0, pks.last() or 0) - CANDIDATES
    usable = Output.objects.current().filter(run__in=runs[:1]).exclude(text="").select_related("sentence")
    candidates = list(usable.filter(pk__gte=start).order_by("pk")[:CANDIDATES] or usable[:CANDIDATES])
    if not candidates:
        return []
    met = Item.objects.filter(sentence__in=[each.sentence_id for each in candidates])
    rated = {sentence for sentence, own in met.values_list("sentence", "campaign") if own == campaign.pk}
    output = choice([each for each in candidates if each.sentence_id not in rated] or candidates)
    sentence = output.sentence
    outputs = sentence.outputs.current().filter(run__in=runs).exclude(text="").order_by("?")
    texts = list(dict.fromkeys(outputs.values_list("text", flat=True)))
    shown = references_to_show([each.text for each in sentence.references.all()], campaign.control_rate)
    return [
        Item(source=sentence.source, translation=text, references=shown)
        for text in texts[: MAX_COLUMNS if campaign.side_by_side else 1]
    ]


def add_practice_item(campaign: Campaign, *items: Item) -> None:
    """End the practice round with a screen of these, for everyone who has not begun the real ones."""
    with transaction.atomic():
        lock(campaign)
        note_change(campaign)
        screen = next_screen_number(campaign) if campaign.has_screens else None
        for item in items:
            item.campaign, item.kind, item.screen = campaign, Item.Kind.PRACTICE, screen
            item.save()
        listed = campaign.raters.filter(dropped=False).with_open_practice()
        raters = list(
            listed.filter(answered=F("practice") - F("open_practice")).values_list("pk", "practice")
        )
        _shift(raters, len(items))
        Assignment.objects.bulk_create(
            Assignment(rater_id=rater, item=item, position=position)
            for rater, practice in raters
            for position, item in enumerate(items, practice + 1)
        )
        _recount([rater for rater, _ in raters], len(items))


def is_held(items: Sequence[Item]) -> bool:
    """Whether a rater may have the screen, and an answer to it, in a browser."""
    started = Rater.objects.started().filter(campaign=items[0].campaign_id)
    return Assignment.objects.filter(item=items[0], rater__in=started).exists()


def save_practice_screen(items: Sequence[Item]) -> None:
    fields = [
        "source",
        "translation",
        "references",
        "explanation",
        "expected",
        "expected_spans",
        "expected_rank",
    ]
    with transaction.atomic():
        note_change(items[0].campaign)
        Item.objects.bulk_update(items, fields)


def remove_practice_screen(items: Sequence[Item]) -> None:
    """Its answers stay stored, and one that is on its way still arrives."""
    campaign = items[0].campaign
    with transaction.atomic():
        lock(campaign)
        note_change(campaign)
        for item in items:
            Item.objects.filter(pk=item.pk).update(removed=True)
        offered = Assignment.objects.filter(item__in=items, position__isnull=False)
        held: dict[int, list[int]] = defaultdict(list)
        for rater, position in offered.values_list("rater", "position"):
            held[rater].append(position or 0)
        offered.update(position=None, withdrawn=True)
        for count in {len(positions) for positions in held.values()}:
            raters = [(rater, max(own)) for rater, own in held.items() if len(own) == count]
            _shift(raters, -count)
            _recount([rater for rater, _ in raters], -count)


def _shift(raters: Sequence[tuple[int, int]], step: int) -> None:
    """Each rater comes with the position after which their items move."""
    by_position = defaultdict(list)
    for rater, position in raters:
        by_position[position].append(rater)
    for position, own in by_position.items():
        # No two of a rater's items may share a position, even for a moment.
        later = Assignment.objects.filter(rater__in=own, position__gt=position)
        later.update(position=F("position") + OUT_OF_THE_WAY)
        later.update(position=F("position") - OUT_OF_THE_WAY + step)


def _recount(pks: Sequence[int], step: int) -> None:
    raters = Rater.objects.filter(pk__in=pks)
    raters.update(total=F("total") + step, practice=F("practice") + step)
    raters.recount_answers()
