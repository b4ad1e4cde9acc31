"""Finding the assignment that each answer belongs to, where the campaign has one."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from evaluation.files.exports.names import ticket
from evaluation.files.exports.records import Record, campaign_records, counting_assignments
from evaluation.files.imports.combining import absorb_agreeing
from evaluation.files.imports.rows import ImportedRow
from evaluation.files.imports.texts import REAL_OUTPUTS
from evaluation.models import Campaign
from evaluation.questions import Answer
from translation.common.tabular import Table, quote, same_text

Match = tuple[ImportedRow, Record | None]


class Assignments:
    """Withdrawn ones too: a sheet may have gone out before its items went to someone else."""

    def __init__(self, campaign: Campaign | None) -> None:
        self.records = list(campaign_records(campaign, counting_assignments(campaign))) if campaign else []
        self.raters = {rater.name: rater for rater in campaign.raters.all()} if campaign else {}

    def restore_names(self, rows: Sequence[ImportedRow]) -> None:
        """An export with pseudonyms comes back to the raters that it stands for."""
        names = {rater.pseudonym: name for name, rater in self.raters.items()}
        for each in rows:
            if each.rater not in self.raters:
                each.rater = names.get(each.rater, each.rater)

    def by_ticket(self, table: Table, rows: Sequence[ImportedRow]) -> list[Match]:
        records = {ticket(record): record for record in self.records}
        first_rows: dict[str, int] = {}
        matches: list[Match] = []
        for each in rows:
            row, code = each.row, each.row["ticket"].upper()
            if (record := records.get(code)) is None:
                table.fault(row, "ticket", f"{quote(row['ticket'])} is not an item of this campaign.")
            elif (first := first_rows.setdefault(code, row.number)) != row.number:
                table.fault(row, "ticket", f"{quote(code)} is a duplicate: row {first} has it too.")
            elif row["output"] and not same_text(row["output"], record.translation):
                message = "This is not the ticket's translation. Was it edited, or one column sorted alone?"
                table.fault(row, "output", message)
            else:
                each.rater, each.key = record.rater.name, record.key
                matches.append((each, record))
        return matches

    def by_name(self, table: Table, rows: Sequence[ImportedRow]) -> list[Match]:
        """A ranking is the stored one only if it is of the same systems."""
        shown = defaultdict(list)
        for each in rows:
            shown[each.rater, each.key, each.screen].append(each)
        slots = defaultdict(list)
        for own in shown.values():
            beside = _systems(own) if own[0].screen else None
            for each in own:
                slots[each.rater, each.key, each.kind, each.systems, beside].append(each)
        stored = self._by_slot(any(each.screen for each in rows))
        matches: list[Match] = []
        taken: dict[int, ImportedRow] = {}
        for (rater, key, kind, systems, beside), own in slots.items():
            for each, found in _pair(own, stored.get((rater, key, kind, systems[0], beside), [])):
                first = taken.setdefault(found.assignment, each) if found else each
                if first is each:
                    matches.append((each, found))
                else:  # two systems' rows, whose identical outputs the campaign merged
                    absorb_agreeing(table, first, each)
        return matches

    def _by_slot(self, with_screens: bool) -> dict[tuple[object, ...], list[Record]]:
        shown = defaultdict(list)
        for record in self.records:
            shown[record.rater.name, record.key, record.screen if with_screens else None].append(record)
        stored: dict[tuple[object, ...], list[Record]] = defaultdict(list)
        for (rater, key, _), records in shown.items():
            ways: set[frozenset[str] | None] = {None}
            if with_screens:  # an export has a screen's open items only if it was asked to
                ways |= {_systems(records), _systems(each for each in records if each.answer.is_rated)}
            for record in records:
                for system in record.systems:
                    for beside in ways:
                        stored[rater, key, record.kind, system, beside].append(record)
        return stored


def _systems(shown: Iterable[ImportedRow | Record]) -> frozenset[str]:
    return frozenset(system for each in shown if each.kind in REAL_OUTPUTS for system in each.systems)


def _likeness(answer: Answer, spans: Sequence[object] | None) -> tuple[object, ...]:
    return frozenset(answer.scores.items()), answer.rank, len(spans or ())


def _pair(rows: list[ImportedRow], records: list[Record]) -> list[Match]:
    """A rater may have two controls of one output. Equal answers pair first; the rest go in order."""
    if not records:
        return [(each, None) for each in rows]
    by_answer = defaultdict(list)
    for record in reversed(records):
        by_answer[_likeness(record.answer, record.answer.spans)].append(record)
    alike = (by_answer[_likeness(each.answer, each.marks)] for each in rows)
    paired = [candidates.pop() if candidates else None for candidates in alike]
    used = {record.assignment for record in paired if record}
    rest = (record for record in records if record.assignment not in used)
    return [(each, record or next(rest, None)) for each, record in zip(rows, paired, strict=True)]
