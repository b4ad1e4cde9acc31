"""The report JSON of `docs/methods.md`. Its keys are public, and stay when the types change."""

from typing import Any

from msgspec import to_builtins

from evaluation.reports.text.enough import advise
from evaluation.reports.types import MetricAgreement, Report
from evaluation.stats.measures import LABELS
from evaluation.stats.ratings import PENALTY, RANKING
from evaluation.stats.results import Penalties, RankStanding, Standing

_NO_SCORES = dict.fromkeys(Standing.__annotations__) | {"sentences": 0, "judgments": 0}
_NO_RANKS = dict.fromkeys(RankStanding.__annotations__) | {"wins": 0, "losses": 0, "ties": 0, "sentences": 0}
_NO_CHANGE = dict.fromkeys(["before", "after", "difference", "ci95", "p"]) | dict.fromkeys(
    ["sentences", "better", "same", "worse"], 0
)


def json_data(report: Report) -> dict[str, Any]:
    """It holds dataclasses and tuples, which msgspec writes as objects and arrays."""
    automatic, criteria, together = report.automatic, report.criteria, report.criteria_together
    unrated = [{"a": a, "b": b, "measure": name} | _NO_CHANGE for name, b, a in report.unrated_changes()]
    tested = (automatic, *report.outside, report.ranking, *criteria.values())
    return {
        "warnings": report.prose.warnings,
        "summary": report.prose.summary,
        "notes": [warning.text for warning in report.prose.warnings] + report.prose.all_notes,
        "systems": {name: _system(report, name) for name in report.systems},
        "comparisons": [test for own in tested if own for test in own.comparisons],
        "test": report.test if report.judged else None,
        "sentences_needed": _sentences_needed(report),
        "agreement": _agreement(report),
        "signatures": automatic.signatures if automatic else {},
        "criteria": {
            name: {key: getattr(own.measure, key) for key in ("lowest", "highest", "lower_is_better")}
            for name, own in criteria.items()
        },
        "outside_metrics": {
            one.name: {"lower_is_better": one.lower_is_better, "sentences": one.sentences}
            for one in report.outside
        },
        "judged": report.judged,
        "scored": automatic and automatic.scored,
        "before_after": [*report.changes, *unrated],
        "ceiling": automatic and automatic.human_reference,
        "floors": automatic.baselines if automatic else {},
        "revisions": automatic.revisions if automatic else {},
        "correlations": {name: _correlations(own) for name, own in report.correlations.items()},
        "domains": report.domains,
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


def _agreement(report: Report) -> dict[str, Any]:
    found: dict[str, Any] = {
        name: _flattened(own.agreement, "overall") for name, own in report.criteria.items()
    }
    if report.spans:
        found[PENALTY]["spans"] = report.spans.agreement
    return {RANKING: report.ranking.agreement, **found} if report.ranking else found


def _correlations(found: MetricAgreement) -> dict[str, Any]:
    system = {name: to_builtins(own) | to_builtins(found.pairs[name]) for name, own in found.system.items()}
    return {"sentence": found.sentence, "system": system, "by_chrf": found.by_chrf}


def _sentences_needed(report: Report) -> list[dict[str, Any]]:
    return [
        {"a": gap.a, "b": gap.b, "measure": own.measure.name if own.measure else RANKING}
        | {"sentences": gap.sentences, "gap": gap.size, "spread": gap.spread}
        | {"told_apart": (advice := advise(gap)).told_apart, "needed": advice.needed}
        for own in report.gaps
        for gap in own.gaps
    ]


def _system(report: Report, name: str) -> dict[str, Any]:
    own = report.automatic.systems.get(name) if report.automatic else None
    human: dict[str, Any] = {key: one.standings.get(name, _NO_SCORES) for key, one in report.criteria.items()}
    if report.spans:
        parts = report.spans.penalties.get(name, Penalties({}, {}, {}, {}))
        human[PENALTY] = to_builtins(human[PENALTY]) | to_builtins(parts)
    if report.ranking:
        human[RANKING] = report.ranking.standings.get(name, _NO_RANKS)
    outside = {one.name: one.intervals[name] for one in report.outside if name in one.intervals}
    return {
        "metrics": dict.fromkeys(LABELS)
        | (own.metrics if own else {})
        | {one.name: one.scores.get(name) for one in report.outside},
        "human": human,
        "intervals": (({"ter": None} | own.intervals if own and own.intervals else {}) | outside) or None,
        "bleu_parts": own and own.bleu_parts,
        "outputs": own and own.outputs,
    }
