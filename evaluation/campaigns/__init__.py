"""Making and running campaigns."""

from evaluation.campaigns.creation import create_campaign
from evaluation.campaigns.criteria import default_criteria, parse_scale
from evaluation.campaigns.design import Design
from evaluation.campaigns.follow_up import create_follow_up
from evaluation.campaigns.raters import add_raters, claim_place, drop_raters

__all__ = [
    "Design",
    "add_raters",
    "claim_place",
    "create_campaign",
    "create_follow_up",
    "default_criteria",
    "drop_raters",
    "parse_scale",
]
