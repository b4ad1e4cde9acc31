"""The interface of a question type, and the rules that every answer must meet."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from typing import ClassVar, NamedTuple

from evaluation.models import Judgment
from evaluation.questions.answer import Answer, InvalidAnswer

MAX_TEXT_LENGTH = 5000
_FLAGS = frozenset(["", *Judgment.Flag.values])


class Texts(NamedTuple):
    source: str
    translation: str

    def on(self, side: str) -> str:
        return self.source if side == "source" else self.translation


class Question(ABC):
    """Each question owns one part of an `Answer`. Forms and the cells of a file hold that part as text."""

    kind: ClassVar[str]  # the name of its template and of its script
    needs_texts: ClassVar[bool] = False  # to check an answer
    name: str  # of its column in files, and of its figures in reports
    lower_is_better: bool

    @property
    @abstractmethod
    def field(self) -> str:
        """Its name in the rating form."""

    @abstractmethod
    def read(self, answer: Answer, text: str) -> Answer:
        """The answer with this question's part taken from the text, which is not empty. May raise
        `InvalidAnswer`."""

    @abstractmethod
    def write(self, answer: Answer) -> str:
        """The text that `read` takes. Empty where the answer lacks this question's part."""

    @abstractmethod
    def check(self, answer: Answer, texts: Texts | None = None) -> None:
        """Raise `InvalidAnswer` if this question's part is missing, or is not one that a rater can give."""

    @abstractmethod
    def value(self, answer: Answer) -> float | None:
        """The number that reports compute this question's figures from."""

    @abstractmethod
    def describe(self, answer: Answer, texts: Texts) -> list[str]:
        """This question's part of the answer, in short phrases for the rater who gave it."""

    @property
    def template(self) -> str:
        return f"questions/{self.kind}.html"

    def read_form(self, answer: Answer, form: Mapping[str, object]) -> Answer:
        text = str(form.get(self.field, "")).strip()
        return self.read(answer, text) if text else answer


def check_answer(answer: Answer, questions: Sequence[Question], texts: Texts | None = None) -> None:
    if answer.flag not in _FLAGS:
        raise InvalidAnswer(f"“{answer.flag}” is not something that can be flagged.")
    if unknown := answer.scores.keys() - {question.name for question in questions}:
        raise InvalidAnswer(f"This campaign has no criterion “{min(unknown)}”.")
    for name, text in [("note", answer.note), ("corrected translation", answer.correction)]:
        if len(text) > MAX_TEXT_LENGTH:
            raise InvalidAnswer(f"The {name} is longer than {MAX_TEXT_LENGTH:,} characters.")
    for question in questions:
        if not answer.flag:
            question.check(answer, texts)
        elif question.write(answer):
            raise InvalidAnswer("A flagged item takes no scores.")
