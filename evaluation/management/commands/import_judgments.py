from argparse import ArgumentParser
from typing import Any

from evaluation.files.imports import import_judgments
from translation.common.progress import Progress
from translation.common.tabular import Source
from translation.corpus.models import Corpus
from translation.files.imports import ImportResult
from translation.management.files import ImportCommand


class Command(ImportCommand):
    help = "Import scores made elsewhere into a campaign, which is made if it is new."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("campaign", metavar="CAMPAIGN")
        self.add_file_arguments(parser)
        parser.add_argument("--corpus", help="for a new campaign (default: the sentences in the file)")
        parser.add_argument("--scale", default="", help="for new criteria (default: 1-5; Appraise: 0-100)")
        parser.add_argument(
            "--lower-is-better", action="store_true", help="the scores are penalties or ranks"
        )
        parser.add_argument(
            "--language-pair",
            default="",
            metavar="PAIR",
            help="one of a file that has several, such as eng-jpn",
        )
        for column in ("system", "rater", "criterion"):
            parser.add_argument(
                f"--{column}", default="", metavar="NAME", help=f"if the file has no {column} column"
            )

    def run_import(self, source: Source, progress: Progress, options: dict[str, Any]) -> ImportResult:
        return import_judgments(
            options["campaign"],
            source,
            corpus=Corpus.named(options["corpus"]) if options["corpus"] else None,
            progress=progress,
            **{
                name: options[name]
                for name in (
                    "scale",
                    "system",
                    "rater",
                    "criterion",
                    "lower_is_better",
                    "language_pair",
                    "dry_run",
                )
            },
        )
