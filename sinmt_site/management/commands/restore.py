from pathlib import Path
from typing import Any

from django.core.management.base import CommandParser

from sinmt_site.backup import restore_backup
from translation import service
from translation.management.base import SinmtCommand


class Command(SinmtCommand):
    help = "Make this site the one in a backup, whichever database either uses."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path, metavar="FILE")
        parser.add_argument(
            "--overwrite", action="store_true", help="Replace the data that is here, after backing it up."
        )

    def handle(self, *args: Any, file: Path, overwrite: bool, **options: Any) -> None:
        if kept := restore_backup(file, overwrite=overwrite):
            self.say(f"What was here is kept in {kept}. Keep that private: it holds the secret key.")
        service.build_caches(self.say)
        self.say(f"Restored {file}.")
