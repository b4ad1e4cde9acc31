"""Who rates what, and in which order. Plain Python: the same seed gives the same plan."""

from evaluation.planning.allocation import Screen
from evaluation.planning.assignments import check_plan, plan_assignments, replan_assignments
from evaluation.planning.degrading import degrade
from evaluation.planning.order import keep_apart

__all__ = ["Screen", "check_plan", "degrade", "keep_apart", "plan_assignments", "replan_assignments"]
