"""A campaign as a table, in each layout that `docs/formats.md` describes."""

from evaluation.files.exports.layouts import LAYOUTS, campaign_sheet, rater_sheet

__all__ = ["LAYOUTS", "campaign_sheet", "rater_sheet"]
