"""A row for each rater, to give marks or payments from: the Raters tab, and `export --layout raters`."""

from collections import Counter
from dataclasses import dataclass
from datetime import UTC, datetime

from evaluation.campaigns.progress import CampaignProgress, RaterProgress, campaign_progress
from evaluation.campaigns.quality import CHECKS, Quality, rater_quality
from evaluation.models import Assignment, Campaign, Item, Rater
from translation.common.tabular import Cell, Sheet, header_key


@dataclass(frozen=True)
class RaterRow:
    progress: RaterProgress
    quality: Quality
    unlisted: int  # answers that came for items which had gone to someone else
    details: list[str]  # in the order of the roster's columns

    @property
    def rater(self) -> Rater:
        return self.progress.rater

    @property
    def assigned(self) -> int:
        return self.progress.total + self.unlisted

    @property
    def answered(self) -> int:
        return self.progress.answered + self.unlisted

    @property
    def finished_at(self) -> datetime | None:
        return self.quality.last_answer if self.progress.is_finished else None

    @property
    def code(self) -> str:
        """Their own code is known beforehand. Which of a campaign's they get is known once they see it."""
        campaign = self.rater.campaign
        own = self.progress.is_finished and not (campaign.completion_code or campaign.failed_code)
        return self.rater.code_given or (self.rater.completion_code if own else "")


def rater_rows(campaign: Campaign, progress: CampaignProgress, fresh: bool = False) -> list[RaterRow]:
    """Unless `fresh`, the checks of a large campaign may lag behind the counts."""
    quality = rater_quality(campaign, fresh)
    late = Assignment.objects.filter(rater__in=campaign.raters.all(), position=None, done=True)
    unlisted = Counter(late.exclude(item__kind=Item.Kind.PRACTICE).values_list("rater", flat=True))
    return [
        RaterRow(
            each,
            quality[each.rater.pk],
            unlisted[each.rater.pk],
            [each.rater.details.get(column, "") for column in campaign.roster_columns],
        )
        for each in progress.raters
    ]


def rater_sheet(campaign: Campaign, pseudonyms: bool = False, fresh: bool = True) -> Sheet:
    """It holds no private link. With pseudonyms it holds nothing that names a person, nor their order."""
    rows = rater_rows(campaign, campaign_progress(campaign), fresh)
    names = {row.rater.pk: row.rater.pseudonym if pseudonyms else row.rater.name for row in rows}
    if pseudonyms:
        rows.sort(key=lambda row: names[row.rater.pk])
    verdicts = [{each.name: str(each.check.verdict) for each in row.quality.findings} for row in rows]
    columns: dict[str, list[Cell]] = {
        "rater": [names[row.rater.pk] for row in rows],
        "status": [row.progress.status for row in rows],
        "assigned": [row.assigned for row in rows],
        "answered": [row.answered for row in rows],
        "flagged": [row.quality.flagged for row in rows],
        "minutes": [round(row.quality.minutes, 1) for row in rows],
        "finished_at": [_time(row.finished_at) for row in rows],
        "excluded": ["yes" if row.rater.excluded else "" for row in rows],
        **{name: [own[name] for own in verdicts] for name in CHECKS},
        "agreement_with_others": [row.quality.agreement and round(row.quality.agreement, 3) for row in rows],
        "replaces": [names.get(row.rater.replaces_id or 0, "") for row in rows],
    }
    if any(row.rater.consented_at for row in rows) or campaign.consent:
        columns["consented_at"] = [_time(row.rater.consented_at) for row in rows]
    if not pseudonyms:
        columns["completion_code"] = [row.code for row in rows]
        if any(row.rater.participant_id for row in rows):
            columns["participant_id"] = [row.rater.participant_id for row in rows]
    asked = [each["question"] for each in campaign.background_questions]
    for question in dict.fromkeys([*asked, *(question for row in rows for question in row.rater.background)]):
        _add(columns, question, "answer", [row.rater.background.get(question, "") for row in rows])
    for place, header in enumerate([] if pseudonyms else campaign.roster_columns):
        _add(columns, header, "roster", [row.details[place] for row in rows])
    return Sheet(list(columns), list(zip(*columns.values(), strict=True)), "Raters")


def _add(columns: dict[str, list[Cell]], header: str, origin: str, cells: list[Cell]) -> None:
    """A roster may well have a column called "Status"."""
    while (header_key(header) and header_key(header) in map(header_key, columns)) or header in columns:
        header = f"{header} ({origin})"
    columns[header] = cells


def _time(moment: datetime | None) -> str:
    return moment.astimezone(UTC).isoformat(timespec="seconds") if moment else ""
