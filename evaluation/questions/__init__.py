"""What a campaign asks, and what raters answer.

A question type is a subclass of `Question` in a module here, a template in `templates/questions/` and a
script in `static/rating/`, each under the type's `kind`.
"""

from evaluation.questions.answer import Answer, InvalidAnswer
from evaluation.questions.base import Question, check_answer
from evaluation.questions.protocols import questions_of
from evaluation.questions.scale import Scale
from evaluation.questions.storage import add_answers, replace_answers, stored_answer, stored_answers

__all__ = [
    "Answer",
    "InvalidAnswer",
    "Question",
    "Scale",
    "add_answers",
    "check_answer",
    "questions_of",
    "replace_answers",
    "stored_answer",
    "stored_answers",
]
