"""The checks of raters' care, in words for an instructor. `evaluation.stats.raters` computes them."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from evaluation.models import Campaign

if TYPE_CHECKING:
    from evaluation.stats.raters import Check, RaterChecks

CHECKS = {
    "degraded": ("Degraded copies", "A careful rater scores a degraded translation below its original."),
    "repeats": ("Repeats", "A careful rater gives about the same score when an item comes again."),
    "agreement": ("Agreement", "A careful rater's scores rise and fall with the other raters' scores."),
    "time": ("Time per item", "Reading a translation and scoring it takes a few seconds at least."),
    "straight_lining": ("Straight-lining", "The same answer to nearly every item shows no reading."),
}
CHECKS_OF_SCORES = ("degraded", "repeats", "agreement")


@dataclass(frozen=True)
class Finding:
    name: str
    title: str
    meaning: str
    check: Check
    lacks: str  # what the campaign would need for this check to tell anything


@dataclass(frozen=True)
class Quality:
    findings: list[Finding]

    @property
    def failed(self) -> list[str]:
        return [finding.title.lower() for finding in self.findings if finding.check.verdict == "fail"]

    @property
    def passed(self) -> int:
        return sum(finding.check.verdict == "pass" for finding in self.findings)

    @property
    def reassuring(self) -> bool:
        """Someone who answers slowly and at random passes on time and straight-lining alone."""
        return any(f.check.verdict == "pass" for f in self.findings if f.name in CHECKS_OF_SCORES)


def rater_quality(campaign: Campaign) -> dict[int, Quality]:
    """By rater's id."""
    from evaluation.reports.scores import score_frame
    from evaluation.stats.raters import RaterChecks, check_raters

    checks = check_raters(score_frame(campaign))
    return {
        pk: _describe(campaign, checks.get(name, RaterChecks()))
        for pk, name in campaign.raters.values_list("pk", "name")
    }


def _describe(campaign: Campaign, checks: RaterChecks) -> Quality:
    lacks = {}
    if not campaign.control_rate:
        lacks["degraded"] = lacks["repeats"] = "This campaign has no hidden controls."
    if campaign.per_item == 1:
        lacks["agreement"] = "Each item has only one rater."
    findings = []
    for name, (title, meaning) in CHECKS.items():
        check = getattr(checks, name)
        findings.append(Finding(name, title, meaning, check, "" if check.count else lacks.get(name, "")))
    return Quality(findings)
