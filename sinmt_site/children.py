"""Where the server's child processes begin. Each is a new interpreter, in which Django is not yet set up."""

import multiprocessing
import os
import signal
import sys
import threading
from importlib import import_module

import django
from django.conf import settings
from django.core.wsgi import get_wsgi_application

from sinmt_site.gateway import Gateway

DEFAULT_THREADS = 4
THREADS_VARIABLE = "_SINMT_THREADS"  # granian passes its application no arguments
OPEN_FILES = 8192


def web_application() -> Gateway:
    _end_with_parent()
    _allow_many_connections()
    application = get_wsgi_application()
    import_module(settings.ROOT_URLCONF)  # now, so that the first rater does not wait for it
    at_a_time = int(os.environ.get(THREADS_VARIABLE, DEFAULT_THREADS))
    return Gateway(application, at_a_time, settings.DATA_UPLOAD_MAX_MEMORY_SIZE)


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


def _allow_many_connections() -> None:
    """A process may by default open 1,024 files on Linux, and 256 on macOS. Each connection is one."""
    if sys.platform != "win32":
        import resource

        soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
        if 0 <= soft < OPEN_FILES:
            wanted = OPEN_FILES if hard == resource.RLIM_INFINITY else min(hard, OPEN_FILES)
            resource.setrlimit(resource.RLIMIT_NOFILE, (wanted, hard))


def _end_with_parent() -> None:
    """A killed server must leave nothing behind that holds its port or runs old code."""

    def wait() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=wait, daemon=True).start()
