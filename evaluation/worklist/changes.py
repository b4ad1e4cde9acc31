"""What an edit did: two runs of one system, sentence by sentence."""

from collections.abc import Mapping
from dataclasses import dataclass

from django.db.models import Count, Exists, Max, OuterRef

from evaluation.models import Entry
from evaluation.worklist.stored import digest
from translation import service
from translation.common.differences import Piece, word_differences
from translation.corpus import versions
from translation.corpus.models import Corpus, Reference, Sentence
from translation.models import Run
from translation.runs import can_translate

MAX_LISTED = 2000


@dataclass(frozen=True)
class Scores:
    """chrF against the references as they are now."""

    before: float
    after: float

    @property
    def difference(self) -> float:
        return self.after - self.before

    @property
    def digits(self) -> int:
        """Enough to show the change: never "fell from 39.7 to 39.7"."""
        return next((n for n in range(1, 6) if round(self.before, n) != round(self.after, n)), 1)


@dataclass(frozen=True)
class Change:
    key: str
    split: str
    source: str
    before: str
    after: str
    references: list[str]
    chrf: Scores | None

    def pieces(self) -> list[Piece]:
        return word_differences(self.before, self.after)


@dataclass(frozen=True)
class Comparison:
    sentences: int
    changed: int
    rose: int
    fell: int
    changes: list[Change]  # the largest falls first, since they need looking at
    chrf: Scores | None


def texts_of(run: Run) -> dict[int, str]:
    return dict(run.outputs.current().values_list("sentence", "text"))


def compare_runs(before: Run, after: Run) -> Comparison:
    return compare(after.corpus, texts_of(before), texts_of(after))


def compare(corpus: Corpus, old: Mapping[int, str], new: Mapping[int, str]) -> Comparison:
    """Over the sentences that both have translated, by primary key."""
    from evaluation.stats.metrics import Chrf, Settings

    metric, references = Chrf(Settings(corpus.tokenizer, corpus.lowercase)), corpus.reference_texts()
    rows = corpus.sentences.values_list("pk", "key", "split", "source")
    shared = [row for row in rows if row[0] in old and row[0] in new]
    if all(old[pk] == new[pk] for pk, *_ in shared):
        return Comparison(len(shared), 0, 0, 0, [], None)
    changes, counts = [], []
    for pk, key, split, source in shared:
        texts, own = list(dict.fromkeys([old[pk], new[pk]])), references.get(pk, [])
        if counted := metric.count(texts, own) if own else None:
            counts.append((counted[0], counted[-1]))
        if len(texts) > 1:
            scores = Scores(*map(metric.sentence_score, counted)) if counted else None
            changes.append(Change(key, split, source, texts[0], texts[1], own, scores))
    changes.sort(key=lambda change: change.chrf.difference if change.chrf else 0)
    differences = [change.chrf.difference for change in changes if change.chrf]
    totals = ([sum(column) for column in zip(*side, strict=True)] for side in zip(*counts, strict=True))
    return Comparison(
        sentences=len(shared),
        changed=len(changes),
        rose=sum(difference > 0 for difference in differences),
        fell=sum(difference < 0 for difference in differences),
        changes=changes[:MAX_LISTED],
        chrf=Scores(*map(metric.score, totals)) if counts else None,
    )


def corpus_fingerprint(corpus: Corpus) -> str:
    """Changes with any edit of its sentences or references."""
    references = Reference.objects.filter(sentence__corpus=corpus).aggregate(Count("pk"), Max("pk"))
    edits = versions.versions(Sentence).filter(corpus=corpus).aggregate(Max("pk"))
    return digest(references, edits, corpus.lowercase)


def repeatable_runs() -> list[Run]:
    """The current runs of our own systems, the most useful first: rated ones, then the better system."""
    entered = Entry.objects.filter(run__corpus=OuterRef("corpus"), run__system=OuterRef("system"))
    runs = Run.objects.newest().filter(uploaded=False, corpus__draft=False).annotate(entered=Exists(entered))
    order = {name: place for place, name in enumerate(service.systems())}

    def usefulness(run: Run) -> tuple[bool, int, int]:
        base = run.system.name.removesuffix(service.CORRECTOR_SUFFIX)
        return run.entered, order.get(base, -1), run.pk  # type: ignore[attr-defined]

    return sorted((run for run in runs if can_translate(run.corpus)), key=usefulness, reverse=True)
