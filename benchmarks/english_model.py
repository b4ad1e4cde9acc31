"""Writes the bundled English trigram model from CMU Sphinx's, and compares the two on a text.

    pip install pocketsphinx==5.1.1
    python -m benchmarks.english_model ENGLISH.txt

Every word stays. The scores of bigrams and trigrams are rounded to a byte, and those that hold a word beyond
the commonest 65,536 are left out, so that a word's number takes two bytes.
"""

import argparse
import json
import math
import time
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pocketsphinx
from numpy.typing import NDArray

from translation.engine.ngram.bundled import PATH, Tables, bundled_model
from translation.engine.ngram.model import START, UNKNOWN_SCORE, History, LanguageModel

Array = NDArray[Any]

SOURCE = pocketsphinx.get_model_path("en-us/en-us.lm.bin")
LOG_BASE = math.log(1.0001)
SHORT_NUMBERS = 1 << 16
HEADER_SIZE = 1024


class Ngrams(NamedTuple):
    words: Array  # a row for each n-gram
    scores: Array
    backoffs: Array


def bit_field(content: Array, rows: int, row_bits: int, offset: int, bits: int) -> Array:
    places = np.arange(rows) * row_bits + offset
    whole = sum(content[places // 8 + byte].astype(np.int64) << (8 * byte) for byte in range(5))
    return np.asarray((whole >> (places % 8)) & ((1 << bits) - 1))


def read_sphinx() -> tuple[list[str], Ngrams, Ngrams, Ngrams]:
    """The file is a bit-packed trie that leads from a word to the words before it."""
    with Path(SOURCE).open("rb") as file:
        file.read(len("Trie Language Model") + 1)
        size, pairs, triples, _ = map(int, np.fromfile(file, "<u4", 4))
        pair_scores, pair_backoffs, triple_scores = (
            np.fromfile(file, "<f4", 3 << 16).reshape(3, -1) * LOG_BASE
        )
        singles = np.fromfile(file, [("score", "<f4"), ("backoff", "<f4"), ("next", "<u4")], size + 1)
        word_bits, next_bits = size.bit_length(), triples.bit_length()
        pair_bits, triple_bits = word_bits + 32 + next_bits, word_bits + 16
        middle = np.fromfile(file, "u1", ((pairs + 1) * pair_bits + 7) // 8 + 8)
        longest = np.fromfile(file, "u1", ((triples + 1) * triple_bits + 7) // 8 + 8)
        words = file.read()[4:].decode().split("\0")[:size]

    last = np.repeat(np.arange(size), np.diff(singles["next"]))
    pairs = len(last)  # the header counts a few more than there are
    pair_words = np.column_stack([bit_field(middle, pairs, pair_bits, 0, word_bits), last])
    backoff, score = (bit_field(middle, pairs, pair_bits, word_bits + at, 16) for at in (0, 16))
    ends = np.repeat(
        pair_words, np.diff(bit_field(middle, pairs + 1, pair_bits, word_bits + 32, next_bits)), 0
    )
    triple_words = np.column_stack([bit_field(longest, len(ends), triple_bits, 0, word_bits), ends])
    triple_score = bit_field(longest, len(ends), triple_bits, word_bits, 16)
    return (
        words,
        Ngrams(np.arange(size), singles["score"][:-1] * LOG_BASE, singles["backoff"][:-1] * LOG_BASE),
        Ngrams(pair_words, pair_scores[score], pair_backoffs[backoff]),
        Ngrams(triple_words, triple_scores[triple_score], np.zeros(len(ends))),
    )


def renumbered(ngrams: Ngrams, numbers: Array) -> Ngrams:
    words = numbers[ngrams.words]
    kept = np.flatnonzero((words < SHORT_NUMBERS).all(axis=1))
    kept = kept[np.lexsort(words[kept].T[::-1])]
    return Ngrams(words[kept], ngrams.scores[kept], ngrams.backoffs[kept])


def rounded(values: Array) -> tuple[Array, Array]:
    """256 levels, closer where values are common, and each value's nearest."""
    even = np.linspace(values.min(), values.max(), 128)
    levels = np.sort([*even, *np.quantile(values, (np.arange(128) + 0.5) / 128)])
    return levels.astype("<f4"), np.searchsorted((levels[1:] + levels[:-1]) / 2, values).astype("u1")


def starts(owners: Array, count: int) -> Array:
    return np.searchsorted(owners, np.arange(count + 1)).astype("<u4")


def convert() -> Tables:
    words, singles, pairs, triples = read_sphinx()
    commonness = np.where(np.array(words) == START, 0, singles.scores)
    order = np.argsort(-commonness, kind="stable")
    pairs, triples = (renumbered(each, np.argsort(order)) for each in (pairs, triples))
    pair_keys, triple_keys = (
        each.words[:, 0] * SHORT_NUMBERS + each.words[:, 1] for each in (pairs, triples)
    )
    contexts = np.union1d(triple_keys, pair_keys[np.abs(pairs.backoffs) > 1e-4])
    rows = np.searchsorted(pair_keys, contexts).clip(max=len(pair_keys) - 1)
    backoff_levels, backoffs = rounded(np.where(pair_keys[rows] == contexts, pairs.backoffs[rows], 0))
    score_levels, scores = rounded(np.concatenate([pairs.scores, triples.scores]))
    return Tables(
        words=np.frombuffer("\n".join(words[number] for number in order).encode(), "u1"),
        word_scores=singles.scores[order].astype("<f4"),
        word_backoffs=singles.backoffs[order].astype("<f4"),
        bigram_starts=starts(pairs.words[:, 0], len(words)),
        bigram_words=pairs.words[:, 1].astype("<u2"),
        bigram_scores=scores[: len(pair_keys)],
        context_starts=starts(contexts // SHORT_NUMBERS, len(words)),
        context_words=(contexts % SHORT_NUMBERS).astype("<u2"),
        context_backoffs=backoffs,
        trigram_starts=starts(np.searchsorted(contexts, triple_keys), len(contexts)),
        trigram_words=triples.words[:, 2].astype("<u2"),
        trigram_scores=scores[len(pair_keys) :],
        score_levels=score_levels,
        backoff_levels=backoff_levels,
    )


def write(tables: Tables) -> None:
    content, places = bytearray(HEADER_SIZE), {}
    for name, array in tables._asdict().items():
        content += bytes(-len(content) % 4)
        places[name] = array.dtype.char, len(content), len(content) + array.nbytes
        content += array.tobytes()
    content[:HEADER_SIZE] = json.dumps(places).encode().ljust(HEADER_SIZE - 1) + b"\n"
    PATH.write_bytes(content)


class Original(LanguageModel):
    def __init__(self) -> None:
        super().__init__(order=3)
        self._model = pocketsphinx.NGramModel.readfile(SOURCE)

    def knows(self, word: str) -> bool:
        return self.log_probability(word) != UNKNOWN_SCORE

    def _look_up(self, word: str, history: History) -> float:
        score: float = self._model.prob([word, *reversed(history)]) * LOG_BASE
        return score if score > -1000 else UNKNOWN_SCORE  # a word that it lacks scores far lower


def compare(sentences: list[str]) -> None:
    print("| model | MB | perplexity | CPU seconds, with loading |\n| --- | ---: | ---: | ---: |")
    scores = []
    for name, path, load in (("CMU Sphinx", Path(SOURCE), Original), ("bundled", PATH, bundled_model)):
        started = time.process_time()
        perplexity = (model := load()).perplexity(sentences)
        seconds = time.process_time() - started
        print(f"| {name} | {path.stat().st_size / 1e6:.1f} | {perplexity:.2f} | {seconds:.2f} |")
        scores.append(np.array([model.score(sentence) for sentence in sentences]))
    print(f"\nA sentence's log-probability differs by {np.abs(scores[0] - scores[1]).mean():.3f} on average.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("text", type=Path, help="English, a sentence a line")
    sentences = parser.parse_args().text.read_text(encoding="utf-8").splitlines()
    write(convert())
    compare(sentences)


if __name__ == "__main__":
    main()
