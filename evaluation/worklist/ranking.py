"""Lexemes and unknown words, the likeliest to need a fix first."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from statistics import fmean

from evaluation.questions import Span
from evaluation.worklist.error_mining import share_penalties
from evaluation.worklist.feedback import Feedback, read_feedback
from translation.corpus.models import Lexeme
from translation.models import Output, Run

Suspect = int | str  # a lexeme's id, or an unknown word's guessed headword

MAX_FINDINGS = 400
MAX_EXAMPLES = 10
_Pos = Lexeme.Pos
_CONTENT = {_Pos.NOUN, _Pos.PROPN, _Pos.VERB, _Pos.ADJ, _Pos.ADV, _Pos.INTJ, _Pos.PHRASE, ""}
# The parts of speech whose entry can cause each kind of error. Word order is the grammar's doing.
_CAUSES: dict[str, set[str]] = {
    "word choice": _CONTENT,
    "article": {_Pos.NOUN, _Pos.PROPN, _Pos.DET},
    "number": {_Pos.NOUN, _Pos.NUM, _Pos.DET},
    "preposition": {_Pos.ADP, _Pos.VERB, _Pos.NOUN},
    "tense": {_Pos.VERB, _Pos.AUX},
    "negation": {_Pos.AUX, _Pos.PART},
}
_UNKNOWN_WEIGHT = 6.0
_FUNCTION_WEIGHT = 0.3
_TAG_WEIGHT = 1.5
_CORRECTED_WEIGHT = 5.0
_MIN_PRIORITY = 0.02
_STEM = 4  # letters that "carry" and "carried" share


@dataclass(frozen=True)
class Example:
    sentence: int
    system: str
    translation: str
    marks: list[tuple[Span, float]]
    tags: list[tuple[str, int]]
    notes: list[str]
    corrections: list[str]


@dataclass(frozen=True)
class Finding:
    word: Suspect
    typed: list[str]  # how the sources spell an unknown word, whose headword is only a guess
    priority: float
    rated: int  # how many rated translations hold the word
    faulty: int
    marked: int  # how many spans cover it
    examples: list[Example]  # those with its largest share first


@dataclass(frozen=True)
class Worklist:
    findings: list[Finding]
    changed: int  # rated translations that were left out, because they have since changed


@dataclass(frozen=True)
class _Evidence:
    translation: int  # its place among the rated ones
    penalty: float
    words: dict[Suspect, float]
    is_span: bool = False


def rank_words(runs: list[Run]) -> Worklist:
    rated, changed = read_feedback(runs)
    return Worklist(findings_of(rated), changed)


def findings_of(rated: list[tuple[Feedback, Output]]) -> list[Finding]:
    lexemes = _lexemes({pk for _, output in rated for pk in output.lexemes})
    occurrences, marked = Counter[Suspect](), Counter[Suspect]()
    evidence: list[_Evidence] = []
    for at, (feedback, output) in enumerate(rated):
        weights = _weights(feedback, output, lexemes)
        marks = [(_marked_words(span, output, lexemes, weights), penalty) for span, penalty in feedback.marks]
        occurrences.update(weights.keys())
        marked.update(word for words, _ in marks for word in words)
        evidence += _evidence(at, feedback, weights, marks)
    shares = _shares(evidence, occurrences)
    priorities = {word: sum(own.values()) for word, own in shares.items()}
    findings = []
    for word in sorted(priorities, key=lambda word: (-priorities[word], str(word)))[:MAX_FINDINGS]:
        if priorities[word] >= _MIN_PRIORITY:
            faulty = [rated[at] for at in sorted(shares[word], key=shares[word].__getitem__, reverse=True)]
            typed = (
                typed.lower() for _, each in faulty for typed, headword in each.unknown if headword == word
            )
            figures = priorities[word], occurrences[word], len(faulty), marked[word]
            examples = [_example(*each) for each in faulty[:MAX_EXAMPLES]]
            findings.append(Finding(word, list(dict.fromkeys(typed)), *figures, examples))
    return findings


@dataclass(frozen=True)
class _Entry:
    pos: str
    stems: set[str]  # of its senses


def _lexemes(ids: set[int]) -> dict[int, _Entry]:
    entries: dict[int, _Entry] = {}
    rows = Lexeme.objects.filter(pk__in=ids).values_list("pk", "pos", "senses__english")
    for pk, pos, english in rows:
        entries.setdefault(pk, _Entry(pos, set())).stems.update(_stems(english or ""))
    return entries


def _example(feedback: Feedback, output: Output) -> Example:
    notes = list(dict.fromkeys(answer.note for answer in feedback.answers if answer.note))
    return Example(
        sentence=feedback.sentence,
        system=output.run.system.name,
        translation=feedback.translation,
        marks=feedback.marks,
        tags=feedback.tags,
        notes=notes,
        corrections=feedback.corrections,
    )


def _evidence(
    at: int, feedback: Feedback, weights: dict[Suspect, float], marks: list[tuple[frozenset[Suspect], float]]
) -> Iterator[_Evidence]:
    """Each penalty with the words that share it: a span's own words, or else the whole translation's."""
    spans: dict[frozenset[Suspect], float] = defaultdict(float)
    for words, penalty in marks:
        spans[words] += penalty / len(feedback.answers)
    for words, penalty in spans.items():
        if words:
            yield _Evidence(at, min(penalty, 1), {w: weights[w] for w in weights if w in words}, is_span=True)
    if whole := fmean(feedback.penalties):
        yield _Evidence(at, whole, weights)
    elif unmarked := {word: weights[word] for word in weights if not any(word in words for words in spans)}:
        yield _Evidence(at, 0.0, unmarked)


def _shares(evidence: list[_Evidence], occurrences: Counter[Suspect]) -> dict[Suspect, dict[int, float]]:
    """By word, its share of each translation's penalties.

    A wrong entry is marked wherever it is used. A word that is marked in few of its uses is more likely the
    grammar's fault, so its spans count in proportion.
    """
    shares: dict[Suspect, dict[int, float]] = defaultdict(lambda: defaultdict(float))
    for word, own in share_penalties([(each.penalty, each.words) for each in evidence]).items():
        in_spans = sum(share for place, share in own.items() if evidence[place].is_span)
        consistency = min(in_spans / occurrences[word], 1)
        for place, share in own.items():
            shares[word][evidence[place].translation] += share * (
                consistency if evidence[place].is_span else 1
            )
    return shares


def _marked_words(
    span: Span, output: Output, lexemes: Mapping[int, _Entry], weights: Mapping[Suspect, float]
) -> frozenset[Suspect]:
    """The words that wrote what was marked. What the grammar added, such as "the", is no word's doing."""
    if not output.spans:  # a run of sinmt 1.0.0, which did not record them
        stems = _stems(span.marked("", output.text))
        known = (pk for pk in output.lexemes if pk in lexemes and stems & lexemes[pk].stems)
        return frozenset([*known, *(headword for typed, headword in output.unknown if stems & _stems(typed))])
    return frozenset(
        word
        for side, start, end, word in output.spans
        if side == span.side and start < span.end and span.start < end and word in weights
    )


def _weights(feedback: Feedback, output: Output, lexemes: Mapping[int, _Entry]) -> dict[Suspect, float]:
    """How likely each word is to be at fault, from this translation alone."""
    kept = [_stems(correction) for correction in feedback.corrections]
    removed = set().union(*(_stems(feedback.translation) - stems for stems in kept))
    causes = set().union(*(_CAUSES.get(tag, ()) for tag, _ in feedback.tags))
    weights: dict[Suspect, float] = {headword: _UNKNOWN_WEIGHT for _, headword in output.unknown}
    for pk in filter(lexemes.__contains__, output.lexemes):
        weight = 1.0 if lexemes[pk].pos in _CONTENT else _FUNCTION_WEIGHT
        if lexemes[pk].pos in causes:
            weight = max(weight, 1.0) * _TAG_WEIGHT
        if removed & lexemes[pk].stems:
            weight *= _CORRECTED_WEIGHT
        weights[pk] = weight
    return weights


def _stems(english: str) -> set[str]:
    return {word.removesuffix("s")[:_STEM] for word in re.findall(r"\w\w+", english.lower())}
