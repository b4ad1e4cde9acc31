"""Answers to and from the database, many at a time. Callers that write hold the transaction."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence

from django.db.models import QuerySet

from evaluation.models import Assignment, Criterion, Judgment, Revision, Score
from evaluation.questions.answer import COLUMNS, Answer


def stored_answers(judgments: QuerySet[Judgment], by: str = "assignment") -> dict[int, Answer]:
    """In the judgments' order, by the id of each one's assignment, or by its own if `by` is "pk"."""
    rows = judgments.order_by(*judgments.query.order_by, "pk", "scores__criterion").values_list(
        by, "scores__criterion__name", "scores__value", *COLUMNS
    )
    answers: dict[int, Answer] = {}
    scores: dict[int, dict[str, float]] = defaultdict(dict)
    for key, criterion, score, *columns in rows:
        if key not in answers:
            answers[key] = Answer.from_json(dict(zip(COLUMNS, columns, strict=True), scores=scores[key]))
        if criterion is not None:
            scores[key][criterion] = score
    return answers


def stored_answer(assignment_id: int) -> Answer | None:
    return stored_answers(Judgment.objects.filter(assignment=assignment_id)).get(assignment_id)


def add_answers(answers: Mapping[int, Answer], criteria: Iterable[Criterion]) -> None:
    """First answers, by assignment id, some thousands at most. The caller recounts the raters."""
    judgments = Judgment.objects.bulk_create(
        Judgment(assignment_id=assignment, **answer.columns()) for assignment, answer in answers.items()
    )
    _add_scores(judgments, answers, criteria)
    Assignment.objects.filter(pk__in=answers, done=False).update(done=True)


def replace_answers(answers: Mapping[int, Answer], criteria: Iterable[Criterion]) -> None:
    """Each earlier answer stays in its judgment's history. Times that the new one lacks are kept."""
    chosen = Judgment.objects.filter(assignment__in=answers)
    judgments = list(chosen.select_for_update())
    earlier = stored_answers(chosen)
    history = []
    for judgment in judgments:
        answer = answers[judgment.assignment_id]
        history.append(Revision(judgment=judgment, answer=earlier[judgment.assignment_id].to_json()))
        if judgment.other_answer and Answer.from_json(judgment.other_answer) != answer:
            history.append(Revision(judgment=judgment, answer=judgment.other_answer))
        judgment.other_answer = None
        for name, value in answer.columns().items():
            if value is not None or name not in ("seconds", "rated_at"):
                setattr(judgment, name, value)
        judgment.version += 1
    Revision.objects.bulk_create(history)
    Judgment.objects.bulk_update(judgments, [*COLUMNS, "other_answer", "version"], batch_size=200)
    Score.objects.filter(judgment__in=judgments).delete()
    _add_scores(judgments, answers, criteria)


def _add_scores(
    judgments: Sequence[Judgment], answers: Mapping[int, Answer], criteria: Iterable[Criterion]
) -> None:
    ids = {criterion.name: criterion.pk for criterion in criteria}
    Score.objects.bulk_create(
        Score(judgment_id=judgment.pk, criterion_id=ids[name], value=value)
        for judgment in judgments
        for name, value in answers[judgment.assignment_id].scores.items()
    )
