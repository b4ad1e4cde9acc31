"""Lexemes and unknown words, the likeliest to need a fix first."""

import re
from collections import Counter
from dataclasses import dataclass

from evaluation.models import Judgment
from evaluation.worklist.error_mining import share_penalties
from evaluation.worklist.feedback import Feedback, read_feedback
from translation.corpus.models import Lexeme
from translation.models import Output, Run

Suspect = Lexeme | str  # an unknown word is its guessed headword

_Pos, _Error = Lexeme.Pos, Judgment.Error
_CONTENT = {_Pos.NOUN, _Pos.PROPN, _Pos.VERB, _Pos.ADJ, _Pos.ADV, _Pos.INTJ, _Pos.PHRASE, ""}
# The parts of speech whose entry can cause each kind of error. Word order is the grammar's doing.
_CAUSES = {
    _Error.WORD_CHOICE: _CONTENT,
    _Error.ARTICLE: {_Pos.NOUN, _Pos.PROPN, _Pos.DET},
    _Error.NUMBER: {_Pos.NOUN, _Pos.NUM, _Pos.DET},
    _Error.PREPOSITION: {_Pos.ADP, _Pos.VERB, _Pos.NOUN},
    _Error.TENSE: {_Pos.VERB, _Pos.AUX},
    _Error.NEGATION: {_Pos.AUX, _Pos.PART},
}
_UNKNOWN_WEIGHT = 6.0
_FUNCTION_WEIGHT = 0.3
_TAG_WEIGHT = 1.5
_CORRECTED_WEIGHT = 5.0
_MIN_PRIORITY = 0.02
_STEM = 4  # letters that "carry" and "carried" share


@dataclass(frozen=True)
class Finding:
    lexeme: Lexeme | None
    headword: str
    priority: float
    rated: int  # how many rated translations hold the word
    examples: list[tuple[Feedback, Output]]  # the faulty ones, those with its largest share first

    @property
    def typed(self) -> list[str]:
        """How the sources spell an unknown word, whose headword is only a guess."""
        words = (word for _, output in self.examples for word in output.unknown)
        return list(dict.fromkeys(typed.lower() for typed, headword in words if headword == self.headword))


def rank_words(runs: list[Run]) -> tuple[list[Finding], int]:
    """The findings, and how many rated translations were left out because they have since changed."""
    rated, changed = read_feedback(runs)
    ids = {pk for _, output in rated for pk in output.lexemes}
    lexemes = Lexeme.objects.prefetch_related("senses").in_bulk(ids)
    weights = [_weights(feedback, output, lexemes) for feedback, output in rated]
    occurrences = Counter(word for words in weights for word in words)
    mined = share_penalties(
        [(feedback.penalty, words) for (feedback, _), words in zip(rated, weights, strict=True)]
    )
    findings = [
        Finding(
            lexeme=word if isinstance(word, Lexeme) else None,
            headword=word.sinhala if isinstance(word, Lexeme) else word,
            priority=priority,
            rated=occurrences[word],
            examples=[rated[at] for at in sorted(shares, key=shares.__getitem__, reverse=True)],
        )
        for word, shares in mined.items()
        if (priority := sum(shares.values())) >= _MIN_PRIORITY
    ]
    return sorted(findings, key=lambda finding: (-finding.priority, finding.headword)), changed


def _weights(feedback: Feedback, output: Output, lexemes: dict[int, Lexeme]) -> dict[Suspect, float]:
    """How likely each word is to be at fault, from this translation alone."""
    kept = [_stems(correction) for correction in feedback.corrections]
    removed = set().union(*(_stems(feedback.translation) - stems for stems in kept))
    weights: dict[Suspect, float] = {headword: _UNKNOWN_WEIGHT for _, headword in output.unknown}
    for lexeme in (lexemes[pk] for pk in output.lexemes if pk in lexemes):
        weight = 1.0 if lexeme.pos in _CONTENT else _FUNCTION_WEIGHT
        if any(lexeme.pos in _CAUSES.get(error, ()) for error, _ in feedback.tags):  # type: ignore[call-overload]
            weight = max(weight, 1.0) * _TAG_WEIGHT
        if removed and any(removed & _stems(sense.english) for sense in lexeme.senses.all()):
            weight *= _CORRECTED_WEIGHT
        weights[lexeme] = weight
    return weights


def _stems(english: str) -> set[str]:
    return {word.removesuffix("s")[:_STEM] for word in re.findall(r"\w\w+", english.lower())}
