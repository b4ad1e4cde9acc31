"""Reports on a campaign or a corpus. `docs/methods.md` describes the figures and the JSON."""

from evaluation.models import Campaign
from evaluation.reports import store
from evaluation.reports.scope import ReportScope
from evaluation.reports.sheet import sheet_of_systems
from evaluation.reports.wording import Report
from translation.common.progress import Progress
from translation.common.tabular import Sheet
from translation.corpus.models import Corpus
from translation.models import Job

__all__ = ["Report", "campaign_report", "corpus_report", "pending_job", "summary_sheet"]


def campaign_report(campaign: Campaign, progress: Progress | None = None) -> Report:
    """Computes whatever is not stored yet, which can take a minute: a page asks `pending_job` first."""
    return store.full_report(ReportScope.of(campaign), progress)


def corpus_report(corpus: Corpus, split: str = "", progress: Progress | None = None) -> Report:
    """The automatic half, for each system's newest run."""
    return store.full_report(ReportScope(corpus, split=split), progress)


def pending_job(campaign: Campaign, next_url: str) -> Job | None:
    """A job that computes the automatic scores and then leads to `next_url`. None if they are stored."""
    subject = ReportScope.of(campaign)
    return store.start_report_job(subject, next_url) if store.stored_automatic(subject) is None else None


def summary_sheet(campaign: Campaign, progress: Progress | None = None) -> Sheet:
    return sheet_of_systems(campaign_report(campaign, progress))
