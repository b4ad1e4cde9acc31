"""The checks of raters' care, in words for an instructor. `evaluation.stats.raters` computes them."""

from dataclasses import dataclass
from datetime import datetime

from evaluation.models import Campaign, Rater
from evaluation.reports import store
from evaluation.reports.ratings import load_ratings
from evaluation.reports.scope import ReportScope
from evaluation.stats.checks import CHECKS, Check, RaterChecks, Verdict

__all__ = ["CHECKS", "Finding", "Quality", "failed_checks", "rater_quality"]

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
    failed: list[str]  # the checks' titles, in lower case
    agreement: float | None  # with the other raters
    flagged: int
    minutes: float  # active ones
    last_answer: datetime | None
    outdated: bool  # while a job is redoing the checks

    @property
    def passed(self) -> int:
        return sum(finding.check.verdict == Verdict.PASS for finding in self.findings)

    @property
    def reassuring(self) -> bool:
        """Someone who answers slowly and at random passes the other checks."""
        return any(one.check.verdict == Verdict.PASS for one in self.findings if one.name in CHECKS_OF_SCORES)


def rater_quality(campaign: Campaign, fresh: bool = False) -> dict[int, Quality]:
    """By rater's id. A large campaign's are the stored ones, which a job redoes, unless `fresh` is asked."""
    latest = (
        store.Latest(store.full_monitor(ReportScope.of(campaign)))
        if fresh
        else store.latest_monitor(campaign)
    )
    checks = latest.result.checks if latest.result else {}
    return {
        pk: _describe(campaign, checks.get(str(pk)) or RaterChecks(), outdated=latest.job is not None)
        for pk in campaign.raters.values_list("pk", flat=True)
    }


def failed_checks(rater: Rater) -> list[str]:
    """The names of the checks that one rater fails now. It reads only the answers to their items."""
    from evaluation.stats.raters import check_raters

    scope = ReportScope.of(rater.campaign)
    ratings, name = load_ratings(scope, around=rater), scope.rater_names[rater.pk]
    return check_raters(ratings, scope.measures, only=[name]).get(name, RaterChecks()).failed


def _describe(campaign: Campaign, checks: RaterChecks, outdated: bool) -> Quality:
    lacks = {}
    if not campaign.control_rate:
        lacks["degraded"] = lacks["repeats"] = "This campaign has no hidden controls."
    if campaign.per_item == 1:
        lacks["agreement"] = "Each item has only one rater."
    findings = []
    for name, (title, meaning) in CHECKS.items():
        check = getattr(checks, name)
        findings.append(Finding(name, title, meaning, check, "" if check.count else lacks.get(name, "")))
    return Quality(
        findings,
        checks.failed_titles,
        checks.agreement.value,
        checks.flags,
        checks.minutes,
        checks.last_answer,
        outdated,
    )
