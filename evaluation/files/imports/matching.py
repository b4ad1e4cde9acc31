"""Finding the assignment that each answer belongs to, where the campaign has one."""

from collections import defaultdict
from collections.abc import Sequence

from evaluation.files.exports.names import pseudonym, ticket
from evaluation.files.exports.records import Record, campaign_records
from evaluation.files.imports.combining import Slot, absorb_agreeing, slot
from evaluation.files.imports.rows import ImportedRow
from evaluation.models import Campaign
from translation.common.tabular import Table, quote, same_text

Match = tuple[ImportedRow, Record | None]


class Assignments:
    def __init__(self, campaign: Campaign | None) -> None:
        self.records = list(campaign_records(campaign)) if campaign else []
        self.raters = {rater.name: rater for rater in campaign.raters.all()} if campaign else {}

    def restore_names(self, rows: Sequence[ImportedRow]) -> None:
        """An export with pseudonyms comes back to the raters that it stands for."""
        names = {pseudonym(rater): name for name, rater in self.raters.items()}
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
                message = "is not an item of this campaign, or has since gone to another rater."
                table.fault(row, "ticket", f"{quote(row['ticket'])} {message}")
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
        stored = defaultdict(list)
        for record in self.records:
            for system in record.systems:
                stored[record.rater.name, record.key, record.kind, system].append(record)
        slots: dict[Slot, list[ImportedRow]] = defaultdict(list)
        for each in rows:
            slots[slot(each)].append(each)
        matches: list[Match] = []
        taken: dict[int, ImportedRow] = {}
        for (rater, key, kind, systems), own in slots.items():
            for each, found in _pair(own, stored.get((rater, key, kind, systems[0]), [])):
                first = taken.setdefault(found.assignment, each) if found else each
                if first is each:
                    matches.append((each, found))
                else:  # two systems' rows, whose identical outputs the campaign merged
                    absorb_agreeing(table, first, each)
        return matches


def _pair(rows: list[ImportedRow], records: list[Record]) -> list[Match]:
    """A rater may have two controls of one output. Equal scores pair first; the rest go in order."""
    if not records:
        return [(each, None) for each in rows]
    by_scores = defaultdict(list)
    for record in reversed(records):
        by_scores[frozenset(record.answer.scores.items())].append(record)
    alike = (by_scores[frozenset(each.answer.scores.items())] for each in rows)
    paired = [candidates.pop() if candidates else None for candidates in alike]
    used = {record.assignment for record in paired if record}
    rest = (record for record in records if record.assignment not in used)
    return [(each, record or next(rest, None)) for each, record in zip(rows, paired, strict=True)]
