from argparse import ArgumentParser
from typing import Any

from evaluation.files.imports import import_spans
from evaluation.models import Campaign
from translation.common.progress import Progress
from translation.common.tabular import Source
from translation.files.imports import ImportResult
from translation.management.files import ImportCommand


class Command(ImportCommand):
    help = "Import error spans that a campaign's items open with, for its raters to correct."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("campaign", metavar="CAMPAIGN")
        self.add_file_arguments(parser)
        parser.add_argument(
            "--language-pair", default="", metavar="PAIR", help="one of a file that has several"
        )

    def run_import(self, source: Source, progress: Progress, options: dict[str, Any]) -> ImportResult:
        choices = {name: options[name] for name in ("language_pair", "dry_run")}
        return import_spans(Campaign.named(options["campaign"]), source, **choices)
