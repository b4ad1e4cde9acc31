"""The production server: granian's web processes, and one background worker."""

import errno
import multiprocessing
import os
import socket
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from ipaddress import IPv4Address, ip_address

import ifaddr
from granian import Granian
from granian.constants import HTTPModes, Interfaces
from granian.log import LogLevels

from sinmt_site import children, environment
from sinmt_site.supervisor import Supervisor
from translation.common.errors import UserError

CONNECTIONS_PER_PROCESS = 2048  # idle ones count, and a browser keeps several open


def free_address(host: str, port: int) -> str:
    """The host as a number. granian would share a taken port with another server without a word."""
    if not 0 < port < 65536:
        raise UserError(f"--port must be from 1 to 65535. It is {port}.")
    try:
        family, *_, address = min(socket.getaddrinfo(host, port, type=socket.SOCK_STREAM))
        with socket.socket(family) as probe:
            if sys.platform != "win32":
                probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
            _bind_patiently(probe, address[0], port)
    except (OSError, UnicodeError) as error:
        if getattr(error, "errno", None) == errno.EADDRINUSE:
            raise UserError(
                f"Port {port} is in use. Stop what uses it, or choose another with --port."
            ) from error
        raise UserError(
            f"Cannot listen on {host}, port {port}: {getattr(error, 'strerror', error)}."
        ) from error
    return str(address[0])


def _bind_patiently(probe: socket.socket, host: object, port: int) -> None:
    # The children of a server that was just killed take a moment to notice.
    for _ in range(20):
        with suppress(OSError):
            return probe.bind((host, port))
        time.sleep(0.05)
    probe.bind((host, port))


def public_urls(address: str, port: int) -> list[str]:
    """Where other people's browsers may find this server, the likeliest first."""
    if stated := environment.site_url():
        return [stated]
    hosts = _own_addresses() if ip_address(address).is_unspecified else [address]
    return [f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}" for host in hosts]


def _own_addresses() -> list[str]:
    found = [IPv4Address(ip.ip) for adapter in ifaddr.get_adapters() for ip in adapter.ips if ip.is_IPv4]
    return [str(ip) for ip in found if not (ip.is_loopback or ip.is_link_local)] or ["127.0.0.1"]


def serve(address: str, port: int, workers: int, threads: int, when_ready: Callable[[], None]) -> None:
    # Windows and macOS have no other way, and forking would hand the children this process's connections.
    multiprocessing.set_start_method("spawn", force=True)
    os.environ[children.THREADS_VARIABLE] = str(threads)
    server = Granian(
        "sinmt_site.children:web_application",
        factory=True,
        interface=Interfaces.WSGI,
        http=HTTPModes.http1,
        websockets=False,
        address=address,
        port=port,
        workers=workers,
        blocking_threads=CONNECTIONS_PER_PROCESS,  # started as needed; the gateway limits those at work
        blocking_threads_idle_timeout=30,
        backlog=CONNECTIONS_PER_PROCESS,
        backpressure=CONNECTIONS_PER_PROCESS,
        respawn_failed_workers=True,
        respawn_interval=1,
        workers_kill_timeout=5,
        log_level=LogLevels.error,
    )
    supervisor = Supervisor(server.signal_handler_reload)
    supervisor.start()
    threading.Thread(target=_await_answer, args=(address, port, when_ready), daemon=True).start()
    try:
        server.serve()
    finally:
        supervisor.stop()


def _await_answer(address: str, port: int, then: Callable[[], None]) -> None:
    host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(address, address)
    while True:
        with suppress(OSError), socket.create_connection((host, port), timeout=1):
            return then()
        time.sleep(0.05)
