"""What a file's answers add to a campaign and what they change, counted before anything is stored."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field

from evaluation.files.exports.records import Record
from evaluation.files.imports.matching import Match
from evaluation.files.imports.rows import ImportedRow
from evaluation.models import Campaign
from evaluation.questions import Answer, InvalidAnswer, Spans, questions_of
from translation.common.import_result import ImportResult, counted, listed
from translation.common.tabular import Table, same_text


@dataclass
class Changes:
    unassigned: list[ImportedRow] = field(default_factory=list)
    first_answers: dict[int, Answer] = field(default_factory=dict)  # by assignment
    answering: set[str] = field(default_factory=set)  # the raters of those
    revisions: dict[int, Answer] = field(default_factory=dict)
    replaced: dict[int, Answer] = field(default_factory=dict)  # as the import found them
    overwriting: list[ImportedRow] = field(
        default_factory=list
    )  # they replace a score, and do not just add one


def hold_back_unfinished(table: Table, campaign: Campaign, matches: Sequence[Match]) -> None:
    """On a rater's sheet, a row that answers only some of the questions stays open, as on the page."""
    questions = questions_of(campaign)
    own = [(each, record) for each, record in matches if record and not each.answer.flag]
    unfinished = []
    open_screens = set()
    for each, record in own:
        answer = _completed(each.answer, record.answer)
        if record.screen and "rank" in each.row and answer.rank is None and not answer.flag:
            open_screens.add((each.rater, record.screen, record.key))
        for question in (q for q in questions if isinstance(q, Spans) and each.marks):
            try:
                question.check(answer)
            except InvalidAnswer as error:
                table.fault(each.row, "spans", str(error))
    for each, record in own:
        answer = _completed(each.answer, record.answer)
        lacks = any(not question.write(answer) for question in questions)
        is_half = lacks or (each.rater, record.screen, record.key) in open_screens
        if each.answer.is_rated and is_half and not record.answer.is_rated:
            unfinished.append(str(each.row.number))
            each.answer = Answer()
    if unfinished:
        table.notices.append(
            f"Only half scored, so not stored and still open: {'row' if len(unfinished) == 1 else 'rows'} "
            f"{listed(unfinished, 30)}. Each row needs {', '.join(question.name for question in questions)}."
        )


def classify(matches: Sequence[Match], outcome: ImportResult) -> Changes:
    changes = Changes()
    replaced: Counter[str] = Counter()
    for each, record in matches:
        if record is None and each.rater:
            changes.unassigned.append(each)
        if each.row["texts only"]:
            continue
        subject = ", ".join(filter(None, [each.key, " + ".join(each.systems), each.rater]))
        if not each.answer.is_rated:
            outcome.count("skipped", subject, "unrated")
        elif record is None or not record.answer.is_rated:
            outcome.count("added", subject, _describe(each.answer))
            if record:
                changes.first_answers[record.assignment] = each.answer
                changes.answering.add(each.rater)
        elif (revised := _completed(each.answer, record.answer)) != record.answer:
            outcome.count("changed", subject, _describe(revised), _describe(record.answer))
            changes.revisions[record.assignment], changes.replaced[record.assignment] = revised, record.answer
            replaced[each.rater] += 1
            if _overwrites(revised, record):
                changes.overwriting.append(each)
        else:
            outcome.count("skipped", subject, _describe(each.answer))
    if replaced:
        raters = [f"{rater} ({count:,})" for rater, count in replaced.most_common()]
        outcome.replaces.append(f"{counted(replaced.total(), 'judgment')}, of {listed(raters)}")
    if opened := sum(not each.answer.is_rated for each in changes.unassigned):
        outcome.notices.append(f"Left open for the raters, having no score: {counted(opened, 'item')}.")
    unrated = (each for each, _ in matches if not each.answer.is_rated and not each.row["texts only"])
    if noted := [
        str(e.row.number) for e in unrated if e.answer.note or e.answer.correction or e.answer.errors
    ]:
        outcome.notices.append(f"A note is stored only with a score, so none is from rows {listed(noted)}.")
    return changes


def _overwrites(revised: Answer, record: Record) -> bool:
    old = record.answer
    parts = zip(
        (old.spans, old.rank, old.flag or None), (revised.spans, revised.rank, revised.flag), strict=True
    )
    return not old.scores.items() <= revised.scores.items() or any(
        was not in (None, now) for was, now in parts
    )


def _describe(answer: Answer) -> str:
    parts = [", ".join(f"{name} {score:g}" for name, score in answer.scores.items())]
    if answer.spans is not None:
        severities = Counter(span.severity for span in answer.spans)
        parts.append(", ".join(f"{count} {name}" for name, count in severities.items()) or "no errors")
    parts += [
        f"rank {answer.rank}" if answer.rank else "",
        answer.flag,
        *answer.errors,
        answer.note,
        answer.correction,
    ]
    return " · ".join(filter(None, parts))


def _completed(new: Answer, stored: Answer) -> Answer:
    """The new answer with the stored one's parts where its cells are empty: an empty cell erases nothing."""

    def text(given: str, kept: str) -> str:
        return given if given and not same_text(given, kept) else kept

    kept = Answer() if new.flag else stored
    return Answer(
        scores={**kept.scores, **new.scores},
        note=text(new.note, stored.note),
        errors=new.errors or stored.errors,
        correction=text(new.correction, stored.correction),
        flag=new.flag if new.is_rated else stored.flag,
        spans=kept.spans if new.spans is None else new.spans,
        rank=new.rank or kept.rank,
        late=new.late or stored.late,
    )
