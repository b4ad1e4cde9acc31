"""Corrections from raters and from the translate page, and the sentences that raters flagged."""

from collections import defaultdict
from dataclasses import dataclass, field
from typing import Any

from django.db import transaction

from evaluation.models import Judgment
from evaluation.worklist.feedback import counted_judgments
from evaluation.worklist.stored import digest
from translation.common.errors import UserError
from translation.corpus.corrections import FROM_A_RATER, FROM_THE_TRANSLATE_PAGE, add_correction
from translation.corpus.models import Corpus, Reference, Sentence, Split
from translation.corpus.validation import tidy
from translation.models import Correction, Dismissal

DEFAULT_CORPUS = "corrections"


@dataclass
class CorrectionGroup:
    """Every correction or flag that says the same of the same source."""

    key: str
    source: str
    english: str
    flag: str
    judgments: list[int] = field(default_factory=list)
    sent: list[int] = field(default_factory=list)  # from the translate page
    sentences: set[int] = field(default_factory=set)  # those that raters saw
    accepted: bool = False
    dismissed: bool = False

    @property
    def size(self) -> int:
        return len(self.judgments) + len(self.sent)

    @property
    def flag_label(self) -> str:
        return str(Judgment.Flag(self.flag).label)


def group_key(source: str, english: str, flag: str = "", references: object = None) -> str:
    """A reference that is flagged again after an edit is another matter."""
    return digest(tidy(source), tidy(english), flag, references if flag == Judgment.Flag.REFERENCE else None)


def correction_groups() -> dict[str, CorrectionGroup]:
    """By key, the commonest first."""
    groups: dict[str, CorrectionGroup] = {}

    def group(source: str, english: str, flag: str = "", references: object = None) -> CorrectionGroup:
        key = group_key(source, english, flag, references)
        return groups.setdefault(key, CorrectionGroup(key, source, english.strip(), flag))

    judgments = counted_judgments().exclude(correction="", flag="")
    fields = (f"assignment__item__{name}" for name in ("sentence", "source", "translation", "references"))
    rows = judgments.order_by("pk").values_list("pk", "correction", "flag", *fields)
    for pk, english, flag, sentence, source, translation, references in rows:
        if flag or tidy(english) not in ("", tidy(translation)):
            own = group(source, english, flag, references)
            own.judgments.append(pk)
            own.sentences.add(sentence)
    for pk, source, english in Correction.objects.values_list("pk", "source", "english"):
        group(source, english).sent.append(pk)
    _mark_decided(groups, judgments.values("assignment__item__sentence"))
    return dict(sorted(groups.items(), key=lambda pair: -pair[1].size))


def _mark_decided(groups: dict[str, CorrectionGroup], rated: Any) -> None:
    by_sentence = defaultdict(set)
    for sentence, text in Reference.objects.filter(sentence__in=rated).values_list("sentence", "text"):
        by_sentence[sentence].add(tidy(text))
    sent = Reference.objects.filter(sentence__source__in=Correction.objects.values("source"))
    taken = {group_key(*pair) for pair in sent.values_list("sentence__source", "text")}
    dismissed = set(Dismissal.objects.values_list("key", flat=True))
    for key, group in groups.items():
        if group.sentences:
            group.accepted = all(tidy(group.english) in by_sentence[each] for each in group.sentences)
        else:
            group.accepted = key in taken
        group.dismissed = key in dismissed


def find_group(key: str) -> CorrectionGroup:
    """The key holds the words that the linguist read, which the rater may have revised since."""
    if group := correction_groups().get(key):
        return group
    raise UserError("That correction has been changed or withdrawn, so nothing was done.")


@transaction.atomic
def accept(group: CorrectionGroup, user: Any, corpus: Corpus | None = None) -> list[Sentence]:
    """Make it a reference. One from the translate page goes to `corpus`, or else to the default one."""
    if not group.english:
        raise UserError("A flag has no wording to accept. Edit the sentence, then dismiss the flag.")
    if group.sentences:
        sentences = list(Sentence.objects.select_for_update().filter(pk__in=group.sentences))
        if edited := [each.key for each in sentences if tidy(each.source) != tidy(group.source)]:
            raise UserError(f'The source of "{edited[0]}" has been edited since that correction was made.')
    else:
        sentences = [_sentence_for(group.source, corpus or _default_corpus())]
    for sentence in sentences:
        add_correction(
            sentence, group.english, user, FROM_A_RATER if group.sentences else FROM_THE_TRANSLATE_PAGE
        )
    Dismissal.objects.filter(key=group.key).delete()
    return sentences


def _default_corpus() -> Corpus:
    description = "Sentences that linguists corrected on the translate page."
    return Corpus.objects.get_or_create(name=DEFAULT_CORPUS, defaults={"description": description})[0]


def _sentence_for(source: str, corpus: Corpus) -> Sentence:
    Corpus.objects.select_for_update(no_key=True).filter(pk=corpus.pk).first()
    if sentence := corpus.sentences.filter(source=source).first():
        return sentence
    key = f"correction-{digest(source, corpus.sentences.count())[:8]}"
    return corpus.sentences.create(key=key, source=source, split=Split.TRAIN)
