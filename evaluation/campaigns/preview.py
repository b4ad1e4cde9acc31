"""One screen as a rater would see it, for an instructor. Nothing is stored."""

from itertools import cycle
from typing import NamedTuple

from django.http import QueryDict

from evaluation.campaigns import texts
from evaluation.campaigns.criteria import protocol_criteria
from evaluation.campaigns.forms.creation import CampaignForm, chosen_corpus
from evaluation.campaigns.screens import make_screens
from evaluation.models import Campaign, Criterion, Item
from translation.common.errors import UserError

SHOWN_FIELDS = ("sentence_key", "document", "domain", "source", "sinhala", "translation", "references")


class Preview(NamedTuple):
    campaign: Campaign
    criteria: list[Criterion]
    items: list[Item]  # in the screen's order


def preview_of_campaign(campaign: Campaign) -> Preview:
    outputs = campaign.items.filter(kind=Item.Kind.SYSTEM).order_by("pk")
    items = list(outputs[:1])
    if not items:
        raise UserError("This campaign has no items to show.")
    if items[0].screen is not None:
        items = list(outputs.filter(screen=items[0].screen))
    return Preview(campaign, list(campaign.criteria.all()), items)


def preview_of_form(data: QueryDict) -> Preview:
    """Of the campaign that the creation page describes. A stand-in shows for an output not yet made."""
    corpus = chosen_corpus(data.get("corpus"))
    if corpus is None:
        raise UserError("A campaign needs sentences. Import a corpus first.")
    form = CampaignForm(data or CampaignForm.first_values(), corpus)
    estimate, design = form.estimate(), form.design()
    campaign = design.campaign(name=data.get("name") or "Preview", corpus=corpus)
    systems, group = estimate.runs, estimate.groups[0]
    ((_, known),) = texts.passages([group], {name: run for name, run in systems.items() if run})
    outputs = {
        name: known.get(name) or [f"(Translation {letter} will stand here.)"] * len(group)
        for name, letter in zip(systems, cycle("ABCDE"))
    }
    screen = make_screens(campaign, [texts.Passage(group, outputs)])[0]
    items = [
        Item(
            campaign=campaign,
            sentence_id=item.sentence,
            screen=1 if campaign.has_screens else None,
            **{name: getattr(item, name) for name in SHOWN_FIELDS},
        )
        for item in screen.items
    ]
    criteria = protocol_criteria(design.protocol, design.scale)
    for pk, criterion in enumerate(criteria, 1):
        criterion.pk, criterion.campaign = pk, campaign
    return Preview(campaign, criteria, items)
