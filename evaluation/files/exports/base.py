"""What the export layouts share: the user's options, the rows that they choose, and common columns."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, repeat
from typing import Any

from django.db.models import Q, QuerySet

from evaluation.files.exports.records import Record, campaign_records, counting_assignments
from evaluation.files.settings import HEADER, settings_of
from evaluation.files.spans import spans_cell
from evaluation.models import Assignment, Campaign, Criterion
from evaluation.models.campaigns import standard_error_tags
from evaluation.models.items import item_systems
from translation.common.progress import Progress
from translation.common.tabular import Cell, Sheet, header_key


@dataclass
class Export:
    campaign: Campaign
    unrated: bool = False
    whole: bool = False  # for the sheet layout
    pseudonyms: bool = False
    criterion: str = ""  # for a layout that holds one score a row
    fresh: bool = True  # a page takes the figures that its job stored, though raters may have gone on
    progress: Progress | None = None

    @cached_property
    def criteria(self) -> dict[str, Criterion]:
        return {criterion.name: criterion for criterion in self.campaign.criteria.all()}

    @cached_property
    def scales(self) -> dict[str, tuple[int, int]]:
        return {score_header(c): (c.lowest, c.highest) for c in self.criteria.values()}

    @property
    def has_open_items(self) -> bool:
        return self.unrated or self.whole

    @cached_property
    def assignments(self) -> QuerySet[Assignment]:
        wanted = Q(done=True) | Q(withdrawn=False) if self.has_open_items else Q(done=True)
        return counting_assignments(self.campaign).filter(wanted)

    def has_any(self, field: str) -> bool:
        return self.campaign.items.exclude(**{field: ""}).exists()

    def counts(self, record: Record) -> bool:
        """For the layouts that cannot say that a judgment is left out of the report."""
        return not record.rater.excluded and (self.campaign.count_late or not record.answer.late)

    @cached_property
    def extras(self) -> list[str]:
        """Columns that only some campaigns need, to come back from an import as they were."""
        campaign = self.campaign
        needed = {
            "Flag": self.assignments.filter(judgment__flag__gt="").exists(),
            "Merged": any(len(systems) > 1 for systems in item_systems(campaign).values()),
            "Excluded": campaign.raters.filter(excluded=True).exists(),
            "Late": self.assignments.filter(judgment__late=True).exists(),
            "Spans": campaign.asks_spans,
            "Rank": campaign.protocol == Campaign.Protocol.RANKING,
            "Screen": campaign.side_by_side,
            "Document": campaign.by_document,
            "Domain": self.has_any("domain"),
        }
        return [name for name, is_needed in needed.items() if is_needed]

    def extra_cells(self, record: Record) -> dict[str, Cell]:
        cells: dict[str, Cell] = {
            "Flag": record.answer.flag,
            "Merged": " + ".join(record.systems) if len(record.systems) > 1 else "",
            "Excluded": "yes" if record.rater.excluded else "",
            "Late": "yes" if record.answer.late else "",
            "Spans": spans_cell(record.answer.spans, record.texts),
            "Rank": record.answer.rank,
            "Screen": record.screen,
            "Document": record.document,
            "Domain": record.domain,
        }
        return {name: cells[name] for name in self.extras}

    @property
    def needs_settings(self) -> bool:
        """Whether the rows alone would make another kind of campaign."""
        campaign = self.campaign
        return (
            campaign.protocol != Campaign.Protocol.SCALES
            or campaign.by_document
            or campaign.side_by_side
            or (campaign.count_late and "Late" in self.extras)
            or not set(campaign.error_tags) <= set(standard_error_tags())
            or any(criterion.lower_is_better for criterion in self.criteria.values())
        )

    def sheet(
        self, header: list[str], rows: Iterable[list[Cell]], title: str, with_settings: bool, **options: Any
    ) -> Sheet:
        if with_settings:
            cells = chain([settings_of(self.campaign).to_json()], repeat(""))
            header, rows = [*header, HEADER], ([*row, cell] for row, cell in zip(rows, cells, strict=False))
        return Sheet(header, rows, title, **options)

    def records(self) -> Iterator[tuple[Record, str]]:
        """Each with the name to give its rater."""
        for record in campaign_records(self.campaign, self.assignments):
            yield record, record.rater.pseudonym if self.pseudonyms else record.rater.name


def reference_headers(count: int) -> list[str]:
    return [f"Reference{number if number > 1 else ''}" for number in range(1, count + 1)]


def padded(texts: list[str], length: int) -> list[str]:
    return texts[:length] + [""] * (length - len(texts))


def score_header(criterion: Criterion) -> str:
    """Any name but the usual two carries its scale, by which an import knows it for a criterion."""
    if header_key(criterion.name) in ("adequacy", "fluency"):
        return criterion.name.capitalize()
    return f"{criterion.name}_({criterion.lowest}-{criterion.highest})"
