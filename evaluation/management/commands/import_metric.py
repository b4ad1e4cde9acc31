from argparse import ArgumentParser
from typing import Any

from evaluation.files.imports import import_metric
from translation.common.progress import Progress
from translation.common.tabular import Source
from translation.corpus.models import Corpus
from translation.files.imports import ImportResult
from translation.management.files import ImportCommand


class Command(ImportCommand):
    help = "Import sentence scores that were computed elsewhere, such as COMET's."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("corpus", metavar="CORPUS")
        self.add_file_arguments(parser)
        parser.add_argument("--name", required=True, help="the metric, as reports will call it")
        parser.add_argument("--lower-is-better", action="store_true", help="the scores count errors")
        parser.add_argument("--system", default="", metavar="NAME", help="if the file has no system column")

    def run_import(self, source: Source, progress: Progress, options: dict[str, Any]) -> ImportResult:
        choices = {name: options[name] for name in ("name", "lower_is_better", "system", "dry_run")}
        return import_metric(Corpus.named(options["corpus"]), source, progress=progress, **choices)
