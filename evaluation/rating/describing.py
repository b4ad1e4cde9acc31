"""An answer in words, for the rater who gave it."""

from collections.abc import Sequence
from typing import Any

from django.utils.text import Truncator

from evaluation.models import Judgment
from evaluation.questions import Answer, Question, Texts
from evaluation.rating.forms import GivenAnswer, write_row
from evaluation.rating.revising import offer_to_replace
from evaluation.rating.shown_items import items_of, texts
from evaluation.rating.signed_in import SignedInRater

MAX_REMARK_LENGTH = 200


def describe(questions: Sequence[Question], answer: Answer, own_texts: Texts) -> list[str]:
    phrases = [phrase for question in questions for phrase in question.describe(answer, own_texts)]
    if answer.flag:
        phrases.append(Judgment.Flag(answer.flag).label)
    phrases += answer.errors
    for label, remark in [("Correction", answer.correction), ("Note", answer.note)]:
        if remark:
            phrases.append(f"{label}: \u2068{Truncator(remark).chars(MAX_REMARK_LENGTH)}\u2069")
    return phrases


def describe_conflict(rater: SignedInRater, row: Sequence[GivenAnswer]) -> dict[str, Any]:
    """Each translation with the answer that stands and the new one, and the form that would replace it."""
    offer = offer_to_replace(rater, row)
    translations = []
    for (_, new, earlier), item in zip(
        offer, items_of(rater, [each.assignment for each in row]), strict=True
    ):
        own_texts = Texts(item.source, item.translation)
        translations.append(
            {
                "texts": texts(rater.target_language, item.translation),
                "earlier": describe(rater.questions, earlier or Answer(), own_texts),
                "new": describe(rater.questions, new, own_texts),
            }
        )
    return {"translations": translations, "form": write_row(rater.questions, offer)}
