"""The corrector on machine output, on good English, and on good English with one typo put in."""

import random
import time
from collections.abc import Callable, Mapping, Sequence
from itertools import product

from benchmarks.data import Row
from benchmarks.systems.bench import Bench, print_table, score
from translation.engine.corrector import DISTANCES, METHODS, Corrector, train_phrases
from translation.engine.corrector.margins import GRAMMAR_WORDS
from translation.engine.ngram import bundled_model, english_words

_TYPOS: dict[str, Callable[[str, str], list[str] | None]] = {
    "letters swapped": lambda a, b: [a[:2] + a[3] + a[2] + a[4:], b] if len(a) > 4 and a[2] != a[3] else None,
    "word doubled": lambda a, b: [a, a, b],
    "words swapped": lambda a, b: [b, a] if a != b else None,
    "grammar word lost": lambda a, b: [a] if b in GRAMMAR_WORDS else None,
}
_SENTENCES_WITH_TYPOS = 150


def report_corrector(bench: Bench) -> None:
    phrases, model = train_phrases(bench.post_edits, bench.analyser()), bundled_model()
    rows = bench.held_out("post_edits_dev")
    references = [row["reference"] for row in rows]
    correctors = {f"`{m}`, {d}": Corrector(phrases, model, m, d) for m, d in product(METHODS, DISTANCES)}
    _report_outputs(f"The corrector on {len(rows)} held-out machine translations", rows, correctors)
    whole = bench.rows("post_edits_dev")
    title = f"The default on all {len(whole)} rows, the half that set its margins included"
    _report_outputs(title, whole, {"`dp`, C": Corrector(phrases, model, "dp", "C")})

    noisy = [_with_typos(references[:_SENTENCES_WITH_TYPOS], typo) for typo in _TYPOS.values()]
    restored = [
        (name, *(_restored(corrector, cases) for cases in noisy)) for name, corrector in correctors.items()
    ]
    print_table("References with one typo that come back exactly", ("method, distance", *_TYPOS), restored)


def _report_outputs(title: str, rows: Sequence[Row], correctors: Mapping[str, Corrector]) -> None:
    outputs, references = [row["mt"] for row in rows], [row["reference"] for row in rows]

    def quality(texts: Sequence[str]) -> tuple[str, str]:
        bleu = score("bleu", texts, [[reference] for reference in references])
        return f"{bundled_model().perplexity(texts):.1f}", f"{bleu:.2f}"

    table = [("uncorrected", "", *quality(outputs), "", "")]
    for name, corrector in correctors.items():
        corrected, seconds = zip(*(_timed(corrector, text) for text in outputs), strict=True)
        changed = sum(before != after for before, after in zip(outputs, corrected, strict=True))
        kept = sum(corrector.correct(text).text == text for text in references) / len(references)
        twenty = [s for text, s in zip(outputs, seconds, strict=True) if 18 <= len(english_words(text)) <= 22]
        table.append(
            (name, str(changed), *quality(corrected), f"{kept:.1%}", f"{sum(twenty) / len(twenty):.3f}")
        )
    columns = ("method, distance", "changed", "perplexity", "BLEU", "references kept", "seconds for 20 words")
    print_table(title, columns, table)


def _timed(corrector: Corrector, text: str) -> tuple[str, float]:
    start = time.process_time()
    return corrector.correct(text).text, time.process_time() - start


def _with_typos(
    references: Sequence[str], typo: Callable[[str, str], list[str] | None]
) -> list[tuple[str, str]]:
    chance, cases = random.Random(0), []
    for reference in references:
        words = reference.split()
        plain = [
            at
            for at in range(len(words) - 1)
            if (pair := words[at] + words[at + 1]).isalpha() and pair.islower()
        ]
        typos = [(at, made) for at in plain if (made := typo(words[at], words[at + 1]))]
        if typos:
            at, made = chance.choice(typos)
            cases.append((" ".join([*words[:at], *made, *words[at + 2 :]]), " ".join(words)))
    return cases


def _restored(corrector: Corrector, cases: Sequence[tuple[str, str]]) -> str:
    return f"{sum(corrector.correct(noisy).text == clean for noisy, clean in cases) / len(cases):.0%}"
