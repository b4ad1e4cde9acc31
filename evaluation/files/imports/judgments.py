"""`import_judgments`: read the file, find what each row is about, then store it all or nothing."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from evaluation.files.imports import storing
from evaluation.files.imports.combining import combine
from evaluation.files.imports.layouts import read_judgments
from evaluation.files.imports.matching import Assignments, Match
from evaluation.files.imports.rows import ImportedRow, read_rows
from evaluation.files.imports.scales import Scores
from evaluation.files.imports.texts import Outputs, Sentences
from evaluation.models import Campaign, Criterion
from evaluation.questions import Answer, add_answers, replace_answers
from translation.common.errors import UserError
from translation.common.import_result import ImportResult, counted, listed
from translation.common.progress import Progress
from translation.common.tabular import FileError, Source, Table, same_text
from translation.common.tabular.names import checked_name
from translation.corpus.models import Corpus
from translation.files.bulk import all_or_nothing, batches, tracked
from translation.files.imports.history import History


@dataclass
class _Work:
    unassigned: list[ImportedRow] = field(default_factory=list)
    first_answers: list[tuple[int, Answer]] = field(default_factory=list)
    revisions: list[tuple[int, Answer]] = field(default_factory=list)


def import_judgments(
    name: str,
    source: Source,
    *,
    corpus: Corpus | None = None,
    scale: str = "",
    system: str = "",
    rater: str = "",
    criterion: str = "",
    dry_run: bool = False,
    user: Any = None,
    progress: Progress | None = None,
) -> ImportResult:
    """Add the file's judgments to the campaign of this name, which is made for `user` if it is new.

    `system`, `rater` and `criterion` stand in for columns that the file lacks.
    """
    name = checked_name(name, "campaign")
    table = read_judgments(
        source, Criterion.objects.filter(campaign__name=name).values_list("name", flat=True)
    )
    outcome = ImportResult.of(table, "Judgments")
    with all_or_nothing(dry_run):
        campaign = _open_campaign(name, corpus, user, table)
        corpus = campaign.corpus if campaign else corpus
        scores = Scores(table, list(campaign.criteria.all()) if campaign else [], scale, criterion)
        assignments = Assignments(campaign)
        if not all(record.answer.is_rated for record in assignments.records):
            scores.refuse_new_criteria()
        entries = list(campaign.entries.select_related("run")) if campaign else []
        systems = [entry.name for entry in entries]
        if corpus and not systems and not any(row["output"] for row in table):
            systems = sorted(set(corpus.runs.values_list("system__name", flat=True)))
        system = _only_name(table, "system", system, systems)
        rater = _only_name(table, "rater", rater, list(assignments.raters))
        rows = read_rows(table, scores.by_row, system, rater, systems, assignments.raters, progress)
        sentences = Sentences(table, corpus, [record.key for record in assignments.records])
        if table.has("ticket"):
            matches, rows = assignments.by_ticket(table, rows), []
        else:
            sentences.identify(rows)
            assignments.restore_names(rows)
            rows = combine(table, rows)
            matches = assignments.by_name(table, rows)
        outputs = Outputs(table, corpus, entries, rows)
        table.faults.raise_if_any()
        work = _classify(matches, scores.criteria, outcome)
        outcome.adds_more = bool(work.unassigned or sentences.new or outputs.new_runs)
        _note_what_is_new(outcome, name, campaign, rows, assignments, scores, sentences, outputs)
        if not dry_run:
            made = sentences.store(name, History(f"Imported from {source.name}", user))
            campaign = campaign or Campaign.objects.create(name=name, corpus=made, owner=user)
            _store(campaign, work, scores.criteria, sentences, outputs, progress)
    return outcome


def _open_campaign(name: str, corpus: Corpus | None, user: Any, table: Table) -> Campaign | None:
    campaign = Campaign.objects.filter(name=name).first()
    if campaign is None:
        if table.has("ticket"):
            raise UserError(f'{table.name} is a rater\'s sheet, but there is no campaign named "{name}".')
        return None
    if user and not Campaign.objects.managed_by(user).filter(pk=campaign.pk).exists():
        raise UserError(f'Another instructor has a campaign named "{name}". Choose another name.')
    if campaign.state == Campaign.State.CLOSED:
        raise UserError(f'The campaign "{name}" is closed. Reopen it to import judgments.')
    if corpus and corpus != campaign.corpus:
        own = f'the corpus "{campaign.corpus}"' if campaign.corpus else "no corpus"
        raise UserError(f'The campaign "{name}" has {own}, not "{corpus}". Import into a new campaign.')
    return campaign


def _only_name(table: Table, column: str, given: str, known: Sequence[str]) -> str:
    """The one system or rater of a file that names none."""
    if table.has("ticket") or any(row[column] for row in table):
        return ""
    if given:
        return checked_name(given, column)
    if len(known) > 1 and column not in known:
        raise FileError(
            f'{table.name} has no "{column}" column, and there are several: {listed(list(known))}. '
            f"Add the column, or name the {column} (--{column})."
        )
    name = known[0] if len(known) == 1 else column
    table.notices.append(
        f'No {column} is named, so every row is of "{name}". You can name another (--{column}).'
    )
    return name


def _classify(matches: Sequence[Match], criteria: Mapping[str, Criterion], outcome: ImportResult) -> _Work:
    def describe(said: Answer) -> str:
        scores = ", ".join(
            f"{c.name} {said.scores[c.name]:g}" for c in criteria.values() if c.name in said.scores
        )
        return " · ".join(filter(None, [scores, said.flag, *said.errors, said.note, said.correction]))

    work = _Work()
    for each, record in matches:
        subject = ", ".join(filter(None, [each.key, " + ".join(each.systems), each.rater]))
        if record is None and each.rater:
            work.unassigned.append(each)
        if not each.answer.is_rated:
            outcome.count("skipped", subject, "unrated")
        elif record is None or not record.answer.is_rated:
            outcome.count("added", subject, describe(each.answer))
            if record:
                work.first_answers.append((record.assignment, each.answer))
        elif (revised := _completed(each.answer, record.answer)) != record.answer:
            outcome.count("changed", subject, describe(revised), describe(record.answer))
            work.revisions.append((record.assignment, revised))
        else:
            outcome.count("skipped", subject, describe(each.answer))
    if opened := sum(not each.answer.is_rated for each in work.unassigned):
        outcome.notices.append(f"Left open for the raters, having no score: {counted(opened, 'item')}.")
    if noted := [
        str(a.row.number)
        for a, _ in matches
        if not a.answer.is_rated and (a.answer.note or a.answer.correction or a.answer.errors)
    ]:
        outcome.notices.append(f"A note is stored only with a score, so none is from rows {listed(noted)}.")
    return work


def _completed(new: Answer, stored: Answer) -> Answer:
    """The new answer with the stored one's parts where its cells are empty: an empty cell erases nothing."""

    def text(given: str, kept: str) -> str:
        return given if given and not same_text(given, kept) else kept

    return Answer(
        scores={} if new.flag else {**stored.scores, **new.scores},
        note=text(new.note, stored.note),
        errors=new.errors or stored.errors,
        correction=text(new.correction, stored.correction),
        flag=new.flag,
    )


def _note_what_is_new(
    outcome: ImportResult,
    name: str,
    campaign: Campaign | None,
    rows: Sequence[ImportedRow],
    assignments: Assignments,
    scores: Scores,
    sentences: Sentences,
    outputs: Outputs,
) -> None:
    entered = set(campaign.entries.values_list("name", flat=True)) if campaign else set()
    new = {
        "campaign": [] if campaign else [name],
        "criteria": [f"{c.name} {c.lowest}-{c.highest}" for c in scores.criteria.values() if c.pk is None],
        "systems": sorted(outputs.texts.keys() - entered),
        "raters": sorted({each.rater for each in rows} - {"", *assignments.raters}),
        "sentences": list(sentences.new),
    }
    outcome.notices += [f"New {what}: {listed(names)}." for what, names in new.items() if names]
    if sentences.texts:
        outputs.note_missing()
    elif campaign is None:
        outcome.notices.append("With ids alone the report has a human ranking, and no automatic scores.")


def _store(
    campaign: Campaign,
    work: _Work,
    criteria: Mapping[str, Criterion],
    sentences: Sentences,
    outputs: Outputs,
    progress: Progress | None,
) -> None:
    for criterion in criteria.values():
        if criterion.pk is None:
            criterion.campaign = campaign
            criterion.save()
    storing.store_entries(campaign, outputs.store(campaign.corpus))
    assignments = storing.assign(campaign, work.unassigned, sentences, outputs) if work.unassigned else []
    new = [
        (pk, each.answer)
        for pk, each in zip(assignments, work.unassigned, strict=True)
        if each.answer.is_rated
    ]
    for batch in tracked(work.first_answers + new, progress):
        add_answers(dict(batch), criteria.values())
    for batch in batches(work.revisions):
        replace_answers(dict(batch), criteria.values())
    campaign.raters.recount()
