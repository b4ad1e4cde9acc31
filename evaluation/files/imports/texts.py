"""The sentences and outputs that judgments are of: from the corpus, or from the sheet itself."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import count

from evaluation.files.imports.layouts import JudgmentsFile
from evaluation.files.imports.rows import ImportedRow
from evaluation.models import Entry, Item
from evaluation.questions import Texts
from translation.common.import_result import counted, listed
from translation.common.language_tags import language_tag
from translation.common.tabular import Table, quote, same_text
from translation.common.tabular.ids import KnownIds
from translation.common.tabular.names import NAME_LENGTH
from translation.corpus.models import Corpus, Split
from translation.files.imports.history import History
from translation.files.imports.outputs import run_name
from translation.files.imports.sentences import SentenceText, run_texts
from translation.files.imports.sides import SIDES, corpus_settings
from translation.files.imports.writing import CorpusChanges
from translation.models import Run

MADE_FROM_A_SHEET = "Made from a sheet of judgments."
REAL_OUTPUTS = (Item.Kind.SYSTEM, Item.Kind.REPEAT)


class Sentences:
    """Gives each answer its sentence's id. Only a corpus that a sheet made grows with later sheets."""

    def __init__(
        self,
        file: JudgmentsFile,
        corpus: Corpus | None,
        stored: Mapping[str, SentenceText],
        item_keys: Sequence[str],
    ) -> None:
        self.table, self.corpus = file.table, corpus
        self._file, self._stored = file, stored
        self.texts = dict(stored)
        self.new: dict[str, SentenceText] = {}
        self._grows = corpus.description == MADE_FROM_A_SHEET if corpus else not item_keys
        self._known = KnownIds(self.texts if corpus else item_keys)

    def identify(self, rows: Sequence[ImportedRow]) -> None:
        if not any(each.key for each in rows):
            self._number_by_source(rows)
        named = {each.key for each in rows}
        unknown = defaultdict(list)
        reworded = set()
        for each in rows:
            if not each.key or len(each.key) > NAME_LENGTH:
                problem = f"is longer than {NAME_LENGTH} characters" if each.key else "is empty"
                self.table.fault(each.row, "id", f"The id {problem}.")
                continue
            known = self._known.find(each.key)
            if known is None or (known != each.key and known in named and self.corpus is None):
                unknown[each.key].append(each)
                continue
            each.key = known
            text = self.texts.get(known)
            if text and each.row["source"] and not same_text(each.row["source"], text.source):
                reworded.add(known)
                if self._grows:
                    self.table.fault(
                        each.row, "id", f"{quote(known)} is already the id of {quote(text.source)}."
                    )
        if reworded:
            self.table.notices.append(
                f"The corpus has another source text for the ids {listed(sorted(reworded))}."
            )
        if self.corpus or (self._grows and any(each.source for each in rows)):
            for key in sorted(unknown, key=_in_natural_order):
                self._add(key, unknown[key])

    def _number_by_source(self, rows: Sequence[ImportedRow]) -> None:
        keys = {text.source: key for key, text in reversed(self.texts.items())}
        numbers = (str(number) for number in count(len(self.texts) + 1) if str(number) not in self.texts)
        for each in rows:
            if each.source and each.source not in keys:
                keys[each.source] = next(numbers)
            each.key = keys.get(each.source, "")

    def _add(self, key: str, rows: list[ImportedRow]) -> None:
        sourced = [each for each in rows if each.source]
        if not (self._grows and sourced):
            row = rows[0].row
            column, what = ("id", f"the id {quote(key)}") if row["id"] else ("source", "this source text")
            if self.corpus:
                self.table.fault(row, column, f'The corpus "{self.corpus}" has no sentence with {what}.')
            else:
                self.table.fault(row, "source", "The sentence has no source text.")
            return
        first = sourced[0]
        for each in sourced:
            if not same_text(each.source, first.source):
                message = (
                    f"{quote(key)} is a duplicate id: row {first.row.number} has it for another sentence."
                )
                self.table.fault(each.row, "id", message)
        lists = sorted({tuple(each.row.all("reference")) for each in rows}, key=lambda r: (-len(r), r))
        references = lists[0] + tuple(dict.fromkeys(r for other in lists for r in other if r not in lists[0]))
        source, sinhala = (
            min((each.source for each in sourced), key=self._preferred),
            max(a.row["sinhala"] for a in rows),
        )
        document, domain = (
            max(each.row[name] for each in rows)[:NAME_LENGTH] for name in ("document", "domain")
        )
        self.texts[key] = self.new[key] = SentenceText(
            key, source, sinhala, Split.TEST, references, document, domain
        )

    def _preferred(self, text: str) -> tuple[int, str]:
        """Of texts that differ in their spaces. A span may mark one of those."""
        return -len(text) if self.table.mapping.keeps_texts else 0, text

    def corpus_changes(
        self, campaign_name: str, history: History, outputs: "Outputs"
    ) -> CorpusChanges | None:
        sentences = list(self.new.values())
        runs = {run_name(system): outputs.texts[system] for system in outputs.new_runs}
        if self.corpus:
            return (
                CorpusChanges(self.corpus, history, self._stored, sentences, runs)
                if sentences or runs
                else None
            )
        if not sentences:
            return None
        taken = set(Corpus.objects.values_list("name", flat=True))
        names = (f"{campaign_name[:190]} ({n})" if n > 1 else campaign_name for n in count(1))
        given = {
            side: tag
            for side, own in zip(SIDES, self._file.settings.languages, strict=True)
            if (tag := language_tag(own))
        }
        unknown = dict.fromkeys(SIDES, "") if self._file.is_foreign else {}
        settings = (
            unknown
            | corpus_settings(self.table, None, given, sentences)
            | given
            | {"description": MADE_FROM_A_SHEET}
        )
        return CorpusChanges(
            Corpus(name=next(n for n in names if n not in taken)), history, {}, sentences, runs, settings
        )


def _in_natural_order(key: str) -> list[str | int]:
    return [int(part) if index % 2 else part for index, part in enumerate(re.split("([0-9]+)", key))] + [
        0,
        key,
    ]


class Outputs:
    """Each system's run: the campaign's own, one of the corpus's that agrees with the sheet, or a new one."""

    def __init__(
        self, table: Table, corpus: Corpus | None, entries: Sequence[Entry], rows: Sequence[ImportedRow]
    ) -> None:
        self.table = table
        self.runs = {entry.name: entry.run for entry in entries}
        self.texts: dict[str, dict[str, str]] = {}
        self.new_runs: list[str] = []
        self.superseding: list[str] = []  # they differ from the corpus's own outputs of their system
        by_system = defaultdict(list)
        for each in rows:
            for system in each.systems:
                by_system[system].append(each)
        for system in sorted(by_system):
            self._settle(system, corpus, self._carried(by_system[system]))

    def _carried(self, rows: list[ImportedRow]) -> dict[str, ImportedRow]:
        """For each sentence, a row that holds the system's output. It may be left out of the other rows."""
        carried: dict[str, ImportedRow] = {}
        real = [each for each in rows if each.kind in REAL_OUTPUTS]
        for each in sorted(real, key=lambda each: (not each.row["output"], each.row["output"])):
            first = carried.setdefault(each.key, each)
            if each.row["output"] and not same_text(each.row["output"], first.row["output"]):
                message = f"Row {first.row.number} has another output for the same id and system."
                self.table.fault(each.row, "output", message)
        return carried if any(each.row["output"] for each in real) else {}

    def _settle(self, system: str, corpus: Corpus | None, carried: dict[str, ImportedRow]) -> None:
        run = self.runs.get(system)
        texts = run_texts(run)
        if run:
            for each in _disagreeing(carried, texts):
                message = f"The campaign has another output of {system}: {quote(texts[each.key])}."
                self.table.fault(each.row, "output", message)
        elif corpus:
            for candidate in corpus.runs.filter(system__name__in=[system, run_name(system)]).order_by("-pk"):
                found = run_texts(candidate)
                if not _disagreeing(carried, found):
                    run, texts = candidate, found
                    break
        extra = {key: each.row["output"] for key, each in carried.items() if key not in texts}
        if any(extra.values()):
            texts |= extra
            self.new_runs.append(system)
            if run is None and corpus and corpus.runs.filter(system__name=run_name(system)).exists():
                self.superseding.append(run_name(system))
        self.runs[system], self.texts[system] = run, texts

    def note_missing(self) -> None:
        if missing := [system for system, texts in self.texts.items() if not texts]:
            self.table.notices.append(
                f"There are no outputs of {counted(len(missing), 'system')} ({listed(missing)}), which "
                "will have human scores only until you import them."
            )

    def adopt(self, new_runs: Mapping[str, Run]) -> None:
        self.runs |= {system: new_runs[run_name(system)] for system in self.new_runs}


def item_texts(each: ImportedRow, sentences: Sentences, outputs: Outputs) -> Texts:
    """Those of the item that a row makes."""
    text = sentences.texts.get(each.key)
    source = text.source if text and (not each.source or same_text(each.source, text.source)) else each.source
    is_real = each.kind in REAL_OUTPUTS
    return Texts(source, outputs.texts[each.systems[0]].get(each.key, "") if is_real else each.row["output"])


def _disagreeing(carried: dict[str, ImportedRow], texts: dict[str, str]) -> list[ImportedRow]:
    return [
        each
        for key, each in carried.items()
        if each.row["output"] and key in texts and not same_text(each.row["output"], texts[key])
    ]
