"""How much work a design asks of each rater, known before anything is made."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from math import ceil
from statistics import fmean

from evaluation.campaigns import texts
from evaluation.campaigns.controls import control_count
from evaluation.campaigns.criteria import protocol_criteria
from evaluation.campaigns.design import MAX_ASSIGNMENTS, Design
from evaluation.campaigns.screens import MAX_COLUMNS, make_screens
from evaluation.models import Campaign
from evaluation.stats.design import design_warnings
from translation.common.errors import UserError
from translation.corpus.models import Corpus
from translation.models import Run

# A rule of thumb: careful reading at 150 words a minute, and a moment's thought for each answer.
SECONDS_PER_WORD = 0.4
SECONDS_PER_SCORE = 4
SECONDS_TO_MARK = {"esa": 10, "mqm": 25, "ranking": 4}
CHARACTERS_PER_WORD = 12  # at most: some scripts have no spaces
LONG_SESSION = 60  # minutes
ENOUGH_CONTROLS = 20  # a quarter are repeats, and their check needs five


@dataclass(frozen=True)
class Estimate:
    campaign: Campaign  # not saved
    groups: list[list[texts.Source]]  # each document, or each sentence alone
    runs: Mapping[str, Run | None]  # by system; none where it has yet to translate the corpus
    screens: int
    items: int
    longest_screen: int  # in items
    raters: int
    controls: int  # items for each rater
    seconds_per_item: int

    @property
    def sentences(self) -> int:
        return sum(map(len, self.groups))

    @property
    def systems(self) -> list[str]:
        return list(self.runs)

    @property
    def untranslated(self) -> list[str]:
        return [name for name, run in self.runs.items() if run is None]

    @property
    def per_item(self) -> int:
        return self.campaign.per_item

    @property
    def may_shrink(self) -> bool:
        """Identical outputs will be merged, and not all of them are known yet."""
        return self.campaign.merge_identical and bool(self.untranslated)

    @property
    def assignments(self) -> int:
        return self.items * self.per_item

    @property
    def fewest(self) -> int:
        """Whole screens are dealt, so where they differ in length this and `most` are only near."""
        return self.assignments // self.raters + self.controls

    @property
    def most(self) -> int:
        return max(ceil(self.assignments / self.raters), self.longest_screen) + self.controls

    @property
    def minutes(self) -> int:
        return ceil(self.most * self.seconds_per_item / 60)

    @property
    def duration(self) -> str:
        return f"{self.minutes} min" if self.minutes < 2 * LONG_SESSION else f"{self.minutes / 60:,.1f} hours"

    @property
    def warnings(self) -> list[str]:
        fitting = max(1, self.sentences * 30 // self.minutes)
        idle = self.screens * self.per_item < self.raters
        few_controls = 0 < self.controls < ENOUGH_CONTROLS
        found = {
            f"That is more than an hour each. Add raters, or take a sample: about {fitting} "
            "sentences would take half an hour.": self.minutes > LONG_SESSION,
            "There are more raters than work, so some will have nothing to rate.": idle,
            "With one rater per item, the report cannot say how far raters agree.": self.per_item == 1,
            f"With fewer than {ENOUGH_CONTROLS} controls each, "
            'some checks will say "too few to tell".': few_controls,
        }
        return [*self._ranking_warnings(), *(warning for warning, applies in found.items() if applies)]

    def _ranking_warnings(self) -> list[str]:
        campaign = self.campaign
        # With fewer sentences or documents than raters, even loads split each one's systems up.
        paired = campaign.paired and len(self.groups) * self.per_item >= self.raters
        return design_warnings(
            systems=len(self.runs),
            sentences=self.sentences,
            screens_per_rater=self.screens * self.per_item / self.raters,
            systems_together=paired or campaign.side_by_side,
            documents=len(self.groups) if campaign.by_document else None,
            standardised=campaign.protocol == Campaign.Protocol.SCALES,
        )


def estimate_work(corpus: Corpus, design: Design) -> Estimate:
    """Raises UserError, saying why, where the design is impossible."""
    design.check()
    campaign = design.campaign(corpus=corpus)
    systems = texts.chosen_systems(corpus, design)
    if campaign.side_by_side and len(systems) < 2:
        raise UserError("Ranking, or rating side by side, needs at least two systems.")
    groups = texts.chosen_sources(corpus, design, systems)
    sources = [source for group in groups for source in group]
    check_shown(design.show_source, design.show_references, any(source.references for source in sources))
    sizes = _screen_sizes(campaign, groups, systems)
    assignments = sum(sizes) * campaign.per_item
    if assignments > MAX_ASSIGNMENTS:
        raise UserError(
            f"That is {assignments:,} assignments, and a campaign can have {MAX_ASSIGNMENTS:,}. "
            "Take a sample of the sentences, or ask for fewer raters per item."
        )
    columns = sum(sizes) / len(sources) / ceil(len(systems) / MAX_COLUMNS) if campaign.side_by_side else 1
    controls = control_count(assignments / columns / design.rater_count, design.control_rate)
    return Estimate(
        campaign=campaign,
        groups=groups,
        runs=systems,
        screens=len(sizes),
        items=sum(sizes),
        longest_screen=max(sizes),
        raters=design.rater_count,
        controls=round(controls * columns),
        seconds_per_item=_seconds_per_item(sources, design, columns),
    )


def check_shown(source: bool, references: bool, has_references: bool) -> None:
    if not source and not (references and has_references):
        lack = "the references are hidden too" if has_references else "the sentences have no references"
        raise UserError(f"The source is hidden and {lack}, so raters could not judge adequacy. Show it.")


def _screen_sizes(
    campaign: Campaign, groups: Sequence[Sequence[texts.Source]], systems: Mapping[str, Run | None]
) -> list[int]:
    if not campaign.merge_identical and not campaign.side_by_side:
        return [len(group) for group in groups for _ in systems]
    passages = texts.passages(groups, {name: run for name, run in systems.items() if run})
    # Outputs that are yet to be made are taken to differ from all others.
    complete = (
        texts.Passage(group, {name: known.get(name) or [f"\0{name}"] * len(group) for name in systems})
        for group, known in passages
    )
    return [len(screen.items) for screen in make_screens(campaign, complete)]


def _seconds_per_item(sources: Sequence[texts.Source], design: Design, columns: float) -> int:
    def words(text: str) -> float:
        return max(len(text.split()), len(text) / CHARACTERS_PER_WORD)

    def read(source: texts.Source) -> float:
        beside = [source.text] if design.show_source else []
        beside += source.references if design.show_references else []
        # The translation is taken to be as long as a reference.
        return words((source.references or [source.text])[0]) + sum(map(words, beside)) / columns

    scores = len(protocol_criteria(design.protocol, design.scale))
    answering = scores * SECONDS_PER_SCORE + SECONDS_TO_MARK.get(design.protocol, 0)
    return round(fmean(map(read, sources)) * SECONDS_PER_WORD + answering)
