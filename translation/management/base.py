"""What every command shares: a user's mistake is a message, and progress goes to standard error."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from django.core.management.base import BaseCommand, CommandError

from translation.errors import UserError


class SinmtCommand(BaseCommand):
    requires_system_checks = []

    def execute(self, *args: Any, **options: Any) -> str | None:
        try:
            return super().execute(*args, **options)
        except UserError as error:
            raise CommandError(str(error)) from error

    def say(self, message: str) -> None:
        self.stderr.write(message, style_func=str)

    @contextmanager
    def progress(self, title: str) -> Iterator[Callable[[int, int], None]]:
        from tqdm import tqdm

        with tqdm(desc=title, disable=None, leave=False) as bar:

            def show(done: int, total: int) -> None:
                bar.total = total
                bar.update(done - bar.n)

            yield show
