"""Reports on a campaign or a corpus. `docs/methods.md` describes the figures and the JSON."""

from evaluation.models import Campaign
from evaluation.reports import store
from evaluation.reports.subject import Subject
from evaluation.reports.wording import Report
from evaluation.stats.measures import LABELS
from translation.corpus.models import Corpus
from translation.jobs import Progress
from translation.models import Job
from translation.tabular import Cell, Sheet

__all__ = ["Report", "campaign_report", "corpus_report", "pending_job", "summary_sheet"]

_HUMAN_COLUMNS = (
    "Mean",
    "CI95_Low",
    "CI95_High",
    "Z",
    "Sentences",
    "Judgments",
    "Wins",
    "Cluster_First",
    "Cluster_Last",
)


def campaign_report(campaign: Campaign, progress: Progress | None = None) -> Report:
    """Computes whatever is not stored yet, which can take a minute: a page asks `pending_job` first."""
    return store.full_report(Subject.of(campaign), progress)


def corpus_report(corpus: Corpus, split: str = "", progress: Progress | None = None) -> Report:
    """The automatic half, for each system's newest run."""
    return store.full_report(Subject(corpus, split=split), progress)


def pending_job(campaign: Campaign, next_url: str) -> Job | None:
    """A job that computes the automatic scores and then leads to `next_url`. None if they are stored."""
    subject = Subject.of(campaign)
    return store.start_report_job(subject, next_url) if store.stored_automatic(subject) is None else None


def summary_sheet(campaign: Campaign) -> Sheet:
    """A row per system, with every metric and its standing on each criterion, unrounded."""
    report = campaign_report(campaign)
    header = ["System", *LABELS.values()]
    header += [
        f"{name[:1].upper()}{name[1:]}_{column}" for name in report["criteria"] for column in _HUMAN_COLUMNS
    ]
    rows = []
    for name, system in report["systems"].items():
        row: list[Cell] = [name, *system["metrics"].values()]
        for own in system["human"].values():
            row += [own["mean"], *(own["ci95"] or (None, None)), own["z"], own["sentences"], own["judgments"]]
            row += [own["wins"], *(own["cluster"] or (None, None))]
        rows.append(row)
    return Sheet(header, rows, title="Summary")
