"""A translation's place among those of its sentence that are shown beside it. Ties are allowed."""

from dataclasses import dataclass, replace

from evaluation.questions.answer import Answer, InvalidAnswer
from evaluation.questions.base import Question, Texts

MAX_RANK = 5


@dataclass(frozen=True)
class Ranking(Question):
    kind = "ranking"
    name = "ranking"
    field = "rank"
    lower_is_better = True
    ranks = range(1, MAX_RANK + 1)

    def read(self, answer: Answer, text: str) -> Answer:
        if not (text.isdecimal() and len(text) < 5):
            raise InvalidAnswer("A rank must be a whole number.")
        return replace(answer, rank=int(text))

    def write(self, answer: Answer) -> str:
        return "" if answer.rank is None else str(answer.rank)

    def check(self, answer: Answer, texts: Texts | None = None) -> None:
        if answer.rank is None:
            raise InvalidAnswer("Give each translation a rank.")
        if answer.rank not in self.ranks:
            raise InvalidAnswer(f"A rank must be from 1 to {MAX_RANK}.")

    def value(self, answer: Answer) -> float | None:
        return answer.rank

    def describe(self, answer: Answer, texts: Texts) -> list[str]:
        return [] if answer.rank is None else [f"rank {answer.rank}"]
