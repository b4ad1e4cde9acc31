"""Make a campaign. All the slow work comes first, and one transaction then stores the whole of it."""

from collections.abc import Sequence
from dataclasses import dataclass
from random import Random

from django.contrib.auth.models import User
from django.db import IntegrityError, transaction

from evaluation.campaigns import material
from evaluation.campaigns.controls import ControlMaker, control_count, references_to_show
from evaluation.campaigns.criteria import default_criteria
from evaluation.campaigns.design import Design, check_campaign_name, seat_names
from evaluation.campaigns.estimate import estimate_work
from evaluation.campaigns.ordering import shuffled
from evaluation.campaigns.storage import PlannedItem, store_assignments, store_items
from evaluation.models import Campaign, Criterion, Entry, Rater
from evaluation.planning import plan_assignments
from translation.common.progress import Progress
from translation.corpus.models import Corpus


@dataclass(frozen=True)
class Blueprint:
    """A campaign's parts, none of them saved. An entry comes after the one that is its `before`."""

    campaign: Campaign
    criteria: Sequence[Criterion]
    entries: Sequence[Entry]
    raters: Sequence[Rater]
    drafts: Sequence[material.Draft]


def create_campaign(
    name: str,
    corpus: Corpus,
    design: Design | None = None,
    owner: User | None = None,
    progress: Progress | None = None,
) -> Campaign:
    design = design or Design()
    check_campaign_name(name)
    estimate_work(corpus, design)
    systems = material.chosen_systems(corpus, design)
    sources = material.chosen_sources(corpus, design, systems)
    runs = material.fresh_runs(corpus, systems, progress)
    campaign = Campaign(
        name=name,
        owner=owner,
        corpus=corpus,
        seed=design.seed,
        per_item=design.raters_per_item,
        merge_identical=design.merge_identical,
        control_rate=design.control_rate,
        show_source=design.show_source,
        show_references=design.show_references,
        fluency_first=design.fluency_first,
        instructions=design.instructions,
    )
    return build(
        Blueprint(
            campaign,
            default_criteria(design.scale),
            [Entry(name=system, run=run) for system, run in runs.items()],
            [Rater(name=rater, free=not design.names) for rater in design.names or seat_names(design.raters)],
            material.draft_campaign(sources, runs, design.merge_identical),
        )
    )


def build(blueprint: Blueprint) -> Campaign:
    campaign = blueprint.campaign
    cards = _cards(blueprint)
    controls, hands = _deal(campaign, cards, len(blueprint.raters))
    try:
        with transaction.atomic():
            _store(blueprint, cards, controls, hands)
    except IntegrityError:
        check_campaign_name(campaign.name)  # someone may have taken it in the meantime
        raise
    return campaign


def _cards(blueprint: Blueprint) -> list[PlannedItem]:
    """Entries have no ids yet, so a card names them by their places in the blueprint."""
    places = {entry.name: place for place, entry in enumerate(blueprint.entries)}
    cards = [
        PlannedItem(
            source.pk,
            source.key,
            source.text,
            source.sinhala,
            translation,
            references_to_show(source.references, blueprint.campaign.control_rate),
            entries=tuple(places[name] for name in names),
        )
        for source, translation, names in blueprint.drafts
    ]
    # So that an item's id says nothing of its system.
    Random(f"{blueprint.campaign.seed} items").shuffle(cards)
    return cards


def _deal(
    campaign: Campaign, cards: Sequence[PlannedItem], raters: int
) -> tuple[list[PlannedItem], list[list[PlannedItem]]]:
    """The controls, and each rater's items in order."""
    tasks = [card.task for card in cards]
    paired = campaign.follows is not None
    plan = plan_assignments(tasks, raters, campaign.per_item, campaign.seed, paired=paired)
    maker = ControlMaker(campaign, cards, Random(f"{campaign.seed} controls"))
    wanted = control_count(len(cards) * campaign.per_item / raters, campaign.control_rate)
    hands = []
    for rater, items in enumerate(plan):
        hand = [cards[item] for item in items]
        hands.append(shuffled(hand + maker.fill(hand, wanted), Random(f"{campaign.seed} order {rater}")))
    return maker.new, hands


def _store(
    blueprint: Blueprint,
    cards: Sequence[PlannedItem],
    controls: Sequence[PlannedItem],
    hands: Sequence[Sequence[PlannedItem]],
) -> None:
    campaign = blueprint.campaign
    campaign.save()
    parts: list[Criterion | Entry] = [*blueprint.criteria, *blueprint.entries]
    for part in parts:
        part.campaign = campaign
        part.save()
    for rater, hand in zip(blueprint.raters, hands, strict=True):
        rater.campaign, rater.total = campaign, len(hand)
    Rater.objects.bulk_create(blueprint.raters)
    ids = [entry.pk for entry in blueprint.entries]
    for card in (*cards, *controls):
        card.entries = tuple(ids[place] for place in card.entries)
    store_items(campaign, cards)
    store_items(campaign, controls)
    store_assignments(
        (rater.pk, card.pk, position)
        for rater, hand in zip(blueprint.raters, hands, strict=True)
        for position, card in enumerate(hand, 1)
    )
