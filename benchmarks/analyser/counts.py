"""Makes the word counts in translation/engine/data/counts/.

pip install --no-deps sinling==0.3.7 && pip install pocketsphinx==5.1.1
python -m benchmarks.analyser.counts DATA
"""

import argparse
import lzma
import math
import pickle
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import pairwise
from pathlib import Path
from typing import Any

from benchmarks.data import read_rows, words_only
from translation.engine.transliteration.indexing import COUNTS_DIR, package_file
from translation.engine.transliteration.letters import spell, write

MIN_NEWS_COUNT = 2  # words seen once are mostly typing errors
MIN_PAIR_COUNT = 2
RAREST_ENGLISH = 20.0
_WELL_FORMED = re.compile("(?:(?:[අ-ඖ]|[ක-ෆ][්-ෞෲ]?)[ංඃ]?){1,20}")
_LOST_JOINER = re.compile("(?<=[කගතදපබභවශසධ]්) (?=[රය])")


class _CountsUnpickler(pickle.Unpickler):
    """Builds plain containers and nothing else, so the file cannot run code or pull in nltk."""

    def find_class(self, module: str, name: str) -> Any:
        if (module, name) == ("builtins", "set"):
            return set
        if (module, name) == ("nltk.probability", "FreqDist"):
            return dict
        raise pickle.UnpicklingError(f"The word counts may not refer to {module}.{name}.")


def well_formed(counts: Iterable[tuple[str, int]]) -> Counter[str]:
    """Words, or pairs of words, in one encoding each."""
    merged: Counter[str] = Counter()
    for text, count in counts:
        words = words_only(text).split()
        if words and all(_WELL_FORMED.fullmatch(w) or _WELL_FORMED.fullmatch(_rekeyed(w)) for w in words):
            merged[" ".join(map(_rekeyed, words))] += count
    return merged


def _rekeyed(word: str) -> str:
    return write(spell(word)).replace("\u200d", "")


def news() -> Counter[str]:
    with package_file("sinling", "resources/stat.split.pickle").open("rb") as file:
        counts = well_formed(_CountsUnpickler(file).load()["dist"].items())
    return Counter({word: n for word, n in counts.items() if n >= MIN_NEWS_COUNT and " " not in word})


def wikipedia(folder: Path) -> Counter[str]:
    """Leaves out the few sentences that the files used for scoring have too."""
    scored = {
        words_only(row.get("sinhala") or row["source"]).replace(" ", "")
        for name in ("typed_sentences.tsv", "flores_dev.tsv")
        for row in read_rows(folder / name)
    }
    sentences = {words_only(row["source"]) for row in read_rows(folder / "post_edits_train.tsv")}
    found: Counter[str] = Counter()
    for sentence in sentences:
        if sentence.replace(" ", "") not in scored:
            words = _LOST_JOINER.sub("", sentence).split()
            found.update((*words, *map(" ".join, pairwise(words))))
    return well_formed((text, n) for text, n in found.items() if " " not in text or n >= MIN_PAIR_COUNT)


def english() -> Iterator[tuple[str, str, str]]:
    from pocketsphinx import NGramModel

    model = NGramModel.readfile(str(package_file("pocketsphinx", "model/en-us/en-us.lm.bin")))
    dictionary = package_file("pocketsphinx", "model/en-us/cmudict-en-us.dict").read_text(encoding="utf-8")
    for word, *phones in sorted(map(str.split, dictionary.splitlines())):
        cost = -model.prob([word]) * math.log(1.0001)
        if word.islower() and "(" not in word:
            yield word, f"{cost:.1f}" if cost < RAREST_ENGLISH else "", " ".join(phones)


def save(name: str, rows: Iterable[tuple[object, ...]]) -> None:
    text = "".join("\t".join(map(str, row)) + "\n" for row in rows)
    (COUNTS_DIR / f"{name}.tsv.xz").write_bytes(lzma.compress(text.encode()))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds sinhala/")
    folder = parser.parse_args().data / "sinhala"
    comments = read_rows(folder / "comment_words_sinhala.tsv")
    save("comments", sorted(well_formed((row["words"], int(row["count"])) for row in comments).items()))
    save("wikipedia", sorted(wikipedia(folder).items()))
    save("news", sorted(news().items()))
    save("english", english())


if __name__ == "__main__":
    main()
