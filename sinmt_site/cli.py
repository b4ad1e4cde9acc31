"""The one program behind `manage.py` and `sinmt`."""

import io
import os
import sys

from translation.common.errors import UserError

SETTINGS = "sinmt_site.settings"


def main() -> None:
    os.environ["DJANGO_SETTINGS_MODULE"] = SETTINGS
    # Windows would write Sinhala to a file or a pipe in a code page that lacks it.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    from django.core.management import execute_from_command_line

    try:
        execute_from_command_line(sys.argv)
        sys.stdout.flush()
    except UserError as error:  # from the settings, before any command has begun
        sys.exit(str(error))
    except KeyboardInterrupt:
        sys.exit(130)
    except BrokenPipeError:
        # As in `sinmt export ... | head`. Python would flush again on its way out, and complain.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(1)
