"""Importing translations that other systems made."""

from collections import defaultdict
from collections.abc import Mapping
from pathlib import PurePath

from translation.common.errors import UserError
from translation.common.import_result import ImportResult, counted, listed
from translation.common.progress import Progress
from translation.common.tabular import Column, FileError, Source, Table, checked_rows, quote, read_table
from translation.common.tabular.ids import ID, KnownIds
from translation.common.tabular.names import checked_name, name_in, one_spelling
from translation.corpus.models import Corpus
from translation.files.bulk import all_or_nothing, batches
from translation.models import Output, Run, System

SYSTEM = Column("system", ("system_name", "system_id"), identifier=True)
OUTPUT_NAMES = ("system_output", "machine_translation", "mt", "mt_output", "hypothesis", "translation")
COLUMNS = (ID, Column("output", OUTPUT_NAMES, required=True), SYSTEM)


def import_outputs(
    corpus: Corpus,
    source: Source,
    *,
    system: str = "",
    dry_run: bool = False,
    progress: Progress | None = None,
) -> ImportResult:
    """Store one run for each system in the file, unless that system's newest run says the same."""
    table = read_table(source, COLUMNS, lines_as="output", defer_faults=True)
    outcome = ImportResult.of(table, "Outputs")
    with all_or_nothing(dry_run):
        keys = list(corpus.sentences.values_list("key", flat=True))
        by_system = _name_systems(table, _read(table, corpus, keys, progress), system)
        table.faults.raise_if_any()
        for number, (name, texts) in enumerate(by_system.items()):
            if missing := len(keys) - len(texts):
                outcome.notices.append(f"{name} has no output for {counted(missing, 'sentence')}.")
            if _compare(corpus, name, texts, outcome) and not dry_run:
                store_run(corpus, name, texts)
            if progress:
                progress(50 + 50 * (number + 1) // len(by_system), 100)
    return outcome


def run_texts(run: Run | None) -> dict[str, str]:
    return dict(run.outputs.order_by("sentence_id").values_list("sentence__key", "text")) if run else {}


def store_run(corpus: Corpus, system: str, texts: Mapping[str, str]) -> Run:
    run = Run.objects.create(corpus=corpus, system=System.objects.get_or_create(name=system)[0])
    sentences = [(pk, key) for pk, key in corpus.sentences.values_list("pk", "key") if key in texts]
    for batch in batches(sentences):
        Output.objects.bulk_create(Output(run=run, sentence_id=pk, text=texts[key]) for pk, key in batch)
    return run


def _read(
    table: Table, corpus: Corpus, keys: list[str], progress: Progress | None
) -> dict[str, dict[str, str]]:
    """Each system's texts by sentence id. Rows with no id follow the corpus's order."""
    known = KnownIds(keys)
    has_systems = any(row["system"] for row in table)
    stored = corpus.runs.values_list("system__name", flat=True)
    spellings = one_spelling(table, (row["system"] for row in table), stored)
    by_system: dict[str, dict[str, str]] = defaultdict(dict)
    first_rows: dict[tuple[str, str], int] = {}
    for row in checked_rows(table, progress):
        system = spellings[name_in(table, row, "system")] if has_systems else ""
        texts = by_system[system]
        if "id" not in row:
            texts[str(len(texts))] = row["output"]
        elif (key := known.find(row["id"])) is None:
            if name_in(table, row, "id"):
                table.fault(
                    row, "id", f'The corpus "{corpus}" has no sentence with the id {quote(row["id"])}.'
                )
        elif (first := first_rows.setdefault((system, key), row.number)) != row.number:
            table.fault(row, "id", f"{quote(key)} is a duplicate id for this system: row {first} has it too.")
        else:
            texts[key] = row["output"]
    if table.has("id"):
        return by_system
    return {
        system: _in_order(table, corpus, keys, list(texts.values())) for system, texts in by_system.items()
    }


def _in_order(table: Table, corpus: Corpus, keys: list[str], texts: list[str]) -> dict[str, str]:
    while len(texts) > len(keys) and not texts[-1]:
        texts.pop()
    if len(texts) != len(keys):
        found = counted(len(texts), "row" if table.has_header else "line")
        raise FileError(
            f'{table.name} has {found}, but the corpus "{corpus}" has {counted(len(keys), "sentence")}. '
            "Give one output for each sentence, or a table with an id column."
        )
    return dict(zip(keys, texts, strict=True))


def _name_systems(
    table: Table, by_system: dict[str, dict[str, str]], system: str
) -> dict[str, dict[str, str]]:
    """`system` names a file's only system, or picks one of several."""
    if not system and "" in by_system and len(by_system) == 1:
        if not table.has_header:
            raise UserError(f"{table.name} does not say which system made it. Name the system (--system).")
        system = PurePath(table.name).stem
        table.notices.append(f'No system is named, so it is called "{system}", after the file.')
    if not system:
        return by_system
    system = checked_name(system, "system")
    if len(by_system) <= 1:
        return {system: next(iter(by_system.values()), {})}
    if system not in by_system:
        raise UserError(f'{table.name} has no system "{system}". It has {listed(list(by_system), 10)}.')
    return {system: by_system[system]}


def _compare(corpus: Corpus, system: str, texts: dict[str, str], outcome: ImportResult) -> bool:
    """Count the outputs against the system's newest run, and tell whether they call for a new one."""
    old = run_texts(corpus.runs.filter(system__name=system).order_by("pk").last())
    is_new = any(old.get(key) != text for key, text in texts.items())
    for key, text in texts.items():
        if old.get(key) == text:
            outcome.count("skipped", f"{system}, {key}", text)
        else:
            outcome.count("changed" if key in old else "added", f"{system}, {key}", text, old.get(key, ""))
    if old and is_new:
        outcome.notices.append(f"{system} gets a new run. Campaigns over its earlier run keep that one.")
    return is_new
