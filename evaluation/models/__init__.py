from evaluation.models.campaigns import Campaign, Criterion, Entry
from evaluation.models.changes import ProposedChange
from evaluation.models.frozen import FrozenTexts
from evaluation.models.items import Assignment, Item
from evaluation.models.judgments import Judgment, Revision, Score
from evaluation.models.outside_metrics import OutsideMetric, OutsideScores
from evaluation.models.raters import Rater
from evaluation.models.statistics import RunStatistics, StoredReport

__all__ = [
    "Assignment",
    "Campaign",
    "Criterion",
    "Entry",
    "FrozenTexts",
    "Item",
    "Judgment",
    "OutsideMetric",
    "OutsideScores",
    "ProposedChange",
    "Rater",
    "Revision",
    "RunStatistics",
    "Score",
    "StoredReport",
]
