"""Measures the word-level stages: python -m benchmarks.script DATA [--half first|second] [--errors N]."""

import argparse
import tempfile
import unicodedata
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

import jiwer

from translation.engine.analyser import Analyser, best_path, sinhala_text
from translation.engine.lexicon import Lexeme, Origin
from translation.engine.morphology.classes import PRESENT, is_verb
from translation.engine.morphology.paradigms import stems
from translation.engine.script.counts import WordCounts, build_index
from translation.engine.script.letters import spell, without_joiners
from translation.engine.shipped import shipped_lexicon

Row = dict[str, str]


def read_rows(path: Path) -> list[Row]:
    header, *rows = (line.split("\t") for line in path.read_text(encoding="utf-8").rstrip("\n").split("\n"))
    return [dict(zip(header, row, strict=True)) for row in rows]


def half_of(items: Sequence[str] | Sequence[Row], half: str) -> slice:
    return slice(len(items) // 2) if half == "first" else slice(len(items) // 2, None)


def words_only(text: str) -> str:
    text = unicodedata.normalize("NFC", without_joiners(text))
    return " ".join("".join(" " if unicodedata.category(c)[0] in "PS" else c for c in text).split())


def word_errors(analyser: Analyser, rows: list[Row]) -> tuple[float, int, Counter[str]]:
    rows = [row for row in rows if words_only(row["sinhala"])]
    references = [words_only(row["sinhala"]) for row in rows]
    outputs = [words_only(sinhala_text(best_path(analyser.analyse(row["singlish"])))) for row in rows]
    result = jiwer.process_words(references, outputs)
    errors = Counter(
        " ".join([*output[c.hyp_start_idx : c.hyp_end_idx], "for", *wanted[c.ref_start_idx : c.ref_end_idx]])
        for wanted, output, chunks in zip(
            result.references, result.hypotheses, result.alignments, strict=True
        )
        for c in chunks
        if c.type != "equal"
    )
    return result.wer, sum(map(len, result.references)), errors


def treebank_lemmas(lexeme: Lexeme) -> set[str]:
    """The treebank cites stems, and not always the same one: කර for කරනවා; කතා or කතාව; බල්ල for බල්ලා."""
    headword = spell(lexeme.sinhala.replace(" ", ""))
    if lexeme.pos == "VERB" and is_verb(headword):
        return {headword.removesuffix(PRESENT)}
    if lexeme.pos not in ("NOUN", "PROPN"):
        return {headword}
    plurals = {
        stem.letters for stem in stems(lexeme.sinhala, lexeme) if {"things", "=stem"} & set(stem.slots)
    }
    bare = {headword[:-1] + "අ"} if headword.endswith("ආ") else set()
    glideless = {headword[:-2]} if headword.endswith(("යඅ", "වඅ", "යආ", "වආ")) else set()
    return {headword} | plurals | bare | glideless


def lemma_errors(analyser: Analyser, rows: list[Row]) -> tuple[int, int, Counter[str]]:
    """Each word is read alone, because the treebank splits compounds and clitics that the analyser joins."""
    known, errors = 0, Counter[str]()
    for row in rows:
        lexeme = best_path(analyser.analyse(row["form"]))[0].reading.lexeme
        known += lexeme.origin is not Origin.UNKNOWN
        if spell(row["lemma"]) not in treebank_lemmas(lexeme):
            errors[f"{row['form']}: {lexeme.sinhala} for {row['lemma']}"] += 1
    return len(rows) - errors.total(), known, errors


def report(analyser: Analyser, data: Path, half: str, shown: int) -> None:
    typed = read_rows(data / "sinhala" / "typed_sentences.tsv")
    rate, size, errors = word_errors(analyser, typed[half_of(typed, half)])
    print(f"Singlish to Sinhala script: word error rate {rate:.3f} over {size} words")
    for error, count in errors.most_common(shown):
        print(f"  {count} {error}")

    treebank = [row for row in read_rows(data / "sinhala" / "treebank.tsv") if row["upos"] != "PUNCT"]
    sentences = list(dict.fromkeys(row["sent_id"] for row in treebank))
    words = [row for row in treebank if row["sent_id"] in sentences[half_of(sentences, half)]]
    right, known, errors = lemma_errors(analyser, words)
    print(
        f"Lemma accuracy {right / len(words):.3f} over {len(words)} words, {known / len(words):.3f} of them known"
    )
    for error, count in errors.most_common(shown):
        print(f"  {count} {error}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds sinhala/")
    parser.add_argument("--half", choices=("first", "second"), default="second")
    parser.add_argument("--errors", type=int, default=0, help="list this many of the commonest errors")
    parser.add_argument("--index", type=Path, help="a word index that is already built")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        index = arguments.index or Path(folder) / "word-counts"
        if not arguments.index:
            build_index(index)
        report(
            Analyser(shipped_lexicon(), WordCounts(index)), arguments.data, arguments.half, arguments.errors
        )


if __name__ == "__main__":
    main()
