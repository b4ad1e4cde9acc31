"""What raters said of each translation, without who said it."""

from collections import Counter
from dataclasses import dataclass, field
from statistics import fmean

from django.db.models import F, FloatField, Min, QuerySet

from evaluation.models import Item, Judgment
from translation.models import Output, Run

GOOD_ENOUGH = 0.75  # of the scale: 4 of 1-5
_TAGGED = 0.25  # the least trouble of a translation with an error tag or a correction


@dataclass(frozen=True)
class Correction:
    judgment: int
    text: str


@dataclass
class Opinion:
    """One translation of one sentence, with every rating that it had in any campaign."""

    sentence: int
    translation: str
    troubles: list[float] = field(default_factory=list)
    errors: Counter[str] = field(default_factory=Counter)
    notes: list[str] = field(default_factory=list)
    corrections: list[Correction] = field(default_factory=list)

    @property
    def trouble(self) -> float:
        """From 0, where the raters were content, to 1, where each gave the lowest score."""
        return fmean(self.troubles)

    @property
    def tags(self) -> list[tuple[str, int]]:
        return self.errors.most_common()


def counted_judgments() -> QuerySet[Judgment]:
    """Without controls, practice and excluded raters."""
    return Judgment.objects.filter(
        assignment__item__kind=Item.Kind.SYSTEM,
        assignment__item__sentence__isnull=False,
        assignment__rater__excluded=False,
    )


def rated_runs() -> list[Run]:
    """The current run of each corpus and system of ours that has ratings, of this run or an earlier one."""
    rated = Item.entries.through.objects.filter(
        entry__run__lexicon_revision__isnull=False, item__assignments__done=True
    )
    pairs = set(rated.values_list("entry__run__corpus", "entry__run__system").distinct())
    runs = Run.objects.newest().filter(lexicon_revision__isnull=False)
    return [run for run in runs if (run.corpus_id, run.system_id) in pairs]


def read_opinions(runs: list[Run]) -> tuple[list[tuple[Opinion, Output]], int]:
    """The rated translations that these runs still give, and how many others they no longer give."""
    opinions: dict[tuple[int, str], Opinion] = {}
    items = Item.objects.none()
    for run in runs:
        items |= Item.objects.filter(entries__run__corpus=run.corpus_id, entries__run__system=run.system_id)
    lowest, highest = F("scores__criterion__lowest"), F("scores__criterion__highest")
    # The worst criterion speaks: a wrong word often leaves a fluent sentence.
    worst = Min((F("scores__value") - lowest) / (highest - lowest), output_field=FloatField())
    rows = counted_judgments().filter(assignment__item__in=items, flag="").annotate(worst=worst)
    fields = ("assignment__item__sentence", "assignment__item__translation", "worst", "errors", "note")
    for sentence, text, score, errors, note, pk, correction in rows.values_list(*fields, "pk", "correction"):
        opinion = opinions.setdefault((sentence, text), Opinion(sentence, text))
        corrected = correction.strip() not in ("", text)
        low = 0.0 if score is None else max(1 - score / GOOD_ENOUGH, 0.0)
        opinion.troubles.append(max(low, _TAGGED * bool(errors or corrected)))
        opinion.errors.update(errors)
        if note:
            opinion.notes.append(note)
        if corrected and all(each.text != correction.strip() for each in opinion.corrections):
            opinion.corrections.append(Correction(pk, correction.strip()))
    outputs = Output.objects.filter(run__in=runs).select_related("run__system").order_by("run")
    current = {(output.sentence_id, output.text): output for output in outputs}
    standing = [(opinions[key], current[key]) for key in sorted(opinions) if key in current]
    return standing, len(opinions) - len(standing)
