"""Where the server's child processes begin. Each is a new interpreter, in which Django is not yet set up."""

import multiprocessing
import os
import signal
import sys
import threading
from importlib import import_module

import django
from django.conf import settings
from django.core.handlers.wsgi import WSGIHandler
from django.core.wsgi import get_wsgi_application


def web_application() -> WSGIHandler:
    _end_with_parent()
    application = get_wsgi_application()
    import_module(settings.ROOT_URLCONF)  # now, so that the first rater does not wait for it
    return application


def background_worker(only: str = "") -> None:
    """The worker that is always there, or else one that ends when no job of that name waits."""
    _end_with_parent()
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C reaches the parent too, which ends this
    if sys.platform != "win32":
        os.nice(5)  # raters come first
    django.setup()
    from sinmt_site import worker

    threading.Thread(target=worker.exit_if_cancel_is_ignored, daemon=True).start()
    if only:
        worker.try_to_work(only)
    else:
        worker.work_forever()


def _end_with_parent() -> None:
    """A killed server must leave nothing behind that holds its port or runs old code."""

    def wait() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=wait, daemon=True).start()
