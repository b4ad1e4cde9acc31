"""Figures that join human and automatic scores: metrics against people, and scores by sentence length."""

import numpy as np
import pandas as pd

from evaluation.reports.scope import Line
from evaluation.reports.types import Band, ByLength, MetricAgreement, Report, StoredMetrics
from evaluation.stats.estimates import correlate, mean_interval
from evaluation.stats.measures import MAIN

LENGTH_BANDS = 4
CHRF_BAND = 20


def metric_frame(stored: StoredMetrics) -> pd.DataFrame:
    """A row per system and sentence, and a column per metric."""
    frames = [
        pd.DataFrame({"system": system, "sentence": stored.sentence_keys, **scores})
        for system, scores in stored.sentence_scores.items()
    ]
    return (
        pd.concat(frames, ignore_index=True)
        if frames
        else pd.DataFrame(columns=["system", "sentence", *MAIN])
    )


def correlations(report: Report, means: pd.DataFrame, metrics: pd.DataFrame) -> dict[str, MetricAgreement]:
    """By criterion: how each metric follows the mean z, per sentence and per system."""
    result = {}
    for criterion, own in means.merge(metrics, on=["system", "sentence"]).groupby("criterion"):
        assert report.automatic
        rated = sorted(set(own["system"]))
        z = [report.criteria[criterion].standings[name].z for name in rated]
        scores = [report.automatic.systems[name].metrics for name in rated]
        starts = (own["chrf"] // CHRF_BAND * CHRF_BAND).clip(upper=100 - CHRF_BAND).astype(int)
        result[criterion] = MetricAgreement(
            sentence={name: correlate(own[name], own["z"]) for name in MAIN},
            system={name: correlate([one[name] for one in scores], z) for name in MAIN},
            by_chrf=[
                Band(f"{start}–{start + CHRF_BAND}", float(band.mean()), mean_interval(band))
                for start, band in own["score"].groupby(starts)
            ],
        )
    return result


def by_length(lines: list[Line], means: pd.DataFrame | None, metrics: pd.DataFrame) -> ByLength | None:
    """Mean sentence scores in bands of source length that hold about equally many sentences."""
    lengths = pd.Series({line.key: len(line.source.split()) for line in lines}, dtype=int)
    if lengths.nunique() < 2:
        return None
    ends = np.unique(np.quantile(lengths, np.arange(1, LENGTH_BANDS + 1) / LENGTH_BANDS, method="lower"))
    band_of = pd.Series(np.searchsorted(ends, lengths), index=lengths.index)
    spans = lengths.groupby(band_of).agg(["min", "max"]).itertuples(index=False)

    def summarise(rows: pd.DataFrame, column: str) -> dict[str, list[float | None]]:
        found = rows[column].groupby([rows["system"], rows["sentence"].map(band_of)]).mean().to_dict()
        systems = sorted({system for system, _ in found})
        return {system: [found.get((system, band)) for band in range(len(ends))] for system in systems}

    criteria = means.groupby("criterion") if means is not None else ()
    return ByLength(
        bands=[f"{low}–{high}" if low < high else str(low) for low, high in spans],
        chrf=summarise(metrics, "chrf"),
        human={criterion: summarise(own, "score") for criterion, own in criteria},
    )
