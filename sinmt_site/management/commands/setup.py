from typing import Any

from django.conf import settings
from django.core.management.base import CommandParser

from sinmt_site.setup import first_links, set_up
from translation.management.base import SinmtCommand


class Command(SinmtCommand):
    help = "Migrate, load the shipped lexicon and corpus, and build caches. Safe to repeat."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument(
            "--no-links", action="store_true", help="Leave the first links for serve to print."
        )

    def handle(self, *args: Any, no_links: bool, **options: Any) -> None:
        set_up(self.say)
        if not no_links:
            self.stdout.write(first_links(settings.SITE_URL), ending="")
