"""One more system for a campaign that exists, on the same sentences."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from random import Random

from evaluation.campaigns import texts
from evaluation.campaigns.design import Design
from evaluation.campaigns.plan import Plan
from evaluation.campaigns.screens import MAX_COLUMNS, PlannedItem, PlannedScreen, make_screen, merged
from evaluation.models import Campaign, Entry
from translation.common.errors import UserError
from translation.common.progress import Progress
from translation.models import Run


def newest_run(campaign: Campaign, system: str) -> Run | None:
    """None where the system has yet to translate the corpus. Refuses a system that cannot be added."""
    if campaign.corpus is None:
        raise UserError("This campaign has no corpus, so there are no sentences for a system to translate.")
    if campaign.entries.filter(name=system).exists():
        raise UserError(f'"{system}" is in this campaign already.')
    return texts.chosen_systems(campaign.corpus, Design(systems=[system]))[system]


def enter_system(plan: Plan, system: str, progress: Progress | None) -> list[PlannedScreen]:
    """The screens that the system needs. Where identical outputs are merged, it shares the older ones'."""
    campaign = plan.campaign
    known = newest_run(campaign, system)
    assert campaign.corpus is not None
    run = texts.fresh_runs(campaign.corpus, {system: known}, progress)[system]
    outputs = texts.outputs_of(run)
    _check_sentences(plan, system, outputs)
    plan.new_entries.append(Entry(name=system, run=run))
    by_source = defaultdict(list)
    for screen in plan.outputs():
        by_source[screen.source].append(screen)
    random = Random(f"{campaign.seed} {system}")
    new, same_as = [], {}
    for source, screens in by_source.items():
        sources, older = _passage(screens)
        own = [outputs.get(each.pk, "") for each in sources]
        twin = next((name for name, other in older.items() if other == own), None)
        if twin and campaign.merge_identical:
            same_as[source] = twin
            continue
        shown = [(system, own), *_companions(campaign, older, random).items()]
        new.append(make_screen(campaign, sources, dict(random.sample(shown, len(shown)))))
    for screen in plan.screens:
        for item in screen.items:
            if same_as.get(screen.source) in item.entries:
                item.entries += (system,)
                plan.new_links.append((item, system))
    return new


def _check_sentences(plan: Plan, system: str, outputs: Mapping[int | None, str]) -> None:
    assert plan.campaign.corpus is not None
    now: dict[int | None, str] = dict(plan.campaign.corpus.sentences.values_list("pk", "source"))
    rated = {item.sentence: item for screen in plan.outputs() for item in screen.items}
    if edited := [item.sentence_key for pk, item in rated.items() if item.source not in (now.get(pk), "")]:
        raise UserError(
            f"{len(edited):,} of the campaign's sources were edited after it was made, first {edited[0]}. "
            f'"{system}" would be judged on other sentences than the rest. Make a new campaign.'
        )
    if not outputs.keys() & rated.keys():
        raise UserError(f'"{system}" has translated none of this campaign\'s sentences.')


def _passage(screens: Sequence[PlannedScreen]) -> texts.Passage:
    """A sentence or document as the campaign froze it."""
    first: dict[str, PlannedItem] = {}
    outputs: dict[str, dict[str, str]] = defaultdict(dict)
    for item in (item for screen in screens for item in screen.items):
        first.setdefault(item.sentence_key, item)
        for name in item.entries:
            outputs[name][item.sentence_key] = item.translation
    sources = [
        texts.Source(
            item.sentence, key, item.source, item.sinhala, item.document, item.domain, item.references
        )
        for key, item in first.items()
    ]
    return texts.Passage(
        sources, {name: [own.get(key, "") for key in first] for name, own in outputs.items()}
    )


def _companions(
    campaign: Campaign, older: Mapping[str, Sequence[str]], random: Random
) -> dict[str, Sequence[str]]:
    """The older outputs to show beside the new one. Each is judged again, so only a ranking takes many."""
    if not campaign.side_by_side:
        return {}
    columns = merged({name: tuple(own) for name, own in older.items()}, campaign)
    wanted = MAX_COLUMNS - 1 if campaign.protocol == Campaign.Protocol.RANKING else 1
    drawn = random.sample(columns, min(wanted, len(columns)))
    return {name: older[name] for names in drawn for name in names}
