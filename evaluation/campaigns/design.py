"""What an instructor asks for, and the checks that come before anything is made."""

import secrets
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import count, islice
from typing import Any

from evaluation.campaigns.criteria import protocol_criteria
from evaluation.campaigns.roster import Roster
from evaluation.models import Campaign
from evaluation.planning import check_plan
from translation.common.errors import UserError

MAX_NAME_LENGTH = 200
MAX_RATERS = 2000
MAX_ASSIGNMENTS = 2_000_000
MAX_CONTROLS = 50
SEEDS = 2**31


@dataclass(frozen=True)
class Design:
    """Plain values only, so that a background job can carry it."""

    systems: Sequence[str] = ()  # none: every system that has translated the corpus
    raters: int = 3  # places without a name, where there is no class list
    names: Sequence[str] = ()
    details: Sequence[Sequence[str]] = ()  # a roster's other cells, a row for each name
    detail_columns: Sequence[str] = ()
    protocol: str = Campaign.Protocol.SCALES.value
    by_document: bool = False
    side_by_side: bool = False
    paired: bool = True  # one rater gets all the systems of a sentence or document
    per_item: int | None = None  # none: two, or one where there is one rater
    scale: str = ""  # none: the protocol's own
    split: str = ""
    sample: int | None = None
    merge_identical: bool = False
    control_rate: int = 0
    show_source: bool = True
    show_references: bool = True
    fluency_first: bool = False
    instructions: str = ""
    seed: int = field(default_factory=lambda: secrets.randbelow(SEEDS))

    @property
    def rater_count(self) -> int:
        return len(self.names) or self.raters

    @property
    def raters_per_item(self) -> int:
        return min(2, self.rater_count) if self.per_item is None else self.per_item

    @property
    def roster(self) -> Roster:
        return Roster(self.names, self.detail_columns, self.details)

    def campaign(self, **fields: Any) -> Campaign:
        """Not yet saved. A ranking shows outputs side by side, and identical ones once."""
        ranking = self.protocol == Campaign.Protocol.RANKING
        return Campaign(
            protocol=self.protocol,
            by_document=self.by_document,
            side_by_side=self.side_by_side or ranking,
            merge_identical=self.merge_identical or ranking,
            paired=self.paired,
            seed=self.seed,
            per_item=self.raters_per_item,
            control_rate=self.control_rate,
            show_source=self.show_source,
            show_references=self.show_references,
            fluency_first=self.fluency_first,
            ask_errors=self.protocol == Campaign.Protocol.SCALES,
            ask_correction=not ranking,
            instructions=self.instructions,
            roster_columns=list(self.detail_columns),
            **fields,
        )

    def check(self) -> None:
        if self.protocol not in Campaign.Protocol.values:
            raise UserError(f"Choose a protocol from {', '.join(Campaign.Protocol.values)}.")
        if not protocol_criteria(self.protocol, self.scale) and self.scale:
            raise UserError(f"The protocol {self.protocol} asks for no score, so it takes no scale.")
        check_fluency_first(self.campaign())
        check_plan(self.rater_count, self.raters_per_item)
        check_rater_count(self.rater_count)
        check_rater_names(self.names)
        if self.sample is not None and self.sample < 1:
            raise UserError("A sample needs at least one sentence.")
        if not 0 <= self.control_rate <= MAX_CONTROLS:
            raise UserError(f"Hidden controls can number from 0 to {MAX_CONTROLS} per 100 items.")
        if not 0 <= self.seed < SEEDS:
            raise UserError(f"The seed must lie between 0 and {SEEDS - 1}.")


def check_campaign_name(name: str) -> None:
    if not name.strip():
        raise UserError("A campaign needs a name.")
    if len(name) > MAX_NAME_LENGTH:
        raise UserError(f"A campaign's name can have {MAX_NAME_LENGTH} characters; this has {len(name)}.")
    if Campaign.objects.filter(name=name).exists():
        raise UserError(f'There is already a campaign called "{name}". Choose another name.')


def check_fluency_first(campaign: Campaign) -> None:
    if campaign.fluency_first and (campaign.protocol != Campaign.Protocol.SCALES or campaign.has_screens):
        raise UserError("Fluency can be asked first only on scales, with one translation on the screen.")


def check_rater_count(raters: int) -> None:
    if raters > MAX_RATERS:
        raise UserError(f"A campaign can have {MAX_RATERS:,} raters; this would have {raters:,}.")


def check_rater_names(names: Sequence[str], taken: Iterable[str] = ()) -> None:
    known = {name.casefold() for name in taken}
    counts = Counter(name.casefold() for name in names)
    for name in names:
        if not name.strip():
            raise UserError("A rater needs a name.")
        if "\0" in name:
            raise UserError("A name cannot hold a null character.")
        if len(name) > MAX_NAME_LENGTH:
            raise UserError(f'The name "{name[:30]}…" is longer than {MAX_NAME_LENGTH} characters.')
        if name.casefold() in known:
            raise UserError(f'There is already a rater called "{name}". Add an initial to tell them apart.')
        if counts[name.casefold()] > 1:
            raise UserError(f'"{name}" is on the list twice. Add an initial to tell them apart.')


def unnamed_raters(places: int, taken: Sequence[str] = ()) -> list[str]:
    known = {name.casefold() for name in taken}
    names = (f"Rater {number}" for number in count(len(taken) + 1))
    return list(islice((name for name in names if name.casefold() not in known), places))
