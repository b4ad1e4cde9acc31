"""How much work a design asks of each rater, known before anything is made."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import ceil
from statistics import fmean

from evaluation.campaigns import texts
from evaluation.campaigns.controls import control_count, references_to_show
from evaluation.campaigns.criteria import STANDARD
from evaluation.campaigns.design import MAX_ASSIGNMENTS, Design
from translation.common.errors import UserError
from translation.corpus.models import Corpus

# A rule of thumb: careful reading at 150 words a minute, and a moment's thought for each score.
SECONDS_PER_WORD = 0.4
SECONDS_PER_SCORE = 4
LONG_SESSION = 60  # minutes
ENOUGH_SENTENCES = 30
ENOUGH_CONTROLS = 20  # a quarter are repeats, and their check needs five


@dataclass(frozen=True)
class Estimate:
    sentences: int
    systems: list[str]
    untranslated: list[str]
    items: int
    raters: int
    per_item: int
    controls: int  # for each rater
    seconds_per_item: int
    may_shrink: bool  # identical outputs will be merged, and not all of them are known yet

    @property
    def assignments(self) -> int:
        return self.items * self.per_item

    @property
    def fewest(self) -> int:
        return self.assignments // self.raters + self.controls

    @property
    def most(self) -> int:
        return ceil(self.assignments / self.raters) + self.controls

    @property
    def minutes(self) -> int:
        return ceil(self.most * self.seconds_per_item / 60)

    @property
    def duration(self) -> str:
        return f"{self.minutes} min" if self.minutes < 2 * LONG_SESSION else f"{self.minutes / 60:,.1f} hours"

    @property
    def warnings(self) -> list[str]:
        fitting = max(1, self.sentences * 30 // self.minutes)
        few_controls = 0 < self.controls < ENOUGH_CONTROLS
        found = {
            f"That is more than an hour each. Add raters, or take a sample: about {fitting} "
            "sentences would take half an hour.": self.minutes > LONG_SESSION,
            "There are more raters than work, so some will have nothing to rate.": not self.fewest,
            "With one rater per item, the report cannot say how far raters agree.": self.per_item == 1,
            f"With fewer than {ENOUGH_CONTROLS} controls each, "
            'some checks will say "too few to tell".': few_controls,
            f"With fewer than {ENOUGH_SENTENCES} sentences, only a large difference between systems "
            "will be significant.": self.sentences < ENOUGH_SENTENCES and len(self.systems) > 1,
        }
        return [warning for warning, applies in found.items() if applies]


def estimate_work(corpus: Corpus, design: Design) -> Estimate:
    """Raises UserError, saying why, where the design is impossible."""
    design.check()
    systems = texts.chosen_systems(corpus, design)
    sources = texts.chosen_sources(corpus, design, systems)
    check_shown(design.show_source, design.show_references, any(source.references for source in sources))
    runs = {name: run for name, run in systems.items() if run}
    untranslated = [name for name in systems if name not in runs]
    items = len(sources) * len(systems)
    if design.merge_identical:
        items = len(texts.campaign_texts(sources, runs, merge=True)) + len(sources) * len(untranslated)
    assignments = items * design.raters_per_item
    if assignments > MAX_ASSIGNMENTS:
        raise UserError(
            f"That is {assignments:,} assignments, and a campaign can have {MAX_ASSIGNMENTS:,}. "
            "Take a sample of the sentences, or ask for fewer raters per item."
        )
    return Estimate(
        sentences=len(sources),
        systems=list(systems),
        untranslated=untranslated,
        items=items,
        raters=design.rater_count,
        per_item=design.raters_per_item,
        controls=control_count(assignments / design.rater_count, design.control_rate),
        seconds_per_item=_seconds_per_item(sources, design),
        may_shrink=design.merge_identical and bool(untranslated),
    )


def check_shown(source: bool, references: bool, has_references: bool) -> None:
    if not source and not (references and has_references):
        lack = "the references are hidden too" if has_references else "the sentences have no references"
        raise UserError(f"The source is hidden and {lack}, so raters could not judge adequacy. Show it.")


def _seconds_per_item(sources: Sequence[texts.Source], design: Design) -> int:
    def words(source: texts.Source) -> int:
        # The translation is taken to be as long as a reference.
        texts = [(source.references or [source.text])[0]]
        texts += [source.text] if design.show_source else []
        texts += references_to_show(source.references, design.control_rate) if design.show_references else []
        return sum(len(text.split()) for text in texts)

    return round(fmean(map(words, sources)) * SECONDS_PER_WORD + len(STANDARD) * SECONDS_PER_SCORE)
