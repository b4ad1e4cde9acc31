from evaluation.models.campaigns import Campaign, Criterion, Entry, Rater
from evaluation.models.items import Assignment, Item
from evaluation.models.judgments import Judgment, Revision, Score
from evaluation.models.statistics import RunStatistics, StoredReport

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
]
