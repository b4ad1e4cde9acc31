"""What raters said of each translation, without who said it."""

from collections import Counter
from dataclasses import dataclass, field
from statistics import fmean

from django.db.models import QuerySet

from evaluation.models import Criterion, Item, Judgment
from evaluation.questions import Answer, stored_answers
from translation.models import Output, Run

GOOD_ENOUGH = 0.75  # of the scale: 4 of 1-5
_MIN_TAGGED = 0.25  # the lowest penalty of a translation with an error tag or a correction


@dataclass
class Feedback:
    """One translation of one sentence, with every rating that it had in any campaign."""

    sentence: int
    translation: str
    answers: list[Answer] = field(default_factory=list)
    penalties: list[float] = field(default_factory=list)
    corrections: dict[str, int] = field(default_factory=dict)  # each text, and a judgment that gave it

    def add(self, judgment: int, answer: Answer, score: float) -> None:
        """`score` runs from 0 to 1."""
        if corrected := answer.correction.strip() not in ("", self.translation):
            self.corrections.setdefault(answer.correction.strip(), judgment)
        self.answers.append(answer)
        self.penalties.append(max(1 - score / GOOD_ENOUGH, _MIN_TAGGED if answer.errors or corrected else 0))

    @property
    def penalty(self) -> float:
        """From 0, where the raters were satisfied, to 1, where each gave the lowest score."""
        return fmean(self.penalties)

    @property
    def tags(self) -> list[tuple[str, int]]:
        return Counter(tag for answer in self.answers for tag in answer.errors).most_common()


def counted_judgments() -> QuerySet[Judgment]:
    """Without controls, practice and excluded raters."""
    return Judgment.objects.filter(
        assignment__item__kind=Item.Kind.SYSTEM,
        assignment__item__sentence__isnull=False,
        assignment__rater__excluded=False,
    )


def rated_runs() -> list[Run]:
    """The current run of each corpus and system of ours that has ratings, of this run or an earlier one."""
    rated = Item.entries.through.objects.filter(entry__run__uploaded=False, item__assignments__done=True)
    pairs = set(rated.values_list("entry__run__corpus", "entry__run__system").distinct())
    runs = Run.objects.newest().filter(uploaded=False)
    return [run for run in runs if (run.corpus_id, run.system_id) in pairs]


def read_feedback(runs: list[Run]) -> tuple[list[tuple[Feedback, Output]], int]:
    """The rated translations that these runs still give, and how many others they no longer give."""
    rated: dict[tuple[int, str], Feedback] = {}
    items = Item.objects.none()
    for run in runs:
        items |= Item.objects.filter(entries__run__corpus=run.corpus_id, entries__run__system=run.system_id)
    judgments = counted_judgments().filter(assignment__item__in=items, flag="")
    answers = stored_answers(judgments, by="pk")
    criteria = {(each.campaign_id, each.name): each for each in Criterion.objects.all()}
    fields = (f"assignment__item__{name}" for name in ("campaign", "sentence", "translation"))
    for pk, campaign, sentence, text in judgments.values_list("pk", *fields):
        if answer := answers.get(pk):
            scales = ((criteria[campaign, name], score) for name, score in answer.scores.items())
            # The worst criterion counts: a wrong word often leaves a fluent sentence.
            worst = min(((score - c.lowest) / (c.highest - c.lowest) for c, score in scales), default=1.0)
            rated.setdefault((sentence, text), Feedback(sentence, text)).add(pk, answer, worst)
    outputs = Output.objects.filter(run__in=runs).select_related("run__system").order_by("run")
    current = {(output.sentence_id, output.text): output for output in outputs}
    unchanged = [(rated[key], current[key]) for key in sorted(rated) if key in current]
    return unchanged, len(rated) - len(unchanged)
