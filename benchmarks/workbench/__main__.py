"""What linguists rely on, on a throw-away site with the shipped lexicon and corpus.

python -m benchmarks.workbench [spans] [spreadsheet]
"""

import argparse
import math
import os
import tempfile
from pathlib import Path
from statistics import median

import django

PARTS = ("spans", "spreadsheet")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"any of {', '.join(PARTS)} (default: all)")
    parser.add_argument("--trials", type=int, default=40, help="planted lexemes")
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    if unknown := set(options.parts) - set(PARTS):
        parser.error(f"there is no part {min(unknown)}")
    with tempfile.TemporaryDirectory() as folder:
        os.environ.update(
            DJANGO_SETTINGS_MODULE="sinmt_site.settings", SINMT_DATA_DIR=folder, DATABASE_URL=""
        )
        django.setup()
        from sinmt_site.setup import set_up

        set_up(lambda message: None)
        if "spans" in (options.parts or PARTS):
            _spans(options.trials, options.seed)
        if "spreadsheet" in (options.parts or PARTS):
            _spreadsheet(Path(folder))


def _spans(count: int, seed: int) -> None:
    from benchmarks.workbench.spans import CHECKPOINTS, trials
    from sinmt_site.setup import CORPUS
    from translation.corpus.models import Corpus

    corpus = Corpus.named(CORPUS)
    pairs = list(trials(corpus, count, seed))
    print(f"{count} wrong senses, one at a time, in {corpus.sentences.count():,} sentences")
    medians = []
    for name, needed in zip(("spans", "scales"), zip(*pairs, strict=True), strict=True):
        medians.append(median(needed))
        led = sum(map(math.isfinite, needed))
        print(f"{name}: median {medians[-1]:,.0f} judgments; {led} led within {CHECKPOINTS[-1]:,}")
    print(f"spans / scales: {medians[0] / medians[1]:.2f}")
    print(f"spans were first in {sum(a < b for a, b in pairs)}, and scales in {sum(a > b for a, b in pairs)}")


def _spreadsheet(folder: Path) -> None:
    from benchmarks.workbench.spreadsheet import round_trip
    from translation.corpus.models import Lexeme

    print(f"{Lexeme.objects.count():,} lexemes through LibreOffice")
    for format, outcome in round_trip(folder).items():
        rest = "and nothing else" if outcome.exact else "BUT THE LEXICON IS NOT AS EXPECTED"
        print(f"{format}: untouched, {outcome.untouched} changed; edited, {outcome.edited} changed, {rest}")


if __name__ == "__main__":
    main()
