from evaluation.models.campaigns import Campaign, Criterion, Entry
from evaluation.models.items import Assignment, Item
from evaluation.models.judgments import Judgment, Revision, Score
from evaluation.models.raters import Rater
from evaluation.models.statistics import RunStatistics, StoredReport
from evaluation.models.submissions import Submission

__all__ = [
    "Assignment",
    "Campaign",
    "Criterion",
    "Entry",
    "Item",
    "Judgment",
    "Rater",
    "Revision",
    "RunStatistics",
    "Score",
    "StoredReport",
    "Submission",
]
