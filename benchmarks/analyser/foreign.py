"""Finds the typed words that their references repeat: English words, and names."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import cache

from rapidfuzz.distance import OSA

from benchmarks.analyser.evidence import Comment, signs
from translation.engine.morphology.english import GLUED_ENDINGS
from translation.engine.morphology.foreign import foreign_key
from translation.engine.morphology.reader import Read
from translation.engine.transliteration.counts import WordCounts
from translation.engine.transliteration.letters import skeleton, squeeze
from translation.engine.types.lexicon import Origin

MIN_COUNT = 2
MIN_SHARE = 0.4  # of a word's uses, for a spelling that is not the English one
LIKELY_MARGIN = 2.0
_WORD = re.compile(r"([.!?\"]\s*|^)?([A-Za-z]+)")
_SPELLINGS = (("ph", "f"), ("ck", "k"), ("c(?=[eiy])", "s"), ("c(?!h)", "k"), ("tion", "shan"), ("x", "ks"))
_ABBREVIATIONS = {
    "u": "you",
    "ur": "your",
    "r": "are",
    "gd": "good",
    "bt": "but",
    "vdo": "video",
    "luv": "love",
}
_SAME = str.maketrans("vyz", "wis")


@cache
def _heard(word: str) -> str:
    for pattern, replacement in _SPELLINGS:
        word = re.sub(pattern, replacement, word)
    return squeeze(word.translate(_SAME))


def _distance(typed: str, word: str) -> float | None:
    """None unless one may be a way to type the other: subcribe, vedio, cmnt."""
    if typed == word:
        return 0.0
    if _ABBREVIATIONS.get(typed) == word:
        return 0.5
    if len(typed) < 3 or len(word) < 3:
        return None
    ours, theirs = _heard(typed), _heard(word)
    edits = OSA.distance(ours, theirs)
    same_consonants = skeleton(ours) == skeleton(theirs) and len(skeleton(ours)) >= (3 if edits > 1 else 2)
    if not edits or same_consonants or (ours[0] == theirs[0] and edits <= (len(theirs) - 1) // 4):
        return edits + 0.5
    return None


def _usual_forms(comments: Sequence[Comment], counts: WordCounts) -> dict[str, str]:
    """Each word with the capitals that it has inside a sentence."""
    inside: defaultdict[str, Counter[str]] = defaultdict(Counter)
    forms = {}
    for comment in comments:
        for opens, word in ((m[1] is not None, m[2]) for m in _WORD.finditer(comment.reference)):
            entry = counts.english(word.lower())
            forms[word.lower()] = word.lower() if entry and (entry.lemmas or entry.cost < 11) else word
            if not opens:
                inside[word.lower()][word] += 1
    return forms | {word: found.most_common(1)[0][0] for word, found in inside.items()} | {"i": "i"}


def _matches(comment: Comment, reads: Mapping[str, Read]) -> Iterator[tuple[str, str]]:
    english = {match[2].lower() for match in _WORD.finditer(comment.reference)}
    for text in comment.words:
        typed = foreign_key(text)
        if text in reads and _is_translated(reads[text], comment, typed):
            continue
        stems = [typed, *(typed[:at] for at in range(3, len(typed)) if typed[at:] in GLUED_ENDINGS)]
        found = [
            (distance + (0.75 if stem != typed else 0), stem, word)
            for stem in stems
            for word in english
            if stem
            and (word[0] == stem[0] or word[0] in "cvwpfya")
            and (distance := _distance(stem, word)) is not None
        ]
        if found:
            _, stem, word = min(found)
            # unlike stays itself, though its reference may have "unliked".
            yield stem, stem if word in (f"{stem}d", f"{stem}ed", f"{stem}ing") else word


def _is_translated(read: Read, comment: Comment, typed: str) -> bool:
    """nama is no way to type "name", and the lexicon's own names and loans need no entry."""
    return any(
        reading.lexeme.origin is Origin.CURATED
        and reading.cost < read.readings[0].cost + LIKELY_MARGIN
        and signs(reading.lexeme) & comment.lemmas
        and (typed not in signs(reading.lexeme) or reading.lexeme.pos == "PROPN")
        for reading in read.readings
    )


def foreign_rows(
    comments: Sequence[Comment], reads: Mapping[str, Read], counts: WordCounts
) -> list[tuple[object, ...]]:
    forms = _usual_forms(comments, counts)
    uses = Counter(foreign_key(word) for comment in comments for word in comment.words)
    tokens = uses.total()
    by_chance: Counter[str] = Counter()
    found: Counter[tuple[str, str]] = Counter()
    for comment in comments:
        by_chance.update(dict.fromkeys(comment.lemmas, len(comment.words)))
        found.update(set(_matches(comment, reads)))
    rows: list[tuple[object, ...]] = []
    for (typed, word), count in sorted(found.items()):
        # "me" is in many a reference whose me is මේ.
        count -= int(2 * (uses[typed] - count) * by_chance[word] / tokens) if uses[typed] > count else 0
        is_usual = count >= MIN_SHARE * uses[typed] or (typed == word and count >= 0.1 * uses[typed])
        if count >= MIN_COUNT and is_usual:
            rows.append((typed, forms.get(word, word), count))
    return rows
