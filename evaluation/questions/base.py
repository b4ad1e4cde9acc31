"""The interface of a question type, and the rules that every answer must meet."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from typing import ClassVar

from evaluation.models import Judgment
from evaluation.questions.answer import Answer, InvalidAnswer

MAX_TEXT_LENGTH = 5000
_ERROR_TAGS = frozenset(Judgment.Error.values)
_FLAGS = frozenset(["", *Judgment.Flag.values])


class Question(ABC):
    """Each question owns one part of an `Answer`. Forms and the cells of a file hold that part as text."""

    kind: ClassVar[str]  # the name of its template and of its script
    name: str  # of its column in files, and of its figures in reports

    @property
    @abstractmethod
    def field(self) -> str:
        """Its name in the rating form."""

    @abstractmethod
    def read(self, answer: Answer, text: str) -> Answer:
        """The answer with this question's part taken from the text, which is not empty."""

    @abstractmethod
    def write(self, answer: Answer) -> str:
        """The text that `read` takes. Empty where the answer lacks this question's part."""

    @abstractmethod
    def check(self, answer: Answer) -> None:
        """Raise `InvalidAnswer` if this question's part is missing, or is not one that a rater can give."""

    @abstractmethod
    def value(self, answer: Answer) -> float | None:
        """The number that reports compute this question's figures from."""

    @property
    def template(self) -> str:
        return f"questions/{self.kind}.html"

    def read_form(self, answer: Answer, form: Mapping[str, object]) -> Answer:
        text = str(form.get(self.field, "")).strip()
        return self.read(answer, text) if text else answer


def check_answer(answer: Answer, questions: Sequence[Question]) -> None:
    if answer.flag not in _FLAGS:
        raise InvalidAnswer(f"“{answer.flag}” is not something that can be flagged.")
    if unknown := set(answer.errors) - _ERROR_TAGS:
        raise InvalidAnswer(f"“{min(unknown)}” is not an error tag.")
    if unknown := answer.scores.keys() - {question.name for question in questions}:
        raise InvalidAnswer(f"This campaign has no criterion “{min(unknown)}”.")
    for name, text in [("note", answer.note), ("corrected translation", answer.correction)]:
        if len(text) > MAX_TEXT_LENGTH:
            raise InvalidAnswer(f"The {name} is longer than {MAX_TEXT_LENGTH:,} characters.")
    for question in questions:
        if not answer.flag:
            question.check(answer)
        elif question.write(answer):
            raise InvalidAnswer("A flagged item takes no scores.")
