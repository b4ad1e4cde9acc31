"""Between granian and Django: a request waits for its turn only when all of it has arrived.

granian gives each request a thread, in which its body is read with no time limit. Threads are therefore
plentiful here, and a phone that loses its network holds nothing else. What is limited is how many requests
are inside Django: so many reads, so many writes, so many uploads, and a health check. No kind waits behind
another, so writers who wait for the database never keep a reader out.
"""

import io
import os
import socket
import stat
import sys
from collections.abc import Callable
from contextlib import closing, suppress
from functools import cache
from queue import Empty, LifoQueue
from typing import Any

from django.db import connections
from django.db.backends.base.base import BaseDatabaseWrapper

MAX_QUEUE_WAIT = 30.0  # seconds; by then the browser has given up, or sent it again
# A peer that is silent for 30 s is asked four times, 10 s apart, whether it is there. macOS has its own name.
_KEEPALIVE = {"TCP_KEEPIDLE": 30, "TCP_KEEPALIVE": 30, "TCP_KEEPINTVL": 10, "TCP_KEEPCNT": 4}
_TEXT = [("Content-Type", "text/plain; charset=utf-8"), ("Connection", "close")]

Environ = dict[str, Any]
StartResponse = Callable[[str, list[tuple[str, str]]], object]


class Gateway:
    def __init__(self, application: Callable[..., Any], at_a_time: int, max_form_size: int) -> None:
        self._application = application
        self._max_form_size = max_form_size
        self._reads, self._writes, self._uploads = (_connections(at_a_time) for _ in range(3))
        self._health = _connections(1)

    def __call__(self, environ: Environ, start_response: StartResponse) -> list[bytes]:
        _end_dead_connections()
        size = int(environ.get("CONTENT_LENGTH") or 0)
        if size > self._max_form_size:
            # Django decides who may send this much, before any of it is read.
            environ["wsgi.input"] = io.BufferedReader(_Upload(environ["wsgi.input"], size), 64 * 1024)
            return self._respond(self._uploads, environ, start_response)
        if size:
            try:
                environ["wsgi.input"] = io.BytesIO(_read_whole(environ["wsgi.input"], size))
            except OSError:
                start_response("408 Request Timeout", _TEXT)
                return [b"The request did not arrive whole, so nothing was stored. Send it again.\n"]
        if environ["PATH_INFO"] == "/healthz":
            return self._respond(self._health, environ, start_response)
        reading = environ["REQUEST_METHOD"] in ("GET", "HEAD")
        return self._respond(self._reads if reading else self._writes, environ, start_response)

    def _respond(
        self, free: "LifoQueue[BaseDatabaseWrapper]", environ: Environ, start_response: StartResponse
    ) -> list[bytes]:
        try:
            connection = free.get(timeout=MAX_QUEUE_WAIT)
        except Empty:
            start_response("503 Service Unavailable", [*_TEXT, ("Retry-After", "5")])
            return [b"The server is busy, so nothing was stored. Try again.\n"]
        try:
            connections["default"] = connection
            # The whole response at once, so that a slow reader keeps nobody out either.
            with closing(self._application(environ, start_response)) as response:
                return [b"".join(response)]
        finally:
            free.put(connection)


def _connections(count: int) -> "LifoQueue[BaseDatabaseWrapper]":
    """A turn is a database connection, opened when first used. The last one used has the warmest cache."""
    free: LifoQueue[BaseDatabaseWrapper] = LifoQueue()
    for _ in range(count):
        connection = connections.create_connection("default")
        connection.inc_thread_sharing()
        free.put(connection)
    return free


def _read_whole(stream: Any, size: int) -> bytes:
    """granian hands over the part that came. Half a form, with half a note, must not pass for a form."""
    content: bytes = stream.read(size)
    if len(content) < size:
        raise ConnectionResetError("The request was cut off.")
    return content


class _Upload(io.RawIOBase):
    def __init__(self, stream: Any, size: int) -> None:
        self._stream, self._left = stream, size

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        if size := min(len(buffer), self._left):
            buffer[:size] = _read_whole(self._stream, size)
            self._left -= size
        return size


@cache
def _end_dead_connections() -> None:
    """Turn on TCP keep-alive, or a phone that vanished halfway through a request would stay for ever.

    granian has no option for it, and makes its socket after it loads the application. So the first request
    finds the sockets among the open files. Later connections inherit the setting.
    """
    if sys.platform == "win32":
        return
    for number in range(3, 256):
        with suppress(OSError):
            if stat.S_ISSOCK(os.fstat(number).st_mode):
                with socket.fromfd(number, socket.AF_INET, socket.SOCK_STREAM) as found:
                    _keep_alive(found)


def _keep_alive(connection: socket.socket) -> None:
    for name, value in _KEEPALIVE.items():
        if hasattr(socket, name):
            connection.setsockopt(socket.IPPROTO_TCP, getattr(socket, name), value)
    connection.setsockopt(socket.SOL_SOCKET, socket.SO_KEEPALIVE, 1)
