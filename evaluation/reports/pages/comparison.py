"""Two systems side by side: the sentences and the n-grams on which each wins most."""

from dataclasses import dataclass

import numpy as np

from evaluation.reports import store
from evaluation.reports.pages.selection import Selection
from evaluation.reports.render.figures.base import Column, Figure, Kind
from translation.models import Job

MAX_SENTENCES = 50


@dataclass(frozen=True)
class SideBySide:
    first_wins: int
    second_wins: int
    ties: int
    sentences: list[Figure]
    ngrams: list[Figure]
    job: Job | None  # that is counting the n-grams


def compare(everything: Selection, first: str, second: str, measure: str) -> SideBySide:
    a, b = everything.of_system(first), everything.of_system(second)
    _, in_a, in_b = np.intersect1d(a.keys, b.keys, assume_unique=True, return_indices=True)
    a, b = a.take(in_a), b.take(in_b)
    sign = -1 if measure in everything.arrays.index.lower_is_better else 1
    leads = (sign * (a.scores(measure) - b.scores(measure))).round(9)
    first_wins, second_wins = int((leads > 0).sum()), int((leads < 0).sum())
    ahead = np.argsort(-leads, kind="stable")[: min(first_wins, MAX_SENTENCES)]
    behind = np.argsort(leads, kind="stable")[: min(second_wins, MAX_SENTENCES)]
    sentences = [
        _sentences("sentences-first", (first, second), a.take(ahead), b.take(ahead), measure),
        _sentences("sentences-second", (second, first), b.take(behind), a.take(behind), measure),
    ]
    latest = store.latest_ngrams(everything.scope, first, second, len(a))
    ngrams = []
    if latest.result:
        ngrams.append(_ngrams("ngrams-first", first, second, latest.result.first))
        ngrams.append(_ngrams("ngrams-second", second, first, latest.result.second))
    sentences, ngrams = ([figure for figure in own if figure.rows] for own in (sentences, ngrams))
    return SideBySide(first_wins, second_wins, int((leads == 0).sum()), sentences, ngrams, latest.job)


def _sentences(
    slug: str, names: tuple[str, str], winner: Selection, loser: Selection, measure: str
) -> Figure:
    index, (source, target) = winner.arrays.index, winner.scope.languages
    score = Column(index.labels[measure], digits=index.digits[measure])
    rows = []
    for pair in zip(winner, loser, strict=True):
        line = pair[0].line
        row: list[object] = [line.key, line.source or None, "\n".join(line.references) or None]
        for one in pair:
            row += [None if one.text is None else (one.text, one.line.references), one.scores[measure]]
        rows.append(row)
    return Figure(
        slug,
        f"Sentences on which {names[0]} wins most",
        "The widest gaps first. Marked words depart from the closest reference.",
        [
            Column("Id", Kind.NAME),
            Column("Source", Kind.PROSE, language=source),
            Column("References", Kind.PROSE, language=target),
            *(
                column
                for name in names
                for column in (Column(name, Kind.TRANSLATION, language=target), score)
            ),
        ],
        rows,
    )


def _ngrams(slug: str, winner: str, loser: str, leads: list[tuple[str, int, int]]) -> Figure:
    return Figure(
        slug,
        f"N-grams on which {winner} wins most",
        "How often each system has these words of the reference.",
        [Column("N-gram", Kind.NAME), *(Column(label, digits=0) for label in (winner, loser, "Lead"))],
        [[ngram, own, other, own - other] for ngram, own, other in leads],
    )
