"""Learns `hybrid`'s usual wordings: python -m benchmarks.wordings DATA.

Each of the rules' translations of the train split is compared with its reference. Run it again after a change
to the shipped lexicon, since `hybrid` leaves the English of a changed lexeme alone.
"""

import argparse
import tempfile
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from difflib import SequenceMatcher
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from lemminflect import getAllInflections, getAllLemmas

from benchmarks.data import Row, read_rows, shipped_lexicon
from translation.common.resources import FIXTURE_DIR
from translation.engine import build_index, with_contractions
from translation.engine.analyser import Analyser
from translation.engine.corrector.margins import GRAMMAR_WORDS, is_negation_or_number
from translation.engine.systems import translate
from translation.engine.systems.base import Resources
from translation.engine.transliteration.counts import WordCounts
from translation.engine.wordings import table
from translation.engine.wordings.table import Wording
from translation.engine.wordings.text import MAX_WORDS, STOP, STOPS, Text, Words, difference, needs_next_word

MIN_USES = 3  # so that no wording stands for one comment
MAX_CHANGE = 4  # in words
RIVALS = 4
PRIOR_USES = 5  # a wording counts as if it had this many more uses, with no gain
MIN_GAIN = 0.8  # in characters a use
MIN_SHARE = 0.3  # of its uses have a reference with the new words
MIN_SHARE_OF_NEW_MEANING = 0.4
PAIR_WORTH = 2.5  # two words in a row, against a word's length
COST_OF_WORDS = 0.15  # so that saying more is no gain by itself
STUDIED_BATCHES = "1234567"
FREE_TO_CHANGE = (
    ",",
    STOP,
    "I",
    "God",
    "Buddha",
    "Buddhism",
    "Triple",
    "Gem",
    "Gems",
    "Sinhala",
    "Sinhalese",
)
_BE = frozenset({"am", "is", "are", "was", "were", "be", "been"})
_SUBJECTS = frozenset({"I", "we", "you", "he", "she", "it", "they", "there"})
_MODALS = frozenset({"can", "could", "will", "would", "shall", "should", "may", "must"})
_LIGHT_VERBS = frozenset({"get", "take", "make", "go", "keep", "put", "give", "come", "do", "have", "be"})
_CLAUSE_WORDS = _BE | _SUBJECTS | _MODALS | {"do", "does", "did", "have", "has", "had"}
_SLIGHT = _CLAUSE_WORDS | GRAMMAR_WORDS | {",", *STOPS, "not", "never", "if", "when"}
_CONTEXTS = ((0, 0), (1, 0), (0, 1), (1, 1), (2, 0), (0, 2))
Edit = tuple[Words, Words]


class Draft(NamedTuple):
    text: Text
    reference: Text


def _is_safe(old: Words, new: Words) -> bool:
    """A wording may not touch a negation, a number, a name, a symbol or a question mark."""
    left, gone, come = difference(old, new)
    for word in set(gone) ^ set(come):
        is_plain = word.islower() and word.replace("'", "").isalpha()
        if is_negation_or_number(word) or not (is_plain or word in FREE_TO_CHANGE):
            return False
    if any(map(is_negation_or_number, gone)) != any(map(is_negation_or_number, come)):
        return False
    if needs_next_word(old, new):
        return any(word.isalpha() for word in old[left + len(gone) :][:1])
    return left > 0 or bool(gone and come)


def _edits(draft: Words, reference: Words) -> Iterator[Edit]:
    for kind, i, j, a, b in SequenceMatcher(None, draft, reference, autojunk=False).get_opcodes():
        if kind == "equal" or max(j - i, b - a) > MAX_CHANGE:
            continue
        for left, right in _CONTEXTS:
            old, new = draft[max(i - left, 0) : j + right], reference[max(a - left, 0) : b + right]
            same_sides = old[:left] == new[:left] and draft[j : j + right] == reference[b : b + right]
            if 0 < len(old) <= MAX_WORDS and same_sides and old != new:
                yield old, new
    # A word may have moved as well as changed.
    lost, found = set(draft) - set(reference), set(reference) - set(draft)
    yield from (((old,), (new,)) for old in lost for new in found if min(len(old), len(new)) > 2)


def _candidates(drafts: Sequence[Draft]) -> dict[Words, list[Words]]:
    uses: Counter[Edit] = Counter()
    for draft in drafts:
        uses.update(set(_edits(draft.text.words, draft.reference.words)))
    by_words = defaultdict(list)
    for _, old, new in sorted((-count, *edit) for edit, count in uses.items() if count >= MIN_USES):
        if _is_safe(old, new):
            by_words[old].append(new)
    return {old: rivals[:RIVALS] for old, rivals in by_words.items()}


def _parts(words: Words) -> Counter[str | tuple[str, str]]:
    return Counter([*words, *pairwise(words)])


class Tally:
    """What each edit would do to some drafts. Its gain is the words and pairs that the references share."""

    def __init__(self, drafts: Iterable[Draft], candidates: Mapping[Words, Sequence[Words]]) -> None:
        self.uses: Counter[Words] = Counter()
        self.hits: Counter[Edit] = Counter()
        self.gains: defaultdict[Edit, float] = defaultdict(float)
        for text, reference in drafts:
            has, wanted = _parts(text.words), _parts(reference.words)
            whole = f" {' '.join(reference.words)} ".lower()
            for start, old in text.stretches(candidates):
                if f" {' '.join(old)} ".lower() in whole:
                    self.hits[old, old] += 1
                self.uses[old] += 1
                before, after = text.words[max(start - 1, 0) : start], text.words[start + len(old) :][:1]
                for new in candidates[old]:
                    if f" {' '.join(new)} ".lower() in whole:
                        self.hits[old, new] += 1
                    added = _parts(before + new + after)
                    added.subtract(_parts(before + old + after))
                    for part, more in added.items():
                        shared = min(has[part] + more, wanted[part]) - min(has[part], wanted[part])
                        worth = len(part) if isinstance(part, str) else PAIR_WORTH
                        self.gains[old, new] += worth * (shared - COST_OF_WORDS * more)


def _drops_meaning(old: Words, new: Words) -> bool:
    """Whether a content word goes, and no form of it comes: "shop" to "errands"."""
    return any(word not in _SLIGHT and not any(other[:4] == word[:4] for other in new) for word in old)


def _is_verb(word: str) -> bool:
    return set(getAllLemmas(word)) == {"VERB"}


def _forms(word: str) -> set[str]:
    """Its Penn tags. A word that no dictionary has, such as a misspelling, could be anything."""
    lemmas = {lemma for found in getAllLemmas(word).values() for lemma in found}
    tags = {tag for lemma in lemmas for tag, forms in getAllInflections(lemma).items() if word in forms}
    return tags or {"NN", "NNS", "JJ", "RB", "VB"}


def _has_context(old: Words, new: Words) -> bool:
    """Whether the words show enough of their sentence for the edit to keep it grammatical."""
    left, gone, come = difference(old, new)
    changing = set(gone) ^ set(come)
    if len(old) == 1 and not (
        gone and _forms(old[0]) & _forms(new[0]) and _is_verb(old[0]) == _is_verb(new[0])
    ):
        return False
    if len(old) == 1 and new[-1] in _LIGHT_VERBS:  # "get" is only half of "get well"
        return False
    if changing & _BE and changing & _MODALS and not any(word.endswith(("ing", "ed")) for word in gone):
        return "be" in come or not _BE.intersection(gone)
    if changing & _CLAUSE_WORDS and all(word in _SLIGHT for word in old):
        return False
    if any(word.endswith("ing") for word in changing) and not changing & _BE:
        return len(gone) == len(come) and all(word.endswith("ing") for word in changing)
    return left > 0 or not changing & {",", STOP}


def learn(comments: Sequence[Draft], chat: Sequence[Draft]) -> dict[Words, Wording]:
    """The comments teach the wordings. Everyday chat vetoes those that hold only for comments."""
    candidates = _candidates(comments)
    tally, veto = Tally(comments, candidates), Tally(chat, candidates)
    ranked = []
    for (old, new), total in tally.gains.items():
        gain, hits = total / (tally.uses[old] + PRIOR_USES), tally.hits[old, new]
        share = MIN_SHARE_OF_NEW_MEANING if _drops_meaning(old, new) else MIN_SHARE
        is_usual = hits >= share * tally.uses[old] and hits > tally.hits[old, old]
        is_vetoed = veto.gains.get((old, new), 0.0) < 0
        if gain >= MIN_GAIN and is_usual and _has_context(old, new) and not is_vetoed:
            ranked.append((gain, old, new))
    return {old: Wording(new, gain) for gain, old, new in sorted(ranked)}


def chat_rows() -> list[Row]:
    batches = (Path(__file__).with_name("chat") / f"{name}.tsv" for name in STUDIED_BATCHES)
    shipped = read_rows(FIXTURE_DIR / "corpus" / "everyday.tsv")
    return [
        *(row for row in shipped if row["split"] == "train"),
        *(row for path in batches for row in read_rows(path)),
    ]


def drafts(rows: Iterable[Row], analyser: Analyser) -> list[Draft]:
    found = []
    for row in rows:
        english = translate("rules", row.get("singlish") or row["source"], Resources(analyser)).english
        references = (text for column, text in row.items() if column.startswith("reference") and text)
        found += [Draft(Text(english), Text(with_contractions(text, False))) for text in references]
    return found


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds sinhala/")
    comments = read_rows(parser.parse_args().data / "sinhala" / "comments.tsv")
    train = [row for row in comments if row["split"] == "train"]
    with tempfile.TemporaryDirectory() as folder:
        build_index(index := Path(folder) / "word-counts")
        analyser = Analyser(shipped_lexicon(), WordCounts(index))
        wordings = learn(drafts(train, analyser), drafts(chat_rows(), analyser))
    table.save(wordings, analyser.lexicon)
    print(f"{len(wordings):,} wordings are in {table.WORDINGS_FILE.name}")


if __name__ == "__main__":
    main()
