"""A score for one criterion, on points or on a slider."""

import math
from dataclasses import dataclass, replace

from evaluation.models import Criterion
from evaluation.questions.answer import Answer, InvalidAnswer
from evaluation.questions.base import Question, Texts


@dataclass(frozen=True)
class Scale(Question):
    kind = "scale"

    criterion_id: int
    name: str
    lowest: int
    highest: int
    asked_first: bool = False
    lower_is_better: bool = False

    @classmethod
    def of(cls, criterion: Criterion) -> "Scale":
        ends = criterion.lowest, criterion.highest
        return cls(criterion.pk, criterion.name, *ends, criterion.asked_first, criterion.lower_is_better)

    @property
    def field(self) -> str:
        return f"score-{self.criterion_id}"

    def read(self, answer: Answer, text: str) -> Answer:
        try:
            score = float(text)
        except ValueError:
            score = math.nan  # on no scale
        return replace(answer, scores={**answer.scores, self.name: score})

    def write(self, answer: Answer) -> str:
        return f"{answer.scores[self.name]:g}" if self.name in answer.scores else ""

    def check(self, answer: Answer, texts: Texts | None = None) -> None:
        if self.name not in answer.scores:
            raise InvalidAnswer(f"Choose a score for {self.name}.")
        if answer.scores[self.name] not in range(self.lowest, self.highest + 1):
            raise InvalidAnswer(
                f"The score for {self.name} must be a whole number from {self.lowest} to {self.highest}."
            )

    def value(self, answer: Answer) -> float | None:
        return answer.scores.get(self.name)

    def describe(self, answer: Answer, texts: Texts) -> list[str]:
        return [f"{self.name} {self.write(answer)}"] if self.name in answer.scores else []
