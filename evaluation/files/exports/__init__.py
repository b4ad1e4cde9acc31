"""A campaign as a table. Each layout is a module here, with a line in `LAYOUTS`."""

from collections.abc import Callable
from typing import Any, NamedTuple

from evaluation.campaigns import rater_table
from evaluation.files.exports.appraise import appraise_layout, wmt_layout
from evaluation.files.exports.base import Export
from evaluation.files.exports.long import long_layout
from evaluation.files.exports.mqm import mqm_layout
from evaluation.files.exports.ranking import ranking_layout
from evaluation.files.exports.rater_sheet import rater_sheet
from evaluation.files.exports.sheet import sheet_layout
from evaluation.models import Campaign
from evaluation.reports import summary_sheet
from translation.common.tabular import Sheet

__all__ = ["LAYOUTS", "campaign_sheet", "rater_sheet"]


class Layout(NamedTuple):
    title: str
    description: str
    write: Callable[[Export], Sheet]
    suits: Callable[[Campaign], bool] = lambda campaign: True
    text_format: str = "csv"


def _has_scores(campaign: Campaign) -> bool:
    return campaign.criteria.exists()


LAYOUTS = {
    "sheet": Layout("Sheet", "A row per system, sentence and rater, with the texts and notes.", sheet_layout),
    "long": Layout("Long", "A row per score, for R or pandas.", long_layout),
    "summary": Layout(
        "Summary",
        "A row per system, with the report's figures.",
        lambda export: summary_sheet(export.campaign, export.progress, export.fresh),
    ),
    "raters": Layout(
        "Raters",
        "A row per rater, with the roster's columns, for marks or payments.",
        lambda export: rater_table.rater_sheet(export.campaign, export.pseudonyms, export.fresh),
    ),
    "appraise": Layout("Appraise", "Appraise's score format.", appraise_layout, _has_scores),
    "wmt": Layout("WMT", "Appraise's format as WMT's scripts need it.", wmt_layout, _has_scores),
    "mqm": Layout(
        "MQM", "A row per error, for MQM's tools.", mqm_layout, lambda campaign: campaign.asks_spans, "tsv"
    ),
    "ranking": Layout(
        "Ranking",
        "A row per pair of outputs, as WMT released its rankings.",
        ranking_layout,
        lambda campaign: campaign.protocol == Campaign.Protocol.RANKING,
    ),
}


def campaign_sheet(campaign: Campaign, layout: str = "sheet", **options: Any) -> Sheet:
    """`options` are the fields of `Export`."""
    return LAYOUTS[layout].write(Export(campaign, **options))
