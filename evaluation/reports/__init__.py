"""Reports on a campaign or a corpus. `docs/methods.md` describes the figures and the JSON."""

import json
from typing import Any

from evaluation.models import Campaign
from evaluation.reports import store
from evaluation.reports.render.formats import as_json
from evaluation.reports.render.sheet import sheet_of_systems
from evaluation.reports.scope import ReportScope
from translation.common.progress import Progress
from translation.common.tabular import Sheet
from translation.corpus.models import Corpus
from translation.models import Job

__all__ = ["campaign_report", "corpus_report", "pending_checks", "pending_job", "summary_sheet"]


def campaign_report(campaign: Campaign, progress: Progress | None = None) -> Any:
    """The report's JSON, parsed. Computing it can take a minute, so a page asks `pending_job` first."""
    return json.loads(as_json(store.full_report(ReportScope.of(campaign), progress), campaign.name))


def corpus_report(corpus: Corpus, split: str = "", progress: Progress | None = None) -> Any:
    """The same for the automatic scores of each system's newest run."""
    return json.loads(as_json(store.full_report(ReportScope(corpus, split=split), progress), corpus.name))


def pending_job(campaign: Campaign, next_url: str) -> Job | None:
    """A job that computes the report and then leads to `next_url`. None if a page can have it at once."""
    scope = ReportScope.of(campaign)
    return store.start_report_job(scope, next_url) if store.current_report(scope) is None else None


def pending_checks(campaign: Campaign, next_url: str) -> Job | None:
    """The same for the rater checks."""
    return store.start_monitor_job(campaign, next_url) if store.current_monitor(campaign) is None else None


def summary_sheet(campaign: Campaign, progress: Progress | None = None, fresh: bool = True) -> Sheet:
    """A page that has waited for `pending_job` takes the stored report, though raters may have gone on."""
    scope = ReportScope.of(campaign)
    stored = None if fresh else store.last_report(scope)
    return sheet_of_systems(stored or store.full_report(scope, progress))
