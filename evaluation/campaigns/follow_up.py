"""A follow-up campaign: the outputs that a new run changed, with their old versions, rated blind."""

from collections.abc import Iterator, Mapping
from copy import copy
from itertools import count
from typing import TypeVar

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import Model

from evaluation.campaigns import texts
from evaluation.campaigns.creation import NewCampaign, build
from evaluation.campaigns.design import MAX_NAME_LENGTH, unnamed_raters
from evaluation.campaigns.practice import add_practice_item, practice_items
from evaluation.models import Campaign, Entry, Item, Rater
from evaluation.models.campaigns import new_token
from translation.common.errors import UserError
from translation.common.progress import Progress
from translation.models import Run

Row = TypeVar("Row", bound=Model)


def create_follow_up(
    campaign: Campaign, progress: Progress | None = None, owner: User | None = None
) -> Campaign:
    """Translate again, and ask the same raters, under the same settings, about what changed."""
    old = runs_to_follow(campaign)
    corpus = campaign.corpus
    if corpus is None or not old:
        raise UserError(f'"{campaign}" has scores but no outputs, so there is nothing to translate again.')
    current = texts.current_runs(corpus)
    new = texts.fresh_runs(corpus, {name: current[name] for name in old}, progress)
    outputs = list(_changes(campaign, texts.all_sources(corpus), old, new))
    if not outputs:
        raise UserError(
            f'No translation has changed since "{campaign}" was made, so there is nothing new to rate. '
            "Edit the lexicon, or import new outputs, and try again."
        )
    entries = _entries({name for output in outputs for name in output.entries}, old, new)
    # A second click, or a job that runs again, finds the campaign that the first one made.
    for earlier in campaign.follow_ups.all():
        if set(earlier.entries.values_list("run", flat=True)) == {entry.run_id for entry in entries}:
            return earlier
    criteria = list(campaign.criteria.all())
    successor = _successor(campaign, owner)
    made = NewCampaign(successor, [_unsaved(c) for c in criteria], entries, _raters(campaign), outputs)
    with transaction.atomic():
        build(made)
        ids = {str(was.pk): str(now.pk) for was, now in zip(criteria, made.criteria, strict=True)}
        for item in map(_unsaved, practice_items(campaign)):
            item.expected = {ids[pk]: scores for pk, scores in item.expected.items() if pk in ids}
            add_practice_item(successor, item)
    return successor


def runs_to_follow(campaign: Campaign) -> dict[str, Run]:
    """Each system's latest run in the campaign: in a follow-up, the one after."""
    entries = list(campaign.entries.select_related("run__system"))
    superseded = {entry.before_id for entry in entries}
    own = {entry.run.system.name: entry.run for entry in entries if entry.run and entry.pk not in superseded}
    # A follow-up leaves out the systems that did not change, and they may have changed since.
    return (runs_to_follow(campaign.follows) if campaign.follows else {}) | own


def _changes(
    campaign: Campaign, sources: list[texts.Source], old: Mapping[str, Run], new: Mapping[str, Run]
) -> Iterator[texts.ItemText]:
    rated = dict(campaign.first_round.items.filter(kind=Item.Kind.SYSTEM).values_list("sentence", "source"))
    outputs = {name: (texts.outputs_of(old[name]), texts.outputs_of(new[name])) for name in old}
    for source in sources:
        # Where the source was edited, the old output translates another sentence.
        if rated.get(source.pk) not in (source.text, ""):
            continue
        translations: dict[str, str] = {}
        for name, (before, after) in outputs.items():
            was, now = before.get(source.pk, ""), after.get(source.pk, "")
            if was != now:
                translations |= {f"{name} (before)": was, f"{name} (after)": now}
        yield from texts.item_texts(source, translations, campaign.merge_identical)


def _entries(names: set[str], old: Mapping[str, Run], new: Mapping[str, Run]) -> list[Entry]:
    entries = []
    for system in old:
        before = Entry(name=f"{system} (before)", run=old[system])
        if before.name in names:
            entries += [before, Entry(name=f"{system} (after)", run=new[system], before=before)]
    return entries


def _raters(campaign: Campaign) -> list[Rater]:
    staying = campaign.raters.filter(dropped=False, excluded=False)
    raters = [Rater(name=rater.name, free=rater.free) for rater in staying]
    places = unnamed_raters(max(0, campaign.per_item - len(raters)), [rater.name for rater in raters])
    return raters + [Rater(name=name, free=True) for name in places]


def _successor(campaign: Campaign, owner: User | None) -> Campaign:
    stem = campaign.name.partition(", follow-up")[0][: MAX_NAME_LENGTH - 20]
    names = (f"{stem}, follow-up {number}" for number in count(1))
    successor = _unsaved(campaign)
    successor.name = next(name for name in names if not Campaign.objects.filter(name=name).exists())
    successor.follows, successor.owner = campaign, campaign.owner or owner
    successor.state, successor.deadline, successor.join_token = Campaign.State.OPEN, None, new_token()
    return successor


def _unsaved(row: Row) -> Row:
    duplicate = copy(row)
    duplicate.pk = None
    duplicate._state.adding = True
    return duplicate
