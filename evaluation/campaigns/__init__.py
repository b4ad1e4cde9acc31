"""Making and running campaigns."""

from evaluation.campaigns.changes import add_raters, add_system, bring_back, drop_raters, replace_rater
from evaluation.campaigns.creation import create_campaign
from evaluation.campaigns.criteria import default_criteria, parse_scale
from evaluation.campaigns.design import Design
from evaluation.campaigns.follow_up import create_follow_up
from evaluation.campaigns.raters import claim_place, set_excluded
from evaluation.campaigns.settings import set_count_late, set_state

__all__ = [
    "Design",
    "add_raters",
    "add_system",
    "bring_back",
    "claim_place",
    "create_campaign",
    "create_follow_up",
    "default_criteria",
    "drop_raters",
    "parse_scale",
    "replace_rater",
    "set_count_late",
    "set_excluded",
    "set_state",
]
