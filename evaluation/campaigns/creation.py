"""Make a campaign. It stays a hidden draft until the whole of it is stored."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.contrib.auth.models import User
from django.db import IntegrityError, transaction

from evaluation.campaigns import texts
from evaluation.campaigns.criteria import protocol_criteria
from evaluation.campaigns.design import Design, check_campaign_name, unnamed_raters
from evaluation.campaigns.drafts import draft_campaign, publish
from evaluation.campaigns.estimate import estimate_work
from evaluation.campaigns.plan import RaterList, load_plan
from evaluation.campaigns.replanning import share_out
from evaluation.campaigns.screens import make_screens
from evaluation.campaigns.storage import store_new
from evaluation.models import Campaign, Criterion, Entry, Item, Rater
from evaluation.models.frozen import FrozenTexts, freeze
from translation.common.progress import Progress
from translation.corpus.models import Corpus


@dataclass(frozen=True)
class NewCampaign:
    """A campaign's parts, none of them saved. An entry comes after the one that is its `before`."""

    campaign: Campaign
    criteria: Sequence[Criterion]
    entries: Sequence[Entry]
    raters: Sequence[Rater]
    passages: Sequence[texts.Passage]
    practice: Sequence[Item] = ()  # their expected scores are by the criterion's name
    frozen: FrozenTexts | None = None  # none: the corpus as it is


def create_campaign(
    name: str,
    corpus: Corpus,
    design: Design | None = None,
    owner: User | None = None,
    progress: Progress | None = None,
    warnings: list[str] | None = None,
) -> Campaign:
    design = design or Design()
    check_campaign_name(name)
    estimate = estimate_work(corpus, design)
    if warnings is not None:
        warnings += estimate.warnings
    runs = texts.fresh_runs(corpus, estimate.runs, progress)
    return build(
        NewCampaign(
            design.campaign(name=name, owner=owner, corpus=corpus),
            protocol_criteria(design.protocol, design.scale),
            [Entry(name=system, run=run) for system, run in runs.items()],
            design.roster.raters() or [Rater(name=name, free=True) for name in unnamed_raters(design.raters)],
            texts.passages(estimate.groups, runs),
        )
    )


def build(new: NewCampaign) -> Campaign:
    name = new.campaign.name
    with draft_campaign(new.campaign) as campaign:
        _store_questions(new)
        plan = load_plan(campaign)
        plan.new_entries += new.entries
        plan.screens += make_screens(campaign, new.passages)
        plan.lists += map(RaterList, new.raters)
        share_out(plan)
        store_new(plan, campaign)
        freeze(campaign, new.frozen)
        try:
            publish(campaign, name)
        except IntegrityError:
            check_campaign_name(name)  # someone may have taken it in the meantime
            raise
    return campaign


def _store_questions(new: NewCampaign) -> None:
    with transaction.atomic():
        for criterion in new.criteria:
            criterion.campaign = new.campaign
            criterion.save()
        ids = {criterion.name: str(criterion.pk) for criterion in new.criteria}
        for item in new.practice:
            item.campaign = new.campaign
            item.expected = {ids[name]: scores for name, scores in item.expected.items()}
            item.save()
