from argparse import ArgumentParser
from dataclasses import replace
from typing import Any

from translation.common.progress import Progress
from translation.common.tabular import Role, Source
from translation.corpus.models import Corpus, Split
from translation.files.imports import ImportResult, import_corpus
from translation.management.files import ImportCommand

_SETTINGS = ("source_language", "target_language", "tokenizer", "lowercase", "description")


class Command(ImportCommand):
    help = "Import sentences and references into a corpus, which is made if it is new."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("name", metavar="NAME", help="the corpus")
        self.add_file_arguments(parser)
        parser.add_argument(
            "--references",
            nargs="+",
            action="extend",
            metavar="FILE",
            help="plain text files with a reference on each line, for a plain text FILE",
        )
        parser.add_argument("--split", choices=Split.values, help="for rows that name none (default: test)")
        parser.add_argument(
            "--source-language", metavar="TAG", help="default: si-Latn, or si for Sinhala script"
        )
        parser.add_argument("--target-language", metavar="TAG", help="default: en")
        parser.add_argument(
            "--tokenizer", choices=Corpus.Tokenizer.values, help="for BLEU (default: by the target language)"
        )
        parser.add_argument("--lowercase", action="store_true", default=None, help="ignore case in scores")
        parser.add_argument("--description", help="who made the corpus, and how")

    def run_import(self, source: Source, progress: Progress, options: dict[str, Any]) -> ImportResult:
        if options["references"]:
            files = [Source.from_path(path, options["encoding"]) for path in options["references"]]
            roles = enumerate([Role("source"), *[Role("reference")] * len(files)])
            parts = (replace(source, columns=()), *files)
            source = replace(source, data=b"", parts=parts, columns=(*roles, *source.columns))
        return import_corpus(
            options["name"],
            source,
            split=options["split"] or "",
            settings={name: options[name] for name in _SETTINGS if options[name] is not None},
            dry_run=options["dry_run"],
            progress=progress,
        )
