"""Importing sentences, with their references and any systems' outputs."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from translation.common.errors import UserError
from translation.common.import_result import ImportResult, counted
from translation.common.progress import Progress
from translation.common.tabular import Column, ColumnMapping, Source, read_table
from translation.common.tabular.ids import ID
from translation.common.tabular.names import checked_name
from translation.corpus.models import Corpus, Sentence, Split
from translation.files.bulk import retried
from translation.files.imports.checks import refuse_nested_values, skip_totals, subword_notice
from translation.files.imports.columns import DOCUMENT, DOMAIN, OUTPUT, REFERENCE, SINHALA, SOURCE
from translation.files.imports.corpus_rows import check_parallel_file, check_scripts, read_sentences
from translation.files.imports.guessing import guess_corpus
from translation.files.imports.history import SHIPPED, History
from translation.files.imports.outputs import plan_runs, rows_by_system
from translation.files.imports.sentences import SentenceText, stored_sentences
from translation.files.imports.sides import corpus_settings, wanted_languages
from translation.files.imports.usage import note_campaigns
from translation.files.imports.writing import CorpusChanges, newest_run

_SOURCE = replace(SOURCE, required=True, unless=("sinhala",))
COLUMNS = (_SOURCE, ID, SINHALA, REFERENCE, Column("split"), DOCUMENT, DOMAIN, replace(OUTPUT, aliases=()))


@retried
def import_corpus(
    name: str,
    source: Source,
    *,
    split: str = "",
    settings: Mapping[str, Any] | None = None,
    dry_run: bool = False,
    user: Any = None,
    progress: Progress | None = None,
) -> ImportResult:
    """Add the file's sentences to the corpus, and update those whose id it has. None is ever removed.

    `split` is for rows that name none; `settings` are fields of the corpus itself.
    """
    name, settings = checked_name(name, "corpus"), settings or {}
    if split and split not in Split.values:
        raise UserError(f'"{split}" is not a split. The splits are {", ".join(Split.values)}.')
    corpus = Corpus.objects.filter(name=name).first()
    after_run, stored = newest_run(corpus), stored_sentences(corpus)
    # A corpus that has its sources can be given references alone.
    columns = (replace(_SOURCE, unless=("sinhala", "reference")), *COLUMNS[1:]) if stored else COLUMNS
    source = replace(source, languages=wanted_languages(corpus, settings))
    table = read_table(source, columns, lines_as="source", guess=_guess, defer_faults=True)
    outcome = ImportResult.of(table, "Sentences", list_changes=False)
    skip_totals(table, stored)
    check_scripts(table)
    rows, sentences = read_sentences(table, name, stored, split, progress)
    table.faults.raise_if_any()
    check_parallel_file(table, sentences, stored)
    if corpus is None:
        outcome.notices.append(f"New corpus: {name}.")
    settings = corpus_settings(table, corpus, settings, sentences)
    changes = _changes(sentences, stored, outcome)
    _describe(sentences, outcome)
    known = list(corpus.runs.values_list("system__name", flat=True)) if corpus else []
    by_system = {
        system: {each.key: row["output"] for each, row in zip(sentences, own, strict=True)}
        for system, own in rows_by_system(table, rows, "output", known).items()
    }
    everything = stored | {each.key: each for each in sentences}
    runs = plan_runs(
        corpus, everything, by_system, False, outcome, ImportResult("Outputs", list_changes=False)
    )
    if any(each.source != stored.get(each.key, each).source for each in changes):
        runs = by_system | runs  # the same text is now the output of another source
    if corpus and settings:
        outcome.replaces.append(f"the corpus's {', '.join(settings).replace('_', ' ')}")
        outcome.adds_more = True
    if corpus and outcome.stores_anything:
        note_campaigns(corpus, user, outcome, "They keep the texts that they were made with.")
    if outcome.stores_anything and not dry_run:
        history = History(f"Imported from {source.name}", user)
        CorpusChanges(corpus or Corpus(name=name), history, stored, changes, runs, settings, after_run).store(
            progress
        )
    return outcome


def load_shipped_corpus(name: str, path: Path, description: str = "") -> ImportResult:
    """Add only what this site has never held, so that a user's edit, renaming or deletion stands."""
    table = read_table(path, COLUMNS)
    outcome = ImportResult.of(table, "Sentences")
    _, sentences = read_sentences(table, name, {}, "", None)
    table.faults.raise_if_any()
    first = Corpus.history.filter(name=name).order_by("history_id").first()
    corpus, settings, held = None, {}, set()
    if first is None and not Corpus.objects.filter(name=name).exists():
        corpus, settings = Corpus(name=name), {"description": description}
    elif (
        first
        and first.history_change_reason == SHIPPED
        and (corpus := Corpus.objects.filter(pk=first.id).first())
    ):
        held = {*Sentence.history.filter(corpus_id=corpus.pk).values_list("key", flat=True)}
        held |= {*corpus.sentences.values_list("key", flat=True)}
    if corpus and (new := [each for each in sentences if each.key not in held]):
        CorpusChanges(corpus, History(SHIPPED), {}, _changes(new, {}, outcome), settings=settings).store()
    outcome.skipped = len(sentences) - outcome.added
    return outcome


def _guess(mapping: ColumnMapping) -> None:
    guess_corpus(mapping)
    refuse_nested_values(mapping)


def _changes(
    sentences: Sequence[SentenceText], stored: Mapping[str, SentenceText], outcome: ImportResult
) -> list[SentenceText]:
    changes = []
    replaced = dict.fromkeys(("source", "sinhala", "references", "split", "document", "domain"), 0)
    for sentence in sentences:
        old = stored.get(sentence.key)
        if old == sentence:
            outcome.count("skipped", sentence.key, str(sentence))
            continue
        outcome.count("changed" if old else "added", sentence.key, str(sentence), str(old or ""))
        for field in replaced if old else ():
            replaced[field] += bool(getattr(old, field)) and getattr(old, field) != getattr(sentence, field)
        changes.append(sentence)
    outcome.replaces += [f"the {field} of {counted(n, 'sentence')}" for field, n in replaced.items() if n]
    if replaced["source"]:
        outcome.notices.append("Where a source changes, the systems' earlier outputs no longer count.")
    return changes


def _describe(sentences: Sequence[SentenceText], outcome: ImportResult) -> None:
    references = [text for each in sentences for text in each.references]
    outcome.holds += [counted(len(sentences), "sentence"), counted(len(references), "reference")]
    outcome.hold("document", {each.document for each in sentences} - {""})
    outcome.hold("domain", {each.domain for each in sentences} - {""})
    outcome.notices += subword_notice("The reference", references)
