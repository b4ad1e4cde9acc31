"""The preposition model's recall against the mean number of prepositions that it offers."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy as np

from benchmarks.systems.bench import Bench, print_table
from translation.engine.learning import Pair
from translation.engine.prepositions import THRESHOLDS, Offer
from translation.engine.prepositions.examples import Example, examples
from translation.engine.systems.base import Resources

Curve = list[tuple[float, float]]  # the mean number offered, and the recall in percent
Ranked = Sequence[tuple[Sequence[Offer], str]]  # the offers, and the reference's preposition

_OFFERS = (1, 2, 3, 5, 8)
_NUMBERS = range(1, 16)
_FRACTIONS = [step / 50 for step in range(50)] + [0.99, 1.2, 1.5, 2.0]


def report_prepositions(bench: Bench, plot: Path | None) -> None:
    post_edits: list[Pair] = [(row["source"], [row["reference"]]) for row in bench.held_out("post_edits_dev")]
    everyday = bench.everyday("train")
    settings = {
        "Post-edits, trained on post-edits": (bench.after_post_edits, bench.post_edits, post_edits),
        "FLORES, trained on post-edits": (bench.after_post_edits, bench.post_edits, bench.flores),
        "Everyday, trained on everyday": (bench.after_setup, everyday, bench.everyday_held_out),
    }
    panels = {title: _curves(title, *setting) for title, setting in settings.items()}
    if plot:
        _draw(panels, plot)


def _curves(
    title: str, resources: Resources, train: Sequence[Pair], test: Sequence[Pair]
) -> dict[str, Curve]:
    assert resources.prepositions
    trained, tested = (
        [e for pair in pairs for e in examples(pair, resources.analyser)] for pairs in (train, test)
    )
    ranked = [(resources.prepositions.rank(example.site), example.preposition) for example in tested]
    curves = {name: _curve(ranked, name, _NUMBERS if name == "best N" else _FRACTIONS) for name in THRESHOLDS}
    curves["commonest per case"] = _curve(
        _commonest(trained, tested, postpositions=False), "best N", _NUMBERS
    )
    curves["commonest per case or postposition"] = _curve(
        _commonest(trained, tested, postpositions=True), "best N", _NUMBERS
    )
    rows = [(name, *(f"{_recall_at(n, curve):.1f}" for n in _OFFERS)) for name, curve in curves.items()]
    heading = f"{title}: recall (%) on {len(tested):,} phrases, from {len(trained):,} examples"
    print_table(heading, ("mean number offered", *map(str, _OFFERS)), rows)
    return curves


def _recall_at(offered: float, curve: Curve) -> float:
    return float(np.interp(offered, [point[0] for point in curve], [point[1] for point in curve]))


def _commonest(trained: Sequence[Example], tested: Sequence[Example], postpositions: bool) -> Ranked:
    def key(example: Example) -> str:
        return example.site.marker if postpositions else example.site.marked.case

    counts: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for example in trained:
        counts[key(example)][example.preposition] += 1
    overall = Counter(example.preposition for example in trained)
    return [((counts[key(example)] or overall).most_common(), example.preposition) for example in tested]


def _curve(ranked: Ranked, threshold: str, settings: Sequence[float]) -> Curve:
    points = set()
    for setting in settings:
        lists = [(dict(THRESHOLDS[threshold](offers, setting)), wanted) for offers, wanted in ranked]
        offered = sum(len(offers) for offers, _ in lists) / len(lists)
        points.add((offered, 100 * sum(wanted in offers for offers, wanted in lists) / len(lists)))
    return sorted(points)


def _draw(panels: Mapping[str, Mapping[str, Curve]], path: Path) -> None:
    from matplotlib import rc_context
    from matplotlib.figure import Figure

    figure = Figure(figsize=(11, 4), layout="constrained")
    for axes, (title, curves) in zip(
        figure.subplots(1, len(panels), sharey=True), panels.items(), strict=True
    ):
        for name, curve in curves.items():
            axes.plot(*zip(*curve, strict=True), "-" if name in THRESHOLDS else "--", label=name)
        axes.plot(3, 80, "k+", markersize=10, label="aim: 80% with 3")
        axes.set(title=title, xlabel="Mean number offered", xlim=(1, 8), ylim=(30, 100))
        axes.grid(alpha=0.3)
    figure.axes[0].set_ylabel("Recall (%)")
    figure.axes[0].legend(loc="lower right", fontsize="small")
    with rc_context({"svg.fonttype": "none", "svg.hashsalt": "sinmt"}):
        figure.savefig(path, metadata={"Date": None} if path.suffix == ".svg" else None)
