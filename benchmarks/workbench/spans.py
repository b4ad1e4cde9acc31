"""How many judgments it takes for a planted wrong sense to top the worklist, with spans and with scales.

The raters are simulated. Both kinds see the same errors in the same translations, in the same order; one kind
marks them and the other only scores them.
"""

import math
import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import islice
from random import Random

from django.db import transaction

from evaluation.models import Criterion
from evaluation.models.error_scheme import ESA_SCHEME
from evaluation.questions import Answer, Span
from evaluation.worklist.feedback import Feedback
from evaluation.worklist.ranking import findings_of
from translation import service
from translation.corpus.models import Corpus, Lexeme, Sense
from translation.models import Output
from translation.runs import make_run, output_of

SYSTEM = "rules"
WRONG_SENSES = {"NOUN": "barrel", "VERB": "polish", "ADJ": "purple"}
OCCURRENCES = range(5, 41)  # sentences of the corpus that use a planted lexeme
NOTICES_PLANTED = 0.8
NOTICES_OTHER = 0.3  # a word that is in no reference
MARKS_BY_MISTAKE = 0.01  # any other word
MAJOR = 0.3  # the share of those other errors that the rater calls major
TAKES_A_NEIGHBOUR = 0.3  # a span that runs on into the next word or the one before
POINTS = {"major": 2, "minor": 0.7}  # off a score of 5
NOISE = 0.6
CHECKPOINTS = [round(10 * 1.25**power) for power in range(26)]  # 10 to 2,647 judgments

_CRITERIA = {"adequacy": Criterion(name="adequacy", lowest=1, highest=5)}
_WORD = re.compile(r"[\w']+")


def trials(corpus: Corpus, count: int, seed: int) -> Iterator[tuple[float, float]]:
    """For each planted lexeme, the judgments needed with spans and with scales. Infinite if it never led."""
    run, chance = make_run(corpus, SYSTEM), Random(seed)
    outputs = {output.sentence_id: output for output in run.outputs.select_related("run__system")}
    references = {pk: _stems(" ".join(texts)) for pk, texts in corpus.reference_texts().items()}
    uses = Counter(pk for output in outputs.values() for pk in output.lexemes)
    lexemes = Lexeme.objects.filter(pos__in=WRONG_SENSES).order_by("sinhala", "pos")
    for lexeme in chance.sample([each for each in lexemes if uses[each.pk] in OCCURRENCES], count):
        planted = outputs | _with_wrong_sense(lexeme, outputs)
        answers = list(islice(_answers(planted, references, lexeme, chance), CHECKPOINTS[-1]))
        scored = [(output, replace(answer, spans=None)) for output, answer in answers]
        yield _needed(answers, lexeme.pk), _needed(scored, lexeme.pk)


def _with_wrong_sense(lexeme: Lexeme, outputs: Mapping[int, Output]) -> dict[int, Output]:
    changed = {}
    with transaction.atomic():
        Sense.objects.filter(lexeme=lexeme).update(english=WRONG_SENSES[lexeme.pos], forms="")
        translator = service.translator(SYSTEM)
        for pk, output in outputs.items():
            if lexeme.pk in output.lexemes and output.source:
                changed[pk] = output_of(pk, output.source, translator.translate(output.source))
                changed[pk].run = output.run
        transaction.set_rollback(True)
    return changed


def _answers(
    outputs: Mapping[int, Output], references: Mapping[int, set[str]], lexeme: Lexeme, chance: Random
) -> Iterator[tuple[Output, Answer]]:
    """Round after round of the whole corpus, each in a new order."""
    while True:
        for pk in chance.sample(sorted(outputs), len(outputs)):
            spans = tuple(_errors(outputs[pk].text, references[pk], WRONG_SENSES[lexeme.pos], chance))
            score = round(5 - sum(POINTS[span.severity] for span in spans) + chance.gauss(0, NOISE))
            yield outputs[pk], Answer({"adequacy": min(max(score, 1), 5)}, spans=spans)


def _errors(text: str, reference: set[str], wrong: str, chance: Random) -> Iterator[Span]:
    """The rater goes by the words on the page, and knows nothing of the trace."""
    words = list(_WORD.finditer(text))
    for place, word in enumerate(words):
        if word[0].lower().startswith(wrong):
            odds, severity = NOTICES_PLANTED, "major"
        else:
            odds = MARKS_BY_MISTAKE if _stems(word[0]) <= reference else NOTICES_OTHER
            severity = "major" if chance.random() < MAJOR else "minor"
        if chance.random() < odds:
            other = place + chance.choice([-1, 1]) if chance.random() < TAKES_A_NEIGHBOUR else place
            neighbour = words[min(max(other, 0), len(words) - 1)]
            yield Span(
                "target", min(word.start(), neighbour.start()), max(word.end(), neighbour.end()), severity
            )


def _needed(answers: Sequence[tuple[Output, Answer]], lexeme: int) -> float:
    """The first checkpoint of three in a row at which it leads."""
    rated: dict[int, tuple[Feedback, Output]] = {}
    leading: list[int] = []
    for start, end in zip([0, *CHECKPOINTS], CHECKPOINTS, strict=False):
        for output, answer in answers[start:end]:
            fresh = Feedback(output.sentence_id, output.text), output
            rated.setdefault(output.sentence_id, fresh)[0].add(answer, _CRITERIA, ESA_SCHEME)
        findings = findings_of(list(rated.values()))
        leading = [*leading, end] if findings and findings[0].word == lexeme else []
        if len(leading) == 3:
            return leading[0]
    return math.inf


def _stems(text: str) -> set[str]:
    return {word[:4] for word in _WORD.findall(text.lower())}
