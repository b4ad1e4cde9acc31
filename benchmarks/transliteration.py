"""Measures the word-level stages.

python -m benchmarks.transliteration DATA [--old OLD] [--half first|second] [--errors N]
"""

import argparse
import hashlib
import sys
import tempfile
from collections import Counter
from pathlib import Path

import jiwer

from benchmarks.data import Row, half_of, read_rows, shipped_lexicon, words_only
from benchmarks.sites import Site
from translation.engine.analyser import Analyser, best_path
from translation.engine.morphology.classes import PRESENT, is_verb
from translation.engine.morphology.paradigms import stems
from translation.engine.systems import translate
from translation.engine.systems.base import Resources
from translation.engine.transliteration.counts import WordCounts, build_index
from translation.engine.transliteration.letters import plain, spell, write
from translation.engine.transliteration.model import bare, tidy, typed_sounds
from translation.engine.types.lexicon import Lexeme, Origin

COMMENT_DIGESTS = Path(__file__).with_name("analyser") / "comment_digests.tsv"


def word_errors(references: list[str], outputs: list[str]) -> Counter[str]:
    result = jiwer.process_words(references, outputs)
    return Counter(
        " ".join([*output[c.hyp_start_idx : c.hyp_end_idx], "for", *wanted[c.ref_start_idx : c.ref_end_idx]])
        for wanted, output, chunks in zip(
            result.references, result.hypotheses, result.alignments, strict=True
        )
        for c in chunks
        if c.type != "equal"
    )


def commonest_of_its_sound(word: str, counts: WordCounts) -> str:
    """The baseline: no letter model, no lexicon."""
    found = counts.by_sound(typed_sounds(tidy(bare(word)))) if bare(word) else {}
    return write(max(found, key=lambda letters: found[letters].written)) if found else word


def in_script(analyser: Analyser, texts: list[str]) -> list[str]:
    """What `translate --system rules --to sinhala` prints."""
    resources = Resources(analyser)
    return [translate("rules", text, resources).sinhala for text in texts]


def in_old_script(old: Site, texts: list[str]) -> list[str]:
    output = old.command("translate", "--system", "rules", "--to", "sinhala", text="\n".join(texts) + "\n")
    return output.removesuffix("\n").split("\n")


def digests(typed: str, sinhala: str) -> str:
    """Each word's digest depends on its comment, so the words cannot be guessed without the comments."""
    words = words_only(sinhala).lower().split()
    return " ".join(hashlib.sha256(f"{typed}\t{word}".encode()).hexdigest()[:6] for word in words)


def report_comments(analyser: Analyser, folder: Path, old: Site | None) -> None:
    comments = {row["id"]: row["singlish"] for row in read_rows(folder / "comments.tsv")}
    rows = read_rows(COMMENT_DIGESTS)
    typed, references = [comments[row["id"]] for row in rows], [row["digests"] for row in rows]

    def error_rate(outputs: list[str]) -> float:
        return float(jiwer.wer(references, list(map(digests, typed, outputs))))

    rate = error_rate(in_script(analyser, typed))
    print(f"Comments to Sinhala script, {len(rows)} comments, {len(' '.join(references).split())} words")
    print(f"  word error rate                        {rate:.3f}")
    if old:
        before = error_rate(in_old_script(old, typed))
        print(f"  release 1.0.0                          {before:.3f}")
        print(f"  fall                                   {1 - rate / before:.0%}")


def report_script(analyser: Analyser, rows: list[Row]) -> Counter[str]:
    rows = [row for row in rows if words_only(row["sinhala"])]
    references = [words_only(row["sinhala"]) for row in rows]
    typed = [words_only(row["singlish"]).split() for row in rows]
    outputs = [words_only(text) for text in in_script(analyser, [row["singlish"] for row in rows])]
    baseline = [
        words_only(" ".join(commonest_of_its_sound(word, analyser.counts) for word in words))
        for words in typed
    ]
    lengths = [len(reference.split()) for reference in references]
    unmatched = sum(abs(length - len(words)) for length, words in zip(lengths, typed, strict=True))
    folded = jiwer.wer([plain(spell(text)) for text in references], [plain(spell(text)) for text in outputs])
    print(f"Singlish to Sinhala script, {len(rows)} sentences, {sum(lengths)} words")
    print(f"  word error rate                        {jiwer.wer(references, outputs):.3f}")
    print(f"  with like letters counted as the same  {folded:.3f}")
    print(f"  commonest word of the same sound       {jiwer.wer(references, baseline):.3f}")
    print(f"  least for any word-for-word output     {unmatched / sum(lengths):.3f}")
    return word_errors(references, outputs)


def treebank_lemmas(word: str, lexeme: Lexeme) -> set[str]:
    """The treebank cites stems, and not always the same one: කර for කරනවා; කතා or කතාව; බල්ල for බල්ලා."""
    letters = spell(word.replace(" ", ""))
    if lexeme.pos == "VERB" and is_verb(letters):
        return {letters.removesuffix(PRESENT)}
    if lexeme.pos not in ("NOUN", "PROPN"):
        return {letters}
    plurals = {stem.letters for stem in stems(word, lexeme) if {"things", "=stem"} & set(stem.slots)}
    shortened = {letters[:-1] + "අ"} if letters.endswith("ආ") else set()
    glideless = {letters[:-2]} if letters.endswith(("යඅ", "වඅ", "යආ", "වආ")) else set()
    return {letters} | plurals | shortened | glideless


def report_lemmas(analyser: Analyser, rows: list[Row]) -> Counter[str]:
    """Each word is read alone, because the treebank splits compounds and clitics that the analyser joins."""
    known, errors = 0, Counter[str]()
    for row in rows:
        lexeme = best_path(analyser.analyse(row["form"]))[0].reading.lexeme
        known += lexeme.origin is Origin.CURATED
        spellings = (lexeme.sinhala, *lexeme.spellings)
        if not any(spell(row["lemma"]) in treebank_lemmas(word, lexeme) for word in spellings):
            errors[f"{row['form']}: {lexeme.sinhala} for {row['lemma']}"] += 1
    unchanged = sum(spell(row["form"]) == spell(row["lemma"]) for row in rows)
    print(f"Lemmas, {len(rows)} words")
    print(f"  accuracy                               {1 - errors.total() / len(rows):.3f}")
    print(f"  each word as its own lemma             {unchanged / len(rows):.3f}")
    print(f"  read as a lexeme of the lexicon        {known / len(rows):.3f}")
    return errors


def report(counts: WordCounts, data: Path, half: str, shown: int, old: Site | None) -> None:
    analyser = Analyser(shipped_lexicon(), counts)
    report_comments(analyser, data / "sinhala", old)
    typed = read_rows(data / "sinhala" / "typed_sentences.tsv")
    for error, count in report_script(analyser, typed[half_of(typed, half)]).most_common(shown):
        print(f"    {count} {error}")
    treebank = [row for row in read_rows(data / "sinhala" / "treebank.tsv") if row["upos"] != "PUNCT"]
    sentences = list(dict.fromkeys(row["sent_id"] for row in treebank))
    words = [row for row in treebank if row["sent_id"] in sentences[half_of(sentences, half)]]
    for error, count in report_lemmas(analyser, words).most_common(shown):
        print(f"    {count} {error}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds sinhala/")
    parser.add_argument("--half", choices=("first", "second"), default="second")
    parser.add_argument("--errors", type=int, default=0, help="list this many of the commonest errors")
    parser.add_argument("--index", type=Path, help="a word index that is already built")
    parser.add_argument("--old", type=Path, help="a checkout of 1.0.0, to score its comments too")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        index = arguments.index or Path(folder) / "word-counts"
        if not arguments.index:
            build_index(index)
        old = None
        if arguments.old:
            old = Site(Path(folder) / "old", program=(sys.executable, str(arguments.old / "manage.py")))
            old.command("setup", "--no-links")
        report(WordCounts(index), arguments.data, arguments.half, arguments.errors, old)


if __name__ == "__main__":
    main()
