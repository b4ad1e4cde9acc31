from pathlib import Path
from typing import Any

from django.core.management.base import CommandParser

from sinmt_site.backup import write_backup
from translation.management.base import SinmtCommand


class Command(SinmtCommand):
    help = "Write the whole site, with its secret key, to one private file. Raters can work meanwhile."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path, metavar="FILE")

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        tables = write_backup(file)["tables"]
        self.say(f"Wrote {sum(table['rows'] for table in tables.values()):,} rows to {file}.")
        self.say(
            "Keep it private: it holds the site's secret key, the password hashes and the raters' links."
        )
