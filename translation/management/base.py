"""What every command shares: a user's mistake is a message, and progress goes to standard error."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django.core.management.base import BaseCommand, CommandError
from django.db import DatabaseError

from translation.common.errors import UserError
from translation.common.progress import Progress


class SinmtCommand(BaseCommand):
    requires_system_checks = []

    def execute(self, *args: Any, **options: Any) -> str | None:
        try:
            return super().execute(*args, **options)
        except UserError as error:
            raise CommandError(str(error)) from error
        except DatabaseError as error:
            if options.get("traceback"):
                raise
            raise CommandError(_explain(error)) from error
        except BrokenPipeError:
            raise
        except OSError as error:
            cause = f"{error.filename}: {error.strerror}." if error.filename else str(error)
            raise CommandError(cause) from error

    def say(self, message: str) -> None:
        self.stderr.write(message, style_func=str)

    @contextmanager
    def progress(self, title: str) -> Iterator[Progress]:
        from tqdm import tqdm

        with tqdm(desc=title, disable=None, leave=False) as bar:

            def show(done: int, total: int) -> None:
                bar.total = total
                bar.update(done - bar.n)

            yield show


def _explain(error: Exception) -> str:
    if re.search("no such (table|column)|has no column|(relation|column) .* does not exist", str(error)):
        return 'The database is not set up for this version of sinmt. Run the "setup" command first.'
    return f"The database cannot be used: {error}"
