import os
from typing import Any

from django.conf import settings
from django.core.management.base import CommandParser

from sinmt_site.backup import remove_abandoned_drafts
from sinmt_site.children import DEFAULT_THREADS
from sinmt_site.serving import free_address, public_urls, serve
from sinmt_site.setup import first_links, prepare_to_serve
from translation.common.errors import UserError
from translation.management.base import SinmtCommand


class Command(SinmtCommand):
    help = "Run the production server and the background worker."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--host", default="127.0.0.1", help="0.0.0.0 lets other machines in.")
        parser.add_argument("--port", type=int, default=8000)
        parser.add_argument("--workers", type=int, default=min(os.cpu_count() or 1, 4), help="Web processes.")
        parser.add_argument(
            "--threads", type=int, default=DEFAULT_THREADS, help="Reads, and writes, at a time in each."
        )

    def handle(self, *args: Any, host: str, port: int, workers: int, threads: int, **options: Any) -> None:
        if min(workers, threads) < 1:
            raise UserError("--workers and --threads must be at least 1.")
        address = free_address(host, port)
        prepare_to_serve(self.say)
        for folder in (settings.DATA_DIR, settings.DATA_DIR / "backups"):
            remove_abandoned_drafts(folder)
        url, *others = public_urls(address, port)
        links = first_links(url)

        def announce() -> None:
            self.say(f"Serving {url}/ with the data in {settings.DATA_DIR}. Ctrl+C stops.")
            if others:
                self.say(f"On its other networks this machine is {', '.join(others)}.")
            self.stdout.write(links, ending="")
            self.stdout.flush()

        serve(address, port, workers, threads, announce)
