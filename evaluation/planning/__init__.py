"""Who rates what, and in which order. Plain Python: the same seed gives the same plan."""

from evaluation.planning.allocation import Assigned, Screen
from evaluation.planning.assignments import (
    assign_new_screens,
    check_plan,
    plan_assignments,
    replan_assignments,
)
from evaluation.planning.columns import ColumnOrder
from evaluation.planning.degrading import degrade
from evaluation.planning.order import fill_gaps, keep_apart

__all__ = [
    "Assigned",
    "ColumnOrder",
    "Screen",
    "assign_new_screens",
    "check_plan",
    "degrade",
    "fill_gaps",
    "keep_apart",
    "plan_assignments",
    "replan_assignments",
]
