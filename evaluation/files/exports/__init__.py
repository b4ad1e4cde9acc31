"""A campaign as a table. Each layout is a module here, with a line in `LAYOUTS`."""

from collections.abc import Callable
from typing import Any, NamedTuple

from evaluation.files.exports.appraise import appraise_layout
from evaluation.files.exports.base import Export
from evaluation.files.exports.long import long_layout
from evaluation.files.exports.rater_sheet import rater_sheet
from evaluation.files.exports.sheet import sheet_layout
from evaluation.models import Campaign
from evaluation.reports import summary_sheet
from translation.common.tabular import Sheet

__all__ = ["LAYOUTS", "campaign_sheet", "rater_sheet"]


class Layout(NamedTuple):
    description: str
    write: Callable[[Export], Sheet]


LAYOUTS = {
    "sheet": Layout("A row per system, sentence and rater, with the texts and notes.", sheet_layout),
    "long": Layout("A row per score, for R or pandas.", long_layout),
    "summary": Layout(
        "A row per system, with the report's figures.",
        lambda export: summary_sheet(export.campaign, export.progress),
    ),
    "appraise": Layout("Appraise's score format, for WMT's tools.", appraise_layout),
}


def campaign_sheet(campaign: Campaign, layout: str = "sheet", **options: Any) -> Sheet:
    """`options` are the fields of `Export`."""
    return LAYOUTS[layout].write(Export(campaign, **options))
