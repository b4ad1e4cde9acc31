"""`import_judgments`: read the file, find what each row is about, then store it all or nothing."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from evaluation.files.imports.changes import Changes, classify, hold_back_unfinished
from evaluation.files.imports.combining import combine
from evaluation.files.imports.layouts import read_judgments
from evaluation.files.imports.layouts.columns import Known
from evaluation.files.imports.matching import Assignments
from evaluation.files.imports.protocol import extend_scheme, keep_what_is_asked, new_campaign, place_spans
from evaluation.files.imports.rows import ImportedRow, read_rows
from evaluation.files.imports.scales import Scores
from evaluation.files.imports.storing import Import
from evaluation.files.imports.texts import Outputs, Sentences
from evaluation.models import Campaign
from evaluation.models.campaigns import standard_error_tags
from translation.common.errors import UserError
from translation.common.import_result import ImportResult, counted, listed
from translation.common.progress import Progress
from translation.common.tabular import FileError, Source, Table, header_key
from translation.common.tabular.names import checked_name
from translation.corpus.models import Corpus
from translation.files.bulk import retried
from translation.files.imports.history import History
from translation.files.imports.sentences import stored_sentences


@retried
def import_judgments(
    name: str,
    source: Source,
    *,
    corpus: Corpus | None = None,
    scale: str = "",
    system: str = "",
    rater: str = "",
    criterion: str = "",
    lower_is_better: bool = False,
    language_pair: str = "",
    dry_run: bool = False,
    user: Any = None,
    progress: Progress | None = None,
) -> ImportResult:
    """Add the file's judgments to the campaign of this name, which is made for `user` if it is new.

    `system`, `rater` and `criterion` stand in for columns that the file lacks.
    """
    name = checked_name(name, "campaign")
    stored = _own_campaign(name, corpus, user)
    options = {
        option for option, value in (("system", system), ("rater", rater), ("corpus", corpus)) if value
    }
    corpus = stored.corpus if stored else corpus
    assignments, texts = Assignments(stored), stored_sentences(corpus)
    criteria = list(stored.criteria.all()) if stored else []
    entries = list(stored.entries.select_related("run")) if stored else []
    systems = [entry.name for entry in entries]
    in_corpus = sorted(set(corpus.runs.values_list("system__name", flat=True))) if corpus else []
    documents = {record.key: record.document for record in assignments.records}
    documents |= {key: text.document for key, text in texts.items()}
    known = Known(
        [each.name for each in criteria], systems or in_corpus, assignments.raters, documents, options
    )

    file = read_judgments(source, known, language_pair)
    table, by_ticket = file.table, file.table.has("ticket")
    outcome = ImportResult.of(table, "Judgments", list_changes=False)
    _check_state(name, stored, table)
    scores = Scores(file, criteria, scale, criterion, lower_is_better)
    if any(record.is_open for record in assignments.records):
        scores.refuse_new_criteria()
    if not systems and any(row["output"] for row in table):  # these outputs are not the corpus's systems'
        known = replace(known, systems=[])
    only_system = _only_name(table, "system", system, list(known.systems))
    only_rater = _only_name(table, "rater", rater, list(known.raters))
    tags = [*(stored.error_tags if stored else file.settings.error_tags), *standard_error_tags()]
    tags += [tag for record in assignments.records for tag in record.answer.errors]
    rows = read_rows(table, scores.by_row, only_system, only_rater, known, tags, progress)
    sentences = Sentences(file, corpus, texts, [record.key for record in assignments.records])
    if not by_ticket:
        sentences.identify(rows)
        assignments.restore_names(rows)
        rows = combine(table, rows)
    campaign = stored or new_campaign(file, rows)
    keep_what_is_asked(table, campaign, rows)
    matches = assignments.by_ticket(table, rows) if by_ticket else assignments.by_name(table, rows)
    outputs = Outputs(table, corpus, entries, [] if by_ticket else rows)
    place_spans(table, campaign, matches, sentences, outputs)
    if by_ticket:
        hold_back_unfinished(table, campaign, matches)
    table.faults.raise_if_any()
    extend_scheme(table, campaign, rows)
    if stored and stored.state == Campaign.State.CLOSED:
        _mark_late(stored, rows, outcome)
    changes = classify(matches, outcome)
    if not by_ticket:
        _refuse_another_rater(table, changes, rater, only_rater)
    outcome.adds_more = bool(changes.unassigned or sentences.new or outputs.new_runs or scores.reversed)
    _describe(outcome, name, stored, rows, assignments, scores, sentences, outputs)

    if not dry_run and (outcome.stores_anything or not stored):
        history = History(f"Imported from {source.name}", user)
        work = Import(campaign, changes, scores, sentences, outputs, progress)
        work.store(name, sentences.corpus_changes(name, history, outputs), user)
    return outcome


def _own_campaign(name: str, corpus: Corpus | None, user: Any) -> Campaign | None:
    campaign = Campaign.objects.filter(name=name).first()
    if campaign is None:
        return None
    if user and not Campaign.objects.managed_by(user).filter(pk=campaign.pk).exists():
        raise UserError(f'Another instructor has a campaign named "{name}". Choose another name.')
    if corpus and corpus != campaign.corpus:
        own = f'the corpus "{campaign.corpus}"' if campaign.corpus else "no corpus"
        raise UserError(f'The campaign "{name}" has {own}, not "{corpus}". Import into a new campaign.')
    return campaign


def _check_state(name: str, campaign: Campaign | None, table: Table) -> None:
    """A rater's own sheet is taken whatever has happened since it went out."""
    if campaign is None and table.has("ticket"):
        raise UserError(f'{table.name} is a rater\'s sheet, but there is no campaign named "{name}".')
    if campaign and campaign.state == Campaign.State.CLOSED and not table.has("ticket"):
        raise UserError(f'The campaign "{name}" is closed. Reopen it to import judgments.')


def _mark_late(campaign: Campaign, rows: Sequence[ImportedRow], outcome: ImportResult) -> None:
    for each in rows:
        each.answer = replace(each.answer, late=True)
    counts = (
        "They count" if campaign.count_late else "They do not count unless you choose to count late answers"
    )
    outcome.notices.append(f"The campaign is closed, so these answers are marked late. {counts}.")


def _only_name(table: Table, column: str, given: str, known: Sequence[str]) -> str:
    """The one system or rater of a file that names none."""
    if table.has("ticket") or any(row[column] for row in table):
        if given and not any(row[column] == given for row in table):
            table.notices.append(f'The file names its {column}s itself, so "{given}" was not used.')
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


def _refuse_another_rater(table: Table, changes: Changes, given: str, only_rater: str) -> None:
    """Scores are replaced only by those of a rater whom the file or the user has named."""
    for each in changes.overwriting:
        differs = (
            f'{table.name} differs from the stored scores of "{each.rater}", first in row {each.row.number}'
        )
        if each.row["unnamed rater"]:
            raise FileError(
                f"{differs}, and does not say who its respondents are. Add a column that names them."
            )
        if only_rater and not given:
            raise FileError(
                f"{differs}, and does not say whose it is. Name its rater (--rater): a new name for another "
                f'person, or "{each.rater}" to correct their scores.'
            )
        if given and not only_rater and header_key(given) != header_key(each.rater):
            raise FileError(
                f'{differs}. Its rows name that rater, and not "{given}". If they are another person\'s, '
                f"ignore the column that names the rater (--column {_rater_header(table)}=ignore)."
            )


def _rater_header(table: Table) -> str:
    return "".join(table.mapping.label(position) for position in table.mapping.positions("rater")) or "HEADER"


def _describe(
    outcome: ImportResult,
    name: str,
    campaign: Campaign | None,
    rows: Sequence[ImportedRow],
    assignments: Assignments,
    scores: Scores,
    sentences: Sentences,
    outputs: Outputs,
) -> None:
    raters = {each.rater for each in rows} - {""}
    outcome.holds.append(counted(len({each.key for each in rows}), "sentence"))
    outcome.hold("system", outputs.texts)
    outcome.hold("rater", raters)
    outcome.hold("criterion", [f"{c.name} {c.lowest}-{c.highest}" for c in scores.used], "criteria")
    outcome.replaces += [
        f"the direction of {each.name}, for which lower is now better" for each in scores.reversed
    ]
    outcome.replaces += [
        f"the corpus's current run of {system}, with the file's outputs" for system in outputs.superseding
    ]
    if campaign is None:
        outcome.notices.append(f"New campaign: {name}.")
    else:
        new = {
            "criteria": [each.name for each in scores.used if each.pk is None],
            "systems": sorted(outputs.texts.keys() - set(campaign.entries.values_list("name", flat=True))),
            "raters": sorted(raters - assignments.raters.keys()),
            "sentences": list(sentences.new),
        }
        outcome.notices += [f"New {what}: {listed(names)}." for what, names in new.items() if names]
    if sentences.texts:
        outputs.note_missing()
    elif campaign is None:
        outcome.notices.append("With ids alone the report has a human ranking, and no automatic scores.")
