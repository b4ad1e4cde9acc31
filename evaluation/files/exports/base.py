"""What the export layouts share: the user's options, the rows that they choose, and common columns."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from django.db.models import QuerySet

from evaluation.files.exports.names import pseudonym
from evaluation.files.exports.records import Record, campaign_records, counting_assignments
from evaluation.models import Assignment, Campaign, Criterion
from evaluation.models.items import item_systems
from translation.common.progress import Progress
from translation.common.tabular import header_key


@dataclass
class Export:
    campaign: Campaign
    unrated: bool = False
    whole: bool = False  # for the sheet layout
    pseudonyms: bool = False
    criterion: str = ""  # for a layout that holds one score a row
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
        assignments = counting_assignments(self.campaign)
        return assignments if self.has_open_items else assignments.filter(done=True)

    @cached_property
    def extras(self) -> list[str]:
        """Columns that only some campaigns need, to come back from an import as they were."""
        needed = {
            "Flag": self.assignments.filter(judgment__flag__gt="").exists(),
            "Merged": any(len(systems) > 1 for systems in item_systems(self.campaign).values()),
            "Excluded": self.campaign.raters.filter(excluded=True).exists(),
        }
        return [name for name, is_needed in needed.items() if is_needed]

    def extra_cells(self, record: Record) -> list[str]:
        cells = {
            "Flag": record.answer.flag,
            "Merged": " + ".join(record.systems) if len(record.systems) > 1 else "",
            "Excluded": "yes" if record.rater.excluded else "",
        }
        return [cells[name] for name in self.extras]

    def records(self) -> Iterator[tuple[Record, str]]:
        """Each with the name to give its rater."""
        for record in campaign_records(self.campaign, self.assignments):
            yield record, pseudonym(record.rater) if self.pseudonyms else record.rater.name


def reference_headers(count: int) -> list[str]:
    return [f"Reference{number if number > 1 else ''}" for number in range(1, count + 1)]


def padded(texts: list[str], length: int) -> list[str]:
    return texts[:length] + [""] * (length - len(texts))


def score_header(criterion: Criterion) -> str:
    """Any name but the usual two carries its scale, by which an import knows it for a criterion."""
    if header_key(criterion.name) in ("adequacy", "fluency"):
        return criterion.name.capitalize()
    return f"{criterion.name}_({criterion.lowest}-{criterion.highest})"
