"""The report JSON of `docs/methods.md`. Its keys are public, and stay when the types change."""

from typing import Any

from msgspec import to_builtins

from evaluation.reports.types import CriterionResults, Report
from evaluation.stats.measures import LABELS
from evaluation.stats.results import Standing

_NO_SCORES = dict.fromkeys(Standing.__annotations__) | {"sentences": 0, "judgments": 0}
_NO_CHANGE = dict.fromkeys(["before", "after", "difference", "ci95", "p"]) | dict.fromkeys(
    ["sentences", "better", "same", "worse"], 0
)


def json_data(report: Report) -> dict[str, Any]:
    """It holds dataclasses and tuples, which msgspec writes as objects and arrays."""
    automatic, criteria, together = report.automatic, report.criteria, report.criteria_together
    unrated = [{"a": a, "b": b, "measure": name} | _NO_CHANGE for name, b, a in report.unrated_changes()]
    return {
        "summary": report.prose.summary,
        "notes": report.prose.all_notes,
        "systems": {name: _system(report, name) for name in report.systems},
        "comparisons": [test for own in (automatic, *criteria.values()) if own for test in own.comparisons],
        "agreement": {name: _agreement(own) for name, own in criteria.items()},
        "signatures": automatic.signatures if automatic else {},
        "criteria": {name: {"lowest": own.lowest, "highest": own.highest} for name, own in criteria.items()},
        "judged": report.judged,
        "scored": automatic and automatic.scored,
        "before_after": [*report.changes, *unrated],
        "ceiling": automatic and automatic.human_reference,
        "floors": automatic.baselines if automatic else {},
        "revisions": automatic.revisions if automatic else {},
        "correlations": report.correlations,
        "by_length": report.by_length,
        "distributions": {name: own.distribution for name, own in criteria.items()},
        "criteria_together": together and _flattened(together, "correlation"),
        "errors": report.errors,
        "notes_by_section": report.prose.notes,
        "methods": report.prose.methods,
    }


def _flattened(outer: object, inner: str) -> dict[str, Any]:
    fields: dict[str, Any] = to_builtins(outer)
    return {**fields.pop(inner), **fields}


def _agreement(criterion: CriterionResults) -> dict[str, Any]:
    return _flattened(criterion.agreement, "overall")


def _system(report: Report, name: str) -> dict[str, Any]:
    own = report.automatic.systems.get(name) if report.automatic else None
    return {
        "metrics": dict.fromkeys(LABELS) | (own.metrics if own else {}),
        "human": {key: one.standings.get(name, _NO_SCORES) for key, one in report.criteria.items()},
        "intervals": own and own.intervals,
        "bleu_parts": own and own.bleu_parts,
        "outputs": own and own.outputs,
    }
