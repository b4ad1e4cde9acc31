"""Make a campaign. All the slow work comes first, and one transaction then stores the whole of it."""

from collections.abc import Sequence
from dataclasses import dataclass
from random import Random

from django.contrib.auth.models import User
from django.db import IntegrityError, transaction

from evaluation.campaigns import texts
from evaluation.campaigns.controls import ControlMaker, control_count, references_to_show
from evaluation.campaigns.criteria import default_criteria
from evaluation.campaigns.design import Design, check_campaign_name, unnamed_raters
from evaluation.campaigns.estimate import estimate_work
from evaluation.campaigns.ordering import shuffled
from evaluation.campaigns.storage import PlannedItem, store_assignments, store_items
from evaluation.models import Campaign, Criterion, Entry, Rater
from evaluation.planning import plan_assignments
from translation.common.progress import Progress
from translation.corpus.models import Corpus


@dataclass(frozen=True)
class NewCampaign:
    """A campaign's parts, none of them saved. An entry comes after the one that is its `before`."""

    campaign: Campaign
    criteria: Sequence[Criterion]
    entries: Sequence[Entry]
    raters: Sequence[Rater]
    outputs: Sequence[texts.ItemText]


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
    systems = texts.chosen_systems(corpus, design)
    sources = texts.chosen_sources(corpus, design, systems)
    runs = texts.fresh_runs(corpus, systems, progress)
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
        NewCampaign(
            campaign,
            default_criteria(design.scale),
            [Entry(name=system, run=run) for system, run in runs.items()],
            [
                Rater(name=rater, free=not design.names)
                for rater in design.names or unnamed_raters(design.raters)
            ],
            texts.campaign_texts(sources, runs, design.merge_identical),
        )
    )


def build(new: NewCampaign) -> Campaign:
    campaign = new.campaign
    items = _items(new)
    controls, lists = _assign(campaign, items, len(new.raters))
    try:
        with transaction.atomic():
            _store(new, items, controls, lists)
    except IntegrityError:
        check_campaign_name(campaign.name)  # someone may have taken it in the meantime
        raise
    return campaign


def _items(new: NewCampaign) -> list[PlannedItem]:
    """Entries have no ids yet, so an item names them by their places in the new campaign."""
    places = {entry.name: place for place, entry in enumerate(new.entries)}
    items = [
        PlannedItem(
            source.pk,
            source.key,
            source.text,
            source.sinhala,
            translation,
            references_to_show(source.references, new.campaign.control_rate),
            entries=tuple(places[name] for name in names),
        )
        for source, translation, names in new.outputs
    ]
    # So that an item's id says nothing of its system.
    Random(f"{new.campaign.seed} items").shuffle(items)
    return items


def _assign(
    campaign: Campaign, items: Sequence[PlannedItem], raters: int
) -> tuple[list[PlannedItem], list[list[PlannedItem]]]:
    """The controls, and each rater's items in order."""
    screens = [item.screen for item in items]
    paired = campaign.follows is not None
    plan = plan_assignments(screens, raters, campaign.per_item, campaign.seed, paired=paired)
    maker = ControlMaker(campaign, items, Random(f"{campaign.seed} controls"))
    wanted = control_count(len(items) * campaign.per_item / raters, campaign.control_rate)
    lists = []
    for rater, screens in enumerate(plan):
        own = [items[index] for index in screens]
        lists.append(shuffled(own + maker.fill(own, wanted), Random(f"{campaign.seed} order {rater}")))
    return maker.new, lists


def _store(
    new: NewCampaign,
    items: Sequence[PlannedItem],
    controls: Sequence[PlannedItem],
    lists: Sequence[Sequence[PlannedItem]],
) -> None:
    campaign = new.campaign
    campaign.save()
    parts: list[Criterion | Entry] = [*new.criteria, *new.entries]
    for part in parts:
        part.campaign = campaign
        part.save()
    for rater, own in zip(new.raters, lists, strict=True):
        rater.campaign, rater.total = campaign, len(own)
    Rater.objects.bulk_create(new.raters)
    ids = [entry.pk for entry in new.entries]
    for item in (*items, *controls):
        item.entries = tuple(ids[place] for place in item.entries)
    store_items(campaign, items)
    store_items(campaign, controls)
    store_assignments(
        (rater.pk, item.pk, position)
        for rater, own in zip(new.raters, lists, strict=True)
        for position, item in enumerate(own, 1)
    )
