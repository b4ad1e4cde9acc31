"""Finding the assignment that each answer belongs to, where the campaign has one."""

from collections import defaultdict
from collections.abc import Sequence

from evaluation.files.exports.names import pseudonym, ticket
from evaluation.files.exports.records import Record, campaign_records
from evaluation.files.imports.answers import Answer
from evaluation.files.imports.combining import Slot, absorb_agreeing, slot
from evaluation.models import Campaign
from translation.common.tabular import Table, quote, same_text

Match = tuple[Answer, Record | None]


class Assignments:
    def __init__(self, campaign: Campaign | None) -> None:
        self.records = list(campaign_records(campaign)) if campaign else []
        self.raters = {rater.name: rater for rater in campaign.raters.all()} if campaign else {}

    def restore_names(self, answers: Sequence[Answer]) -> None:
        """An export with pseudonyms comes back to the raters that it stands for."""
        names = {pseudonym(rater): name for name, rater in self.raters.items()}
        for answer in answers:
            if answer.rater not in self.raters:
                answer.rater = names.get(answer.rater, answer.rater)

    def by_ticket(self, table: Table, answers: Sequence[Answer]) -> list[Match]:
        records = {ticket(record): record for record in self.records}
        first_rows: dict[str, int] = {}
        matches: list[Match] = []
        for answer in answers:
            row, code = answer.row, answer.row["ticket"].upper()
            if (record := records.get(code)) is None:
                message = "is not an item of this campaign, or has since gone to another rater."
                table.fault(row, "ticket", f"{quote(row['ticket'])} {message}")
            elif (first := first_rows.setdefault(code, row.number)) != row.number:
                table.fault(row, "ticket", f"{quote(code)} is a duplicate: row {first} has it too.")
            elif row["output"] and not same_text(row["output"], record.translation):
                message = "This is not the ticket's translation. Was it edited, or one column sorted alone?"
                table.fault(row, "output", message)
            else:
                answer.rater, answer.key = record.rater.name, record.key
                matches.append((answer, record))
        return matches

    def by_name(self, table: Table, answers: Sequence[Answer]) -> list[Match]:
        stored = defaultdict(list)
        for record in self.records:
            for system in record.systems:
                stored[record.rater.name, record.key, record.kind, system].append(record)
        slots: dict[Slot, list[Answer]] = defaultdict(list)
        for answer in answers:
            slots[slot(answer)].append(answer)
        matches: list[Match] = []
        taken: dict[int, Answer] = {}
        for (rater, key, kind, systems), own in slots.items():
            for answer, found in _pair(own, stored.get((rater, key, kind, systems[0]), [])):
                first = taken.setdefault(found.assignment, answer) if found else answer
                if first is answer:
                    matches.append((answer, found))
                else:  # two systems' rows, whose identical outputs the campaign merged
                    absorb_agreeing(table, first, answer)
        return matches


def _pair(answers: list[Answer], records: list[Record]) -> list[Match]:
    """A rater may have two controls of one output. Equal scores pair first; the rest go in turn."""
    if not records:
        return [(answer, None) for answer in answers]
    by_scores = defaultdict(list)
    for record in reversed(records):
        by_scores[frozenset(record.scores.items())].append(record)
    alike = (by_scores[frozenset(answer.scores.items())] for answer in answers)
    paired = [candidates.pop() if candidates else None for candidates in alike]
    used = {record.assignment for record in paired if record}
    rest = (record for record in records if record.assignment not in used)
    return [(answer, record or next(rest, None)) for answer, record in zip(answers, paired, strict=True)]
