"""Prints the figures of docs/figures/systems.md as Markdown tables."""

import argparse
import tempfile
from collections.abc import Callable
from pathlib import Path

from benchmarks.systems.bench import Bench
from benchmarks.systems.comparison import report_comparison, report_grammar, report_training
from benchmarks.systems.corrector import report_corrector
from benchmarks.systems.prepositions import report_prepositions
from translation.engine.transliteration.counts import build_index


def main() -> None:
    parts: dict[str, Callable[[Bench], None]] = {
        "training": report_training,
        "comparison": report_comparison,
        "grammar": report_grammar,
        "prepositions": lambda bench: report_prepositions(bench, arguments.plot),
        "corrector": report_corrector,
    }
    parser = argparse.ArgumentParser(prog="python -m benchmarks.systems", description=__doc__)
    parser.add_argument("shared", type=Path, help="the folder that holds data/sinhala/ and examples/")
    parser.add_argument("--only", nargs="+", choices=parts, default=list(parts))
    parser.add_argument("--half", choices=("first", "second"), default="second", help="first: for tuning")
    parser.add_argument("--index", type=Path, help="a word index that is already built")
    parser.add_argument("--plot", type=Path, help="where to draw the preposition model's curves")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(arguments.shared, arguments.index or Path(folder) / "word-counts", arguments.half)
        if not arguments.index:
            build_index(bench.index)
        for part in arguments.only:
            parts[part](bench)


if __name__ == "__main__":
    main()
