"""Two systems side by side: the sentences and the n-grams on which each wins most."""

from collections import Counter
from dataclasses import dataclass

from evaluation.reports.pages.sentences import Translation, measures, translations
from evaluation.reports.render.figures.base import Column, Figure, Kind
from evaluation.reports.scope import ReportScope
from evaluation.stats.measures import LOWER_IS_BETTER

MAX_SENTENCES = 50
MAX_NGRAMS = 50

Pair = tuple[Translation, Translation]


@dataclass(frozen=True)
class SideBySide:
    first_wins: int
    second_wins: int
    ties: int
    sentences: list[Figure]
    ngrams: list[Figure]


def compare(scope: ReportScope, first: str, second: str, measure: str) -> SideBySide:
    rows = translations(scope)
    seconds = {row.line.key: row for row in rows if row.system == second}
    pairs = [(row, seconds[row.line.key]) for row in rows if row.system == first and row.line.key in seconds]
    sign = -1 if measure in (f"metric:{name}" for name in LOWER_IS_BETTER) else 1
    leads = [
        (round(sign * (own - other), 9), (a, b))
        for a, b in pairs
        if (own := a.score(measure)) is not None and (other := b.score(measure)) is not None
    ]
    ahead = [pair for lead, pair in sorted(leads, key=lambda one: -one[0]) if lead > 0]
    behind = [(b, a) for lead, (a, b) in sorted(leads, key=lambda one: one[0]) if lead < 0]
    label = measures(scope)[measure]
    sentences = [
        _sentences("sentences-first", first, second, ahead, measure, label),
        _sentences("sentences-second", second, first, behind, measure, label),
    ]
    ties = len(leads) - len(ahead) - len(behind)
    shown = [
        [figure for figure in own if figure.rows] for own in (sentences, _ngrams(scope, first, second, pairs))
    ]
    return SideBySide(len(ahead), len(behind), ties, *shown)


def _sentences(slug: str, winner: str, loser: str, pairs: list[Pair], measure: str, label: str) -> Figure:
    return Figure(
        slug,
        f"Sentences on which {winner} wins most",
        "The widest gaps first. Marked words depart from the closest reference.",
        [
            Column("Id", Kind.NAME),
            Column("Source", Kind.PROSE),
            Column("References", Kind.PROSE),
            *(
                column
                for name in (winner, loser)
                for column in (Column(name, Kind.TRANSLATION), Column(label))
            ),
        ],
        [
            [
                a.line.key,
                a.line.source or None,
                "\n".join(a.line.references) or None,
                *_cells(a, measure),
                *_cells(b, measure),
            ]
            for a, b in pairs[:MAX_SENTENCES]
        ],
    )


def _cells(row: Translation, measure: str) -> tuple[object, float | None]:
    return None if row.text is None else (row.text, row.line.references), row.score(measure)


def _ngrams(scope: ReportScope, first: str, second: str, pairs: list[Pair]) -> list[Figure]:
    from evaluation.stats.metrics import Settings
    from evaluation.stats.ngrams import greatest_leads, matched_ngrams

    corpus = scope.corpus
    settings = Settings(corpus.tokenizer, corpus.lowercase) if corpus else Settings()
    found: dict[str, Counter[str]] = {
        name: matched_ngrams(
            ((pair[side].text or "", pair[side].line.references) for pair in pairs), settings
        )
        for side, name in enumerate((first, second))
    }
    return [
        Figure(
            slug,
            f"N-grams on which {winner} wins most",
            "How often each system has these words of the reference.",
            [Column("N-gram", Kind.NAME), *(Column(label, digits=0) for label in (winner, loser, "Lead"))],
            [
                [ngram, found[winner][ngram], found[loser][ngram], found[winner][ngram] - found[loser][ngram]]
                for ngram in greatest_leads(found[winner], found[loser], MAX_NGRAMS)
            ],
        )
        for slug, winner, loser in (("ngrams-first", first, second), ("ngrams-second", second, first))
    ]
