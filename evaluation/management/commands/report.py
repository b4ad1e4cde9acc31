from argparse import ArgumentParser
from typing import Any

from evaluation.models import Campaign
from evaluation.models.frozen import freeze
from evaluation.reports.render.formats import FORMATS
from evaluation.reports.scope import ReportScope
from evaluation.reports.store import full_report
from evaluation.stats.results import Test
from translation.common.errors import UserError
from translation.corpus.models import Corpus, Split
from translation.management.base import SinmtCommand


class Command(SinmtCommand):
    help = "Print the report of a campaign or a corpus, computing whatever is not stored yet."

    def add_arguments(self, parser: ArgumentParser) -> None:
        scope = parser.add_mutually_exclusive_group(required=True)
        scope.add_argument("--campaign", metavar="NAME")
        scope.add_argument("--corpus", metavar="NAME", help="Automatic scores of each system's newest run.")
        parser.add_argument("--split", choices=Split.values, default="", help="Only this split's sentences.")
        parser.add_argument(
            "--test",
            choices=[test.value for test in Test],
            default="",
            help="The test that decides wins and clusters. Default: wmt21 for scales, and otherwise paired.",
        )
        parser.add_argument("--pseudonyms", action="store_true", help="Call raters as the exports then do.")
        parser.add_argument(
            "--update-references",
            action="store_true",
            help="From now on, score the campaign against its corpus as it is today.",
        )
        format = parser.add_mutually_exclusive_group()
        format.add_argument("--format", choices=FORMATS, default="text")
        format.add_argument(
            "--json", dest="format", action="store_const", const="json", help="Short for --format json."
        )

    def handle(self, *args: Any, **options: Any) -> None:
        if options["campaign"] is not None:
            scope = _campaign_scope(Campaign.named(options["campaign"]), options)
        elif options["update_references"]:
            raise UserError("--update-references goes with --campaign. A corpus is always scored as it is.")
        else:
            scope = ReportScope(Corpus.named(options["corpus"]), split=options["split"])
        with self.progress("Scoring") as progress:
            report = full_report(scope, progress)
        *_, write = FORMATS[options["format"]]
        self.stdout.write(write(report, scope.title), ending="")


def _campaign_scope(campaign: Campaign, options: dict[str, Any]) -> ReportScope:
    if not campaign.corpus and (options["split"] or options["update_references"]):
        raise UserError(f'"{campaign}" has ids alone and no corpus, so it has no splits and no references.')
    if options["update_references"]:
        freeze(campaign)
    scope = ReportScope.of(campaign, options["split"], options["test"], options["pseudonyms"])
    if scope.split and scope.split not in scope.splits:
        moved = " If sentences were moved since, add --update-references." if scope.changed_lines else ""
        raise UserError(
            f'"{campaign}" has no sentence in the {scope.split} split. Its splits are: '
            f"{', '.join(scope.splits)}.{moved}"
        )
    return scope
