"""The sentences and outputs that judgments are of: from the corpus, or from the sheet itself."""

import re
from collections import defaultdict
from collections.abc import Sequence
from itertools import count

from evaluation.files.imports.answers import Answer
from evaluation.models import Entry, Item
from translation.common.import_result import counted, listed
from translation.common.tabular import Table, quote, same_text
from translation.corpus.models import Corpus, Split
from translation.files.imports.corpus import SentenceText, save_corpus, store_sentences, stored_sentences
from translation.files.imports.outputs import run_texts, store_run
from translation.files.imports.sentence_ids import KnownIds
from translation.files.imports.storing import NAME_LENGTH, History
from translation.models import Run

MADE_FROM_A_SHEET = "Made from a sheet of judgments."
REAL_OUTPUTS = (Item.Kind.SYSTEM, Item.Kind.REPEAT)


class Sentences:
    """Gives each answer its sentence's id. Only a corpus that a sheet made grows with later sheets."""

    def __init__(self, table: Table, corpus: Corpus | None, item_keys: Sequence[str]) -> None:
        self.table, self.corpus = table, corpus
        self.texts = stored_sentences(corpus)
        self.new: dict[str, SentenceText] = {}
        self._grows = corpus.description == MADE_FROM_A_SHEET if corpus else not item_keys
        self._known = KnownIds(self.texts if corpus else item_keys)

    def identify(self, answers: Sequence[Answer]) -> None:
        if not any(answer.key for answer in answers):
            self._number_by_source(answers)
        named = {answer.key for answer in answers}
        unknown = defaultdict(list)
        reworded = set()
        for answer in answers:
            if not answer.key or len(answer.key) > NAME_LENGTH:
                problem = f"is longer than {NAME_LENGTH} characters" if answer.key else "is empty"
                self.table.fault(answer.row, "id", f"The id {problem}.")
                continue
            known = self._known.find(answer.key)
            if known is None or (known != answer.key and known in named and self.corpus is None):
                unknown[answer.key].append(answer)
                continue
            answer.key = known
            text = self.texts.get(known)
            if text and answer.row["source"] and not same_text(answer.row["source"], text.source):
                reworded.add(known)
                if self._grows:
                    self.table.fault(
                        answer.row, "id", f"{quote(known)} is already the id of {quote(text.source)}."
                    )
        if reworded:
            self.table.notices.append(
                f"The corpus has another source text for the ids {listed(sorted(reworded))}."
            )
        if self.corpus or (self._grows and any(answer.source for answer in answers)):
            for key in sorted(unknown, key=_in_natural_order):
                self._add(key, unknown[key])

    def _number_by_source(self, answers: Sequence[Answer]) -> None:
        keys = {text.source: key for key, text in reversed(self.texts.items())}
        numbers = (str(number) for number in count(len(self.texts) + 1) if str(number) not in self.texts)
        for answer in answers:
            if answer.source and answer.source not in keys:
                keys[answer.source] = next(numbers)
            answer.key = keys.get(answer.source, "")

    def _add(self, key: str, answers: list[Answer]) -> None:
        sourced = [answer for answer in answers if answer.source]
        if not (self._grows and sourced):
            row = answers[0].row
            column, what = ("id", f"the id {quote(key)}") if row["id"] else ("source", "this source text")
            if self.corpus:
                self.table.fault(row, column, f'The corpus "{self.corpus}" has no sentence with {what}.')
            else:
                self.table.fault(row, "source", "The sentence has no source text.")
            return
        first = sourced[0]
        for answer in sourced:
            if not same_text(answer.source, first.source):
                message = (
                    f"{quote(key)} is a duplicate id: row {first.row.number} has it for another sentence."
                )
                self.table.fault(answer.row, "id", message)
        lists = sorted({tuple(answer.row.all("reference")) for answer in answers}, key=lambda r: (-len(r), r))
        references = lists[0] + tuple(dict.fromkeys(r for other in lists for r in other if r not in lists[0]))
        source, sinhala = min(answer.source for answer in sourced), max(a.row["sinhala"] for a in answers)
        self.texts[key] = self.new[key] = SentenceText(key, source, sinhala, Split.TEST, references)

    def store(self, campaign_name: str, history: History) -> Corpus | None:
        sentences = list(self.new.values())
        if sentences and self.corpus is None:
            taken = set(Corpus.objects.values_list("name", flat=True))
            names = (f"{campaign_name[:190]} ({n})" if n > 1 else campaign_name for n in count(1))
            corpus = Corpus(name=next(name for name in names if name not in taken))
            self.corpus = save_corpus(corpus, {"description": MADE_FROM_A_SHEET}, sentences, history)
        if self.corpus:
            store_sentences(self.corpus, sentences, history)
        return self.corpus


def _in_natural_order(key: str) -> list[str | int]:
    return [int(part) if index % 2 else part for index, part in enumerate(re.split("([0-9]+)", key))] + [
        0,
        key,
    ]


class Outputs:
    """Each system's run: the campaign's own, one of the corpus's that agrees with the sheet, or a new one."""

    def __init__(
        self, table: Table, corpus: Corpus | None, entries: Sequence[Entry], answers: Sequence[Answer]
    ) -> None:
        self.table = table
        self.runs = {entry.name: entry.run for entry in entries}
        self.texts: dict[str, dict[str, str]] = {}
        self.new_runs: list[str] = []
        by_system = defaultdict(list)
        for answer in answers:
            for system in answer.systems:
                by_system[system].append(answer)
        for system in sorted(by_system):
            self._settle(system, corpus, self._carried(by_system[system]))

    def _carried(self, answers: list[Answer]) -> dict[str, Answer]:
        """For each sentence, a row that holds the system's output. It may be left out of the other rows."""
        carried: dict[str, Answer] = {}
        real = [answer for answer in answers if answer.kind in REAL_OUTPUTS]
        for answer in sorted(real, key=lambda answer: (not answer.row["output"], answer.row["output"])):
            first = carried.setdefault(answer.key, answer)
            if answer.row["output"] and not same_text(answer.row["output"], first.row["output"]):
                message = f"Row {first.row.number} has another output for the same id and system."
                self.table.fault(answer.row, "output", message)
        return carried if any(answer.row["output"] for answer in real) else {}

    def _settle(self, system: str, corpus: Corpus | None, carried: dict[str, Answer]) -> None:
        run = self.runs.get(system)
        texts = run_texts(run)
        if run:
            for answer in _disagreeing(carried, texts):
                message = f"The campaign has another output of {system}: {quote(texts[answer.key])}."
                self.table.fault(answer.row, "output", message)
        elif corpus:
            for candidate in corpus.runs.filter(system__name=system).order_by("-pk"):
                found = run_texts(candidate)
                if not _disagreeing(carried, found):
                    run, texts = candidate, found
                    break
        extra = {key: answer.row["output"] for key, answer in carried.items() if key not in texts}
        if any(extra.values()):
            texts |= extra
            self.new_runs.append(system)
        self.runs[system], self.texts[system] = run, texts

    def note_missing(self) -> None:
        if missing := [system for system, texts in self.texts.items() if not texts]:
            self.table.notices.append(
                f"There are no outputs of {counted(len(missing), 'system')} ({listed(missing)}), which "
                "will have human scores only until you import them."
            )

    def store(self, corpus: Corpus | None) -> dict[str, Run | None]:
        if corpus:
            self.runs |= {system: store_run(corpus, system, self.texts[system]) for system in self.new_runs}
        return self.runs


def _disagreeing(carried: dict[str, Answer], texts: dict[str, str]) -> list[Answer]:
    return [
        answer
        for key, answer in carried.items()
        if answer.row["output"] and key in texts and not same_text(answer.row["output"], texts[key])
    ]
