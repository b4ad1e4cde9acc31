"""What the parts share: the data sets, the models trained on them, and Markdown tables."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np

from benchmarks.data import Row, half_of, read_rows, shipped_lexicon, words_only
from evaluation.stats.counting import metrics_for
from evaluation.stats.metrics import Settings
from translation.common.resources import FIXTURE_DIR
from translation.engine.alignment import train_alignment
from translation.engine.analyser import Analyser
from translation.engine.corrector import train_phrases
from translation.engine.learning import Pair
from translation.engine.prepositions import train_prepositions
from translation.engine.systems.base import Resources
from translation.engine.transliteration.counts import WordCounts


@dataclass(frozen=True)
class Bench:
    shared: Path
    index: Path
    half: str

    def analyser(self) -> Analyser:
        """A new one each time, with empty caches."""
        return Analyser(shipped_lexicon(), WordCounts(self.index))

    def rows(self, name: str) -> list[Row]:
        return read_rows(self.shared / "data" / "sinhala" / f"{name}.tsv")

    def everyday(self, split: str) -> list[Pair]:
        rows = (row for row in read_rows(FIXTURE_DIR / "corpus" / "everyday.tsv") if row["split"] == split)
        return [(row["singlish"], [*filter(None, (row["reference"], row["reference2"]))]) for row in rows]

    @property
    def everyday_held_out(self) -> list[Pair]:
        return self.everyday("dev" if self.half == "first" else "test")

    @cached_property
    def post_edits(self) -> list[Pair]:
        return [(row["source"], [row["reference"]]) for row in self.rows("post_edits_train")]

    def held_out(self, name: str) -> list[Row]:
        """The chosen half of a file, without the sources that training or the first half has."""
        rows = self.rows(name)
        trained = {_letters(source) for source, _ in self.post_edits}
        studied = {_letters(row["source"]) for row in rows[half_of(rows, "first")] if self.half == "second"}
        half = rows[half_of(rows, self.half)]
        unseen = [row for row in half if _letters(row["source"]) not in trained]
        kept = [row for row in unseen if _letters(row["source"]) not in studied]
        print(
            f"`{name}.tsv`, {self.half} half: {len(kept):,} rows. "
            f"Left out: {len(half) - len(unseen)} whose source is in `post_edits_train.tsv`, "
            f"and {len(unseen) - len(kept)} more whose source is in the first half.\n"
        )
        return kept

    @cached_property
    def flores(self) -> list[Pair]:
        """A row is a sentence with one reference, even where its source recurs."""
        return [(row["source"], [row["reference"]]) for row in self.held_out("flores_dev")]

    @cached_property
    def after_setup(self) -> Resources:
        return self._trained(self.everyday("train"))

    @cached_property
    def after_post_edits(self) -> Resources:
        return self._trained(self.post_edits)

    def _trained(self, pairs: Sequence[Pair]) -> Resources:
        analyser = self.analyser()
        return Resources(
            analyser,
            alignment=train_alignment(pairs, analyser),
            prepositions=train_prepositions(pairs, analyser),
            phrases=train_phrases(pairs, analyser),
        )


def _letters(source: str) -> str:
    return words_only(source).replace(" ", "")


def score(metric: str, outputs: Sequence[str], references: Sequence[Sequence[str]]) -> float:
    scorer = metrics_for(Settings())[metric]
    counts = [scorer.count([output], given)[0] for output, given in zip(outputs, references, strict=True)]
    return scorer.score(np.sum(counts, axis=0).tolist())


def print_table(title: str, columns: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    lines = [columns, ["---", *["---:"] * (len(columns) - 1)], *rows]
    print(f"### {title}\n")
    print(*(f"| {' | '.join(map(str, line))} |" for line in lines), sep="\n", end="\n\n", flush=True)
