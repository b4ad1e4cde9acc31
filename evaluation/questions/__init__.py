"""What a campaign asks, and what raters answer.

A question type is a subclass of `Question` in a module here, a template in `templates/questions/` and a
script in `static/rating/`, each under the type's `kind`.
"""

from evaluation.questions.answer import Answer, InvalidAnswer, Span, spans_from_json, spans_to_json
from evaluation.questions.base import Question, Texts, check_answer
from evaluation.questions.late import apply_late_setting, latest_answers
from evaluation.questions.protocols import questions_of
from evaluation.questions.ranking import Ranking
from evaluation.questions.scale import Scale
from evaluation.questions.spans import Spans
from evaluation.questions.storage import add_answers, replace_answers, stored_answer, stored_answers

__all__ = [
    "Answer",
    "InvalidAnswer",
    "Question",
    "Ranking",
    "Scale",
    "Span",
    "Spans",
    "Texts",
    "add_answers",
    "apply_late_setting",
    "check_answer",
    "latest_answers",
    "questions_of",
    "replace_answers",
    "spans_from_json",
    "spans_to_json",
    "stored_answer",
    "stored_answers",
]
