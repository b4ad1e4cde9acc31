"""What an edit did: two runs of one system, sentence by sentence."""

import re
from dataclasses import dataclass
from difflib import SequenceMatcher

from django.db.models import Exists, OuterRef

from evaluation.models import Entry
from translation import service
from translation.corpus.models import Sentence
from translation.models import Run

_WORDS = re.compile(r"\s*(?:[\w\u0d80-\u0dff\u200d'’]+|\S)")  # a word or mark, and the space before it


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
    sentence: Sentence
    before: str
    after: str
    references: list[str]
    chrf: Scores | None

    def pieces(self) -> list[tuple[bool, str, str]]:
        """Stretches of words, each with whether it is the same, and its text before and after."""
        old, new = _WORDS.findall(self.before), _WORDS.findall(self.after)
        matcher = SequenceMatcher(None, [*map(str.lstrip, old)], [*map(str.lstrip, new)], autojunk=False)
        pieces = []
        for step, a, b, c, d in matcher.get_opcodes():
            was, now = "".join(old[a:b]), "".join(new[c:d])
            spaces = was.removesuffix(was.lstrip()), now.removesuffix(now.lstrip())
            pieces += [(True, *spaces), (step == "equal", was.lstrip(), now.lstrip())]
        return pieces


@dataclass(frozen=True)
class Comparison:
    sentences: int
    changes: list[Change]  # the largest falls first, since they need looking at
    chrf: Scores | None

    @property
    def rose(self) -> int:
        return sum(change.chrf.difference > 0 for change in self.changes if change.chrf)

    @property
    def fell(self) -> int:
        return sum(change.chrf.difference < 0 for change in self.changes if change.chrf)


def compare_runs(before: Run, after: Run) -> Comparison:
    """Over the sentences that both runs translated."""
    from evaluation.stats.metrics import Chrf, Settings

    corpus = after.corpus
    metric, references = Chrf(Settings(corpus.tokenizer, corpus.lowercase)), corpus.reference_texts()
    old, new = (dict(run.outputs.values_list("sentence", "text")) for run in (before, after))
    shared = [sentence for sentence in corpus.sentences.all() if sentence.pk in old and sentence.pk in new]
    changes, counts = [], []
    for sentence in shared:
        texts = list(dict.fromkeys([old[sentence.pk], new[sentence.pk]]))
        own = references.get(sentence.pk, [])
        if counted := metric.count(texts, own) if own else None:
            counts.append((counted[0], counted[-1]))
        if len(texts) > 1:
            scores = Scores(*map(metric.sentence_score, counted)) if counted else None
            changes.append(Change(sentence, texts[0], texts[1], own, scores))
    changes.sort(key=lambda change: change.chrf.difference if change.chrf else 0)
    totals = ([sum(column) for column in zip(*side, strict=True)] for side in zip(*counts, strict=True))
    return Comparison(len(shared), changes, Scores(*map(metric.score, totals)) if counts else None)


def repeatable_runs() -> list[Run]:
    """The current runs of our own systems, the most useful first: rated ones, then the better system."""
    entered = Entry.objects.filter(run__corpus=OuterRef("corpus"), run__system=OuterRef("system"))
    runs = Run.objects.newest().filter(uploaded=False).annotate(entered=Exists(entered))
    order = {name: place for place, name in enumerate(service.systems())}

    def usefulness(run: Run) -> tuple[bool, int, int]:
        base = run.system.name.removesuffix(service.CORRECTOR_SUFFIX)
        return run.entered, order.get(base, -1), run.pk  # type: ignore[attr-defined]

    return sorted(runs, key=usefulness, reverse=True)
