"""Put the halves together as the report JSON of `docs/methods.md`."""

from typing import Any

from evaluation.reports import analysis, notes, summary
from evaluation.reports.human import human_half
from evaluation.reports.scope import ReportScope
from evaluation.reports.wording import Report
from evaluation.stats.measures import LABELS


def assemble(subject: ReportScope, automatic: dict[str, Any]) -> Report:
    """`automatic` is empty where there is nothing to score, or where it is still being computed."""
    human, means = human_half(subject) if subject.campaign else ({}, None)
    systems = {name: _system(name, automatic, human) for name in subject.runs}
    metrics = analysis.metric_frame(automatic)
    report: Report = {
        "systems": systems,
        "comparisons": automatic.get("comparisons", []) + human.get("comparisons", []),
        "agreement": human.get("agreement", {}),
        "signatures": automatic.get("signatures", {}),
        "criteria": {one.name: {"lowest": one.lowest, "highest": one.highest} for one in subject.criteria},
        "judged": human.get("judged"),
        "scored": automatic.get("scored"),
        "before_after": human.get("before_after", []),
        "ceiling": automatic.get("ceiling"),
        "floors": automatic.get("floors", {}),
        "revisions": automatic.get("revisions", {}),
        "correlations": {} if means is None else analysis.correlations(means, metrics, systems),
        "by_length": analysis.by_length(subject.lines, means, metrics),
        "distributions": human.get("distributions", {}),
        "criteria_together": human.get("criteria_together"),
        "errors": human.get("errors", {}),
    }
    explained = notes.explain(subject, report)
    return {
        "summary": summary.answer(report),
        "notes": [note for own in explained.values() for note in own],
        **report,
        "notes_by_section": explained,
        "methods": summary.methods(report),
    }


def _system(name: str, automatic: dict[str, Any], human: dict[str, Any]) -> dict[str, Any]:
    scored = automatic.get("systems", {}).get(name, {})
    return {
        "metrics": {metric: scored.get("metrics", {}).get(metric) for metric in LABELS},
        "human": human.get("human", {}).get(name, {}),
        **{key: scored.get(key) for key in ("intervals", "bleu_parts", "outputs")},
    }
