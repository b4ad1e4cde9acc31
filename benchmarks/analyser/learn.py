"""Learns the tables in translation/engine/data/learned/ from the train split of the comments.

python -m benchmarks.analyser.learn DATA [--index PATH]

No comment has a Sinhala spelling, so the analyser's own readings stand in, weighed by whether their English
is in the reference. A run is one round of expectation maximisation: it starts from the tables as they are.
"""

import argparse
import tempfile
from collections import Counter
from pathlib import Path

from benchmarks.analyser.evidence import Comment, read_comments, weigh
from benchmarks.analyser.foreign import foreign_rows
from benchmarks.analyser.letters import formal_examples, typing_rows
from benchmarks.data import read_rows, shipped_lexicon
from translation.engine.morphology.reader import Read, Reader
from translation.engine.transliteration.counts import WordCounts, build_index
from translation.engine.transliteration.tables import DATA_DIR
from translation.engine.types.words import TokenKind

MIN_COUNT = 2


def save(name: str, header: str, rows: list[tuple[object, ...]]) -> None:
    lines = [header.replace(" ", "\t"), *("\t".join(map(str, row)) for row in rows)]
    (DATA_DIR / "learned" / f"{name}.tsv").write_text("\n".join(lines) + "\n", encoding="utf-8")
    print(f"{name}.tsv: {len(rows)} rows")


def read_words(comments: list[Comment], reader: Reader) -> dict[str, Read]:
    counts = Counter(word for comment in comments for word in comment.words)
    return {word: reader.read(word, TokenKind.LATIN, True) for word, n in counts.items() if n >= MIN_COUNT}


def learn(folder: Path, counts: WordCounts) -> None:
    rows = [row for row in read_rows(folder / "comments.tsv") if row["split"] == "train"]
    comments = read_comments(rows, counts)
    reader = Reader(shipped_lexicon(), counts)
    reader.preferences = {}
    reads = read_words(comments, reader)
    evidence = weigh(comments, reads)
    formal = formal_examples(read_rows(folder / "typed_sentences.tsv"))
    save("typing", "style letter place typed", typing_rows(evidence.spellings(), formal))
    save("preferences", "typed headword pos cost", evidence.preference_rows())
    save("foreign", "typed english count", foreign_rows(comments, reads, counts))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds sinhala/")
    parser.add_argument("--index", type=Path, help="where to keep the word index between runs")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        index = arguments.index or Path(folder) / "word-counts"
        build_index(index)
        learn(arguments.data / "sinhala", WordCounts(index))


if __name__ == "__main__":
    main()
