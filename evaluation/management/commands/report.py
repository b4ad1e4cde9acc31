from argparse import ArgumentParser
from typing import Any

from evaluation.models import Campaign
from evaluation.reports.render.formats import FORMATS
from evaluation.reports.scope import ReportScope
from evaluation.reports.store import full_report
from translation.common.errors import UserError
from translation.corpus.models import Corpus, Split
from translation.management.base import SinmtCommand


class Command(SinmtCommand):
    help = "Print the report of a campaign or a corpus, computing whatever is not stored yet."

    def add_arguments(self, parser: ArgumentParser) -> None:
        scope = parser.add_mutually_exclusive_group(required=True)
        scope.add_argument("--campaign", metavar="NAME")
        scope.add_argument("--corpus", metavar="NAME", help="Automatic scores of each system's newest run.")
        parser.add_argument(
            "--split", choices=Split.values, default="", help="Only this split of the corpus."
        )
        format = parser.add_mutually_exclusive_group()
        format.add_argument("--format", choices=FORMATS, default="text")
        format.add_argument(
            "--json", dest="format", action="store_const", const="json", help="Short for --format json."
        )

    def handle(self, *args: Any, **options: Any) -> None:
        if options["campaign"] is None:
            scope = ReportScope(Corpus.named(options["corpus"]), split=options["split"])
        elif options["split"]:
            raise UserError(
                "--split goes with --corpus. A campaign is scored on the splits that it has items in."
            )
        else:
            scope = ReportScope.of(Campaign.named(options["campaign"]))
        with self.progress("Scoring") as progress:
            report = full_report(scope, progress)
        *_, write = FORMATS[options["format"]]
        self.stdout.write(write(report, scope.title), ending="")
