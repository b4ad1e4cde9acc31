"""A follow-up campaign: the outputs that a new run changed, with their old versions, rated blind."""

from collections.abc import Iterator, Mapping
from copy import copy
from itertools import count
from typing import TypeVar

from django.contrib.auth.models import User
from django.db.models import Model

from evaluation.campaigns import texts
from evaluation.campaigns.creation import NewCampaign, build
from evaluation.campaigns.design import MAX_NAME_LENGTH, unnamed_raters
from evaluation.campaigns.practice import practice_items
from evaluation.models import Campaign, Entry, Item, Rater
from evaluation.models.campaigns import new_token
from evaluation.models.frozen import frozen_texts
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
    passages = list(_changes(campaign, texts.all_sources(corpus, campaign.control_rate), old, new))
    if not passages:
        raise UserError(
            f'No translation has changed since "{campaign}" was made, so there is nothing new to rate. '
            "Edit the lexicon, or import new outputs, and try again."
        )
    entries = _entries({name for passage in passages for name in passage.translations}, old, new)
    # A second click, or a job that runs again, finds the campaign that the first one made.
    for earlier in campaign.follow_ups.all():
        if set(earlier.entries.values_list("run", flat=True)) == {entry.run_id for entry in entries}:
            return earlier
    return build(
        NewCampaign(
            _successor(campaign, owner),
            [_unsaved(criterion) for criterion in campaign.criteria.all()],
            entries,
            _raters(campaign),
            passages,
            _practice(campaign),
            frozen_texts(campaign),
        )
    )


def runs_to_follow(campaign: Campaign) -> dict[str, Run]:
    """Each system's latest run in the campaign: in a follow-up, the one after."""
    entries = list(campaign.entries.select_related("run__system"))
    superseded = {entry.before_id for entry in entries}
    own = {entry.run.system.name: entry.run for entry in entries if entry.run and entry.pk not in superseded}
    # A follow-up leaves out the systems that did not change, and they may have changed since.
    return (runs_to_follow(campaign.follows) if campaign.follows else {}) | own


def _changes(
    campaign: Campaign, sources: list[texts.Source], old: Mapping[str, Run], new: Mapping[str, Run]
) -> Iterator[texts.Passage]:
    """A document is rated again whole if any sentence of it changed."""
    items = campaign.first_round.items.filter(kind=Item.Kind.SYSTEM)
    rated: dict[int | None, str] = dict(items.values_list("sentence", "source"))
    # Where the source was edited, the old output translates another sentence.
    same = [source for source in sources if source.pk in rated and rated[source.pk] in (source.text, "")]
    groups = texts.grouped(same, campaign.by_document)
    for before, after in zip(texts.passages(groups, old), texts.passages(groups, new), strict=True):
        pairs = [
            {f"{name} (before)": was, f"{name} (after)": after.translations[name]}
            for name, was in before.translations.items()
            if was != after.translations[name]
        ]
        if campaign.side_by_side:  # each new version beside its old one
            yield from (texts.Passage(before.sources, pair) for pair in pairs)
        elif pairs:
            yield texts.Passage(before.sources, {name: own for pair in pairs for name, own in pair.items()})


def _practice(campaign: Campaign) -> list[Item]:
    criteria = list(campaign.criteria.all())
    items = [_unsaved(item) for item in practice_items(campaign)]
    for item in items:
        item.expected = {each.name: scores for each in criteria if (scores := item.expected_range(each))}
    return items


def _entries(names: set[str], old: Mapping[str, Run], new: Mapping[str, Run]) -> list[Entry]:
    entries = []
    for system in old:
        before = Entry(name=f"{system} (before)", run=old[system])
        if before.name in names:
            entries += [before, Entry(name=f"{system} (after)", run=new[system], before=before)]
    return entries


def _raters(campaign: Campaign) -> list[Rater]:
    staying = campaign.raters.filter(dropped=False, excluded=False, erased=False, replacement=None)
    raters = [Rater(**row) for row in staying.values("name", "free", "details", "participant_id")]
    places = unnamed_raters(max(0, campaign.per_item - len(raters)), [rater.name for rater in raters])
    return raters + [Rater(name=name, free=True) for name in places]


def _successor(campaign: Campaign, owner: User | None) -> Campaign:
    stem = campaign.name.partition(", follow-up")[0][: MAX_NAME_LENGTH - 20]
    names = (f"{stem}, follow-up {number}" for number in count(1))
    successor = _unsaved(campaign)
    successor.name = next(name for name in names if not Campaign.objects.filter(name=name).exists())
    successor.follows, successor.owner = campaign, campaign.owner or owner
    successor.state, successor.deadline, successor.join_token = Campaign.State.OPEN, None, new_token()
    successor.paired, successor.plan_version, successor.unassigned = True, 0, 0
    return successor


def _unsaved(row: Row) -> Row:
    duplicate = copy(row)
    duplicate.pk = None
    duplicate._state.adding = True
    return duplicate
