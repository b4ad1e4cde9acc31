"""What raters said of each translation, without who said it."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field

from django.db.models import Exists, Max, OuterRef, Q, QuerySet

from evaluation.models import Campaign, Criterion, Entry, Item, Judgment, Rater, Revision
from evaluation.models.error_scheme import ErrorScheme
from evaluation.questions import Answer, Span, stored_answers
from evaluation.worklist.stored import digest
from translation.models import Output, Run

GOOD_ENOUGH = 0.75  # of the scale: 4 of 1-5
_MIN_TAGGED = 0.25  # the lowest penalty of a translation with an error tag or a correction


@dataclass
class Feedback:
    """One translation of one sentence, with every rating that it had in any campaign.

    A penalty runs from 0, where the rater was satisfied, to 1, for the lowest score or a major error.
    """

    sentence: int
    translation: str
    answers: list[Answer] = field(default_factory=list)
    penalties: list[float] = field(default_factory=list)  # of each answer that points at no word
    marks: list[tuple[Span, float]] = field(default_factory=list)  # each with its penalty

    def add(self, answer: Answer, criteria: Mapping[str, Criterion], scheme: ErrorScheme) -> None:
        if not answer.scores and answer.spans is None and not (answer.errors or answer.correction):
            return  # a rank alone does not say whether the translation is faulty
        self.answers.append(answer)
        heaviest = max(scheme.severities.values(), default=0) or 1
        weights = [(s, min(scheme.weight(s.severity, s.category) / heaviest, 1)) for s in answer.spans or ()]
        # The root keeps a minor error, which weighs a fifth of a major one, near a middling score.
        marks = [(span, weight**0.5) for span, weight in weights if weight > 0]
        placed = [mark for mark in marks if mark[0].start is not None]
        self.marks += placed
        penalties = [penalty for span, penalty in marks if span.start is None]
        if not placed:
            # The worst criterion counts: a wrong word often leaves a fluent sentence.
            penalties += [
                1 - _share(score, criteria[name]) / GOOD_ENOUGH for name, score in answer.scores.items()
            ]
            if answer.errors or answer.correction.strip() not in ("", self.translation):
                penalties.append(_MIN_TAGGED)
        self.penalties.append(max([0.0, *penalties]))

    @property
    def corrections(self) -> list[str]:
        texts = dict.fromkeys(answer.correction.strip() for answer in self.answers)
        return [text for text in texts if text not in ("", self.translation)]

    @property
    def tags(self) -> list[tuple[str, int]]:
        categories = (span.category for span, _ in self.marks if span.category)
        return Counter(
            [*(tag for answer in self.answers for tag in answer.errors), *categories]
        ).most_common()


def _share(score: float, criterion: Criterion) -> float:
    """From 0, the worst score, to 1, the best."""
    share = (score - criterion.lowest) / (criterion.highest - criterion.lowest)
    return 1 - share if criterion.lower_is_better else share


def counted_judgments() -> QuerySet[Judgment]:
    """As in reports, and without controls."""
    return Judgment.objects.counted().filter(
        assignment__item__kind=Item.Kind.SYSTEM, assignment__item__sentence__isnull=False
    )


def ratings_fingerprint() -> str:
    """Changes with any new or revised judgment, and with which of them count."""
    newest = (model.objects.aggregate(newest=Max("pk"))["newest"] for model in (Judgment, Revision))
    excluded = Rater.objects.filter(excluded=True).order_by("pk").values_list("pk", flat=True)
    return digest(
        *newest, list(excluded), list(Campaign.objects.order_by("pk").values_list("pk", "count_late"))
    )


def rated_runs() -> list[Run]:
    """The current run of each corpus and system of ours that has ratings, of this run or an earlier one."""
    answered = Item.objects.filter(entries=OuterRef("pk"), assignments__done=True)
    rated = Entry.objects.filter(Exists(answered), run__uploaded=False)
    pairs = set(rated.values_list("run__corpus", "run__system"))
    runs = Run.objects.newest().filter(uploaded=False)
    return [run for run in runs if (run.corpus_id, run.system_id) in pairs]


def read_feedback(runs: list[Run]) -> tuple[list[tuple[Feedback, Output]], int]:
    """The rated translations that these runs still give, and how many others they no longer give."""
    wanted = Q(pk=None)
    for run in runs:
        wanted |= Q(entries__run__corpus=run.corpus_id, entries__run__system=run.system_id)
    judgments = counted_judgments().filter(assignment__item__in=Item.objects.filter(wanted), flag="")
    answers = stored_answers(judgments, by="pk")
    campaigns = Campaign.objects.prefetch_related("criteria")
    questions = {each.pk: ({c.name: c for c in each.criteria.all()}, each.scheme) for each in campaigns}
    rated: dict[tuple[int, str, str], Feedback] = {}
    fields = (f"assignment__item__{name}" for name in ("campaign", "sentence", "source", "translation"))
    for pk, campaign, sentence, source, text in judgments.values_list("pk", *fields):
        if (answer := answers.get(pk)) and campaign in questions:
            rated.setdefault((sentence, source, text), Feedback(sentence, text)).add(
                answer, *questions[campaign]
            )
    outputs = Output.objects.current().filter(
        run__in=runs, sentence__in=judgments.values("assignment__item__sentence")
    )
    current = {
        (output.sentence_id, output.source, output.text): output
        for output in outputs.select_related("run__system").order_by("run")
    }
    keys = sorted(key for key, feedback in rated.items() if feedback.answers)
    unchanged = [(rated[key], current[key]) for key in keys if key in current]
    return unchanged, len(keys) - len(unchanged)
