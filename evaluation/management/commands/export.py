from argparse import ArgumentParser
from typing import Any

from evaluation.files.exports import LAYOUTS, campaign_sheet, rater_sheet
from evaluation.models import Campaign
from translation.common.errors import UserError
from translation.common.import_result import listed
from translation.management.files import ExportCommand


class Command(ExportCommand):
    help = "Export a campaign's judgments, its summary, or one rater's open items."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("campaign", metavar="CAMPAIGN")
        what = parser.add_mutually_exclusive_group()
        what.add_argument("--layout", choices=LAYOUTS, help="default: sheet")
        what.add_argument("--rater", metavar="NAME", help="this rater's open items, with the systems hidden")
        parser.add_argument("--unrated", action="store_true", help="add open assignments, with empty scores")
        parser.add_argument(
            "--whole", action="store_true", help="--unrated, and outputs that no rater was given"
        )
        parser.add_argument("--pseudonyms", action="store_true", help="hide the raters' names")
        parser.add_argument(
            "--criterion", default="", help="for the appraise and wmt layouts (default: the first)"
        )
        self.add_output_argument(parser)

    def handle(self, *args: Any, **options: Any) -> None:
        campaign = Campaign.named(options["campaign"])
        if options["rater"]:
            raters = {rater.name: rater for rater in campaign.raters.all()}
            if options["rater"] not in raters:
                raise UserError(
                    f'The campaign has no rater "{options["rater"]}". It has {listed(list(raters), 10)}.'
                )
            sheet = rater_sheet(raters[options["rater"]])
        else:
            with self.progress("Computing the report") as progress:
                choices = {name: options[name] for name in ("unrated", "whole", "pseudonyms", "criterion")}
                sheet = campaign_sheet(campaign, options["layout"] or "sheet", progress=progress, **choices)
        self.write(sheet, options["output"])
