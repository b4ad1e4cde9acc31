"""Raters' corrected translations, and the sentences that they flagged."""

from typing import Any

from django.db.models import Exists, OuterRef, QuerySet
from django.db.models.functions import Trim

from evaluation.models import Judgment
from evaluation.worklist.feedback import counted_judgments
from translation.common.errors import UserError
from translation.corpus.corrections import FROM_A_RATER, add_correction
from translation.corpus.models import Reference, Sentence


def open_corrections() -> QuerySet[Judgment]:
    """Flags, and corrections that are not yet references."""
    sentence = OuterRef("assignment__item__sentence")
    taken = Reference.objects.filter(sentence=sentence, text=Trim(OuterRef("correction")))
    judgments = counted_judgments().exclude(correction="", flag="").filter(~Exists(taken))
    return (
        judgments.select_related("assignment__item__sentence__corpus")
        .prefetch_related("assignment__item__sentence__references")
        .order_by("assignment__item__sentence", "correction", "pk")
    )


def accept_correction(judgment: int, text: str, user: Any) -> Sentence:
    """`text` is the correction as the linguist read it: the rater may have revised it since."""
    found = counted_judgments().select_related("assignment__item__sentence").filter(pk=judgment).first()
    sentence = found.assignment.item.sentence if found else None
    if not (found and sentence and text.split() and found.correction.split() == text.split()):
        raise UserError("That correction has been changed or withdrawn, so no reference was added.")
    if found.assignment.item.source != sentence.source:
        raise UserError(f'The source of "{sentence.key}" has been edited since that correction was made.')
    add_correction(sentence, found.correction.strip(), user, FROM_A_RATER)
    return sentence
