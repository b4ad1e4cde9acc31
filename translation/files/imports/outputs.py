"""Importing translations that other systems made."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import PurePath
from typing import Any

from translation import service
from translation.common.errors import UserError
from translation.common.import_result import ImportResult, counted, listed
from translation.common.progress import Progress
from translation.common.tabular import ColumnMapping, Row, Source, Table, checked_rows, quote, read_table
from translation.common.tabular.ids import ID
from translation.common.tabular.names import checked_name, name_in, one_spelling
from translation.corpus.models import Corpus
from translation.files.bulk import retried
from translation.files.imports.aligning import Aligner, note_misalignment
from translation.files.imports.checks import refuse_dropped_keys, refuse_nested_values, subword_notice
from translation.files.imports.columns import DOCUMENT, OUTPUT, REFERENCE, SINHALA, SOURCE, SYSTEM
from translation.files.imports.guessing import guess_outputs
from translation.files.imports.history import History
from translation.files.imports.sentences import SentenceText, run_texts, stored_sentences, with_document_ids
from translation.files.imports.sides import wanted_languages
from translation.files.imports.usage import note_campaigns
from translation.files.imports.writing import CorpusChanges, newest_run

# The texts beside an output only find its sentence, so no damage to them is a fault.
_TEXTS = [replace(column, script=False, verbatim=True) for column in (SOURCE, SINHALA, REFERENCE)]
COLUMNS = (ID, replace(OUTPUT, required=True), SYSTEM, *_TEXTS, DOCUMENT)
UPLOADED = " (uploaded)"

Texts = dict[str, dict[str, str]]  # by system, then by id


@retried
def import_outputs(
    corpus: Corpus,
    source: Source,
    *,
    system: str = "",
    whole_run: bool = False,
    dry_run: bool = False,
    user: Any = None,
    progress: Progress | None = None,
) -> ImportResult:
    """Give each system in the file a new run: its last one updated, or with `whole_run` the file's alone."""
    after_run, stored = newest_run(corpus), stored_sentences(corpus)

    def guess(mapping: ColumnMapping) -> None:
        guess_outputs(mapping, stored, corpus.target_language)
        refuse_nested_values(mapping)

    source = replace(source, languages=wanted_languages(corpus))
    table = read_table(source, COLUMNS, lines_as="output", guess=guess, defer_faults=True)
    outcome = ImportResult.of(table, "Outputs", list_changes=False)
    by_system = _name_systems(table, _read(table, corpus, stored, progress), system)
    table.faults.raise_if_any()
    outcome.holds.append(counted(len({key for texts in by_system.values() for key in texts}), "sentence"))
    runs = plan_runs(corpus, stored, by_system, whole_run, outcome, outcome)
    if runs:
        note_campaigns(corpus, user, outcome, "They keep the outputs that they were made with.")
        if not dry_run:
            CorpusChanges(corpus, History(""), stored, outputs=runs, after_run=after_run).store(progress)
    return outcome


def run_name(system: str) -> str:
    """Outputs under a built-in system's name are kept apart from that system's own runs."""
    return system + UPLOADED if system.removesuffix(service.CORRECTOR_SUFFIX) in service.systems() else system


def plan_runs(
    corpus: Corpus | None,
    sentences: Mapping[str, SentenceText],
    by_system: Texts,
    whole_run: bool,
    outcome: ImportResult,
    counts: ImportResult,
) -> Texts:
    """The runs to store. `outcome` is told what they change, and `counts` counts each output."""
    runs = {}
    outcome.hold("system", by_system)
    for name, texts in by_system.items():
        old = _newest_texts(corpus, name)
        if run_name(name) != name and (whole_run or not texts.items() <= old.items()):
            outcome.notices.append(
                f'"{name}" is a built-in system, so these outputs are of "{run_name(name)}".'
            )
            name = run_name(name)
            old = _newest_texts(corpus, name)
        for key, text in texts.items():
            if old.get(key) == text:
                counts.count("skipped", f"{name}, {key}", text)
            else:
                counts.count("changed" if key in old else "added", f"{name}, {key}", text, old.get(key, ""))
        new = texts if whole_run else old | texts
        if missing := len(sentences) - len(new):
            outcome.notices.append(f"{name} has no output for {counted(missing, 'sentence')}.")
        if new != old:
            runs[name], outcome.adds_more = new, True
            _note_replacing(name, old, texts, whole_run, outcome)
            outcome.notices += subword_notice(name, list(texts.values()))
            outcome.notices += note_misalignment(name, texts, sentences)
    return runs


def _newest_texts(corpus: Corpus | None, system: str) -> dict[str, str]:
    return run_texts(corpus.runs.filter(system__name=system).order_by("pk").last()) if corpus else {}


def _note_replacing(
    system: str, old: Mapping[str, str], texts: Mapping[str, str], whole_run: bool, outcome: ImportResult
) -> None:
    if changed := sum(old.get(key, text) != text for key, text in texts.items()):
        outcome.replaces.append(f"{counted(changed, 'output')} of {system}")
    if others := len(old.keys() - texts.keys()):
        if whole_run:
            outcome.replaces.append(f"the whole run of {system}, which loses {counted(others, 'output')}")
        else:
            outcome.notices.append(
                f"{system} keeps {counted(others, 'output')} that the file does not have. "
                "If the file is its whole run, say so (--replace)."
            )


def rows_by_system(
    table: Table, rows: Sequence[Row], column: str, known: Sequence[str]
) -> dict[str, list[Row]]:
    """Whether the systems are named in a column, or each has a `column` of its own. "" is an unnamed one."""
    by_system: dict[str, list[Row]] = defaultdict(list)
    roles = [role for _, role in table.mapping.in_order() if role.name == column]
    has_names = any(row["system"] for row in rows)
    spellings = one_spelling(
        table, [*(row["system"] for row in rows), *(role.system for role in roles)], known
    )
    for role in roles:
        if role.system and rows:
            positions = {**rows[0].positions, column: rows[0].positions[str(role)]}
            system = spellings[checked_name(role.system, "system")]
            by_system[system] = [Row(row.number, row.cells, positions, row.given) for row in rows]
        else:
            for row in rows:
                by_system[spellings[name_in(table, row, "system")] if has_names else ""].append(row)
    return by_system


def keyed_rows(table: Table, aligner: Aligner, rows: Sequence[Row], column: str) -> dict[str, Row]:
    """One system's rows, by the id of their sentence."""
    keyed: dict[str, Row] = {}
    for key, row in aligner.match(rows, column):
        if (first := keyed.setdefault(key, row)) is not row:
            refuse_dropped_keys(table, [[first, row]], "system, document or id")
            table.fault(
                row, "id", f"{quote(key)} is a duplicate id for this system: row {first.number} has it too."
            )
    return keyed


def _read(
    table: Table, corpus: Corpus, stored: Mapping[str, SentenceText], progress: Progress | None
) -> Texts:
    rows = with_document_ids(
        checked_rows(table, progress), {key: each.document for key, each in stored.items()}
    )
    known = list(corpus.runs.values_list("system__name", flat=True))
    aligner = Aligner(table, corpus.name, stored)
    return {
        system: {key: row["output"] for key, row in keyed_rows(table, aligner, own, "output").items()}
        for system, own in rows_by_system(table, rows, "output", known).items()
    }


def _name_systems(table: Table, by_system: Texts, system: str) -> Texts:
    """`system` names a file's only system, or picks one of several."""
    if not system and "" in by_system and len(by_system) == 1:
        if not table.has_header:
            raise UserError(f"{table.name} does not say which system made it. Name the system (--system).")
        system = PurePath(table.name).stem
        table.notices.append(f'No system is named, so it is called "{system}", after the file.')
    if not system:
        if "" in by_system and table.has("output") and len(table.mapping.positions("output")) > 1:
            raise UserError(
                "Of several output columns, each must name its system (--column HEADER=output,system=NAME)."
            )
        return by_system
    system = checked_name(system, "system")
    if len(by_system) <= 1:
        return {system: next(iter(by_system.values()), {})}
    if system not in by_system:
        raise UserError(f'{table.name} has no system "{system}". It has {listed(list(by_system), 10)}.')
    return {system: by_system[system]}
