"""Throw-away sites on this machine, driven through the public commands, for benchmarks and tests."""

import os
import secrets
import socket
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass, field
from http.client import HTTPConnection, HTTPException
from pathlib import Path
from urllib.parse import urlsplit

import psycopg

MANAGE = (sys.executable, str(Path(__file__).resolve().parent.parent / "manage.py"))


@dataclass(frozen=True)
class Server:
    port: int
    process: "subprocess.Popen[bytes]"
    log: Path

    @property
    def url(self) -> str:
        return f"http://127.0.0.1:{self.port}"

    def answers(self) -> bool:
        connection = HTTPConnection("127.0.0.1", self.port, timeout=5)
        with suppress(OSError, HTTPException), closing(connection):
            connection.request("GET", "/healthz")
            return connection.getresponse().status == 200
        return False


@dataclass(frozen=True)
class Site:
    folder: Path
    database_url: str = ""
    variables: dict[str, str] = field(default_factory=dict)
    program: tuple[str, ...] = MANAGE

    @property
    def environment(self) -> dict[str, str]:
        own = {"SINMT_DATA_DIR": str(self.folder), "DATABASE_URL": self.database_url}
        return {**os.environ, **own, **self.variables}

    def attempt(self, *arguments: object, text: str = "") -> "subprocess.CompletedProcess[str]":
        command = [*self.program, *map(str, arguments)]
        return subprocess.run(
            command, env=self.environment, input=text, capture_output=True, encoding="utf-8"
        )

    def command(self, *arguments: object, text: str = "") -> str:
        """The standard output of a command that must succeed."""
        result = self.attempt(*arguments, text=text)
        if result.returncode:
            raise RuntimeError(f"{arguments[0]} failed:\n{result.stderr}")
        return result.stdout

    @contextmanager
    def serve(self, *options: object, port: int = 0) -> Iterator[Server]:
        port = port or free_port()
        self.folder.mkdir(parents=True, exist_ok=True)
        log = self.folder / f"serve-{port}.log"
        command = [*self.program, "serve", "--port", str(port), *map(str, options)]
        with log.open("ab") as file:
            process = subprocess.Popen(command, env=self.environment, stdout=file, stderr=file)
        try:
            yield _started(Server(port, process, log))
        finally:
            process.terminate()
            process.wait()


def _started(server: Server) -> Server:
    deadline = time.monotonic() + 600
    while not server.answers():
        if server.process.poll() is not None or time.monotonic() > deadline:
            raise RuntimeError(f"The server did not start:\n{server.log.read_text(encoding='utf-8')}")
        time.sleep(0.05)
    return server


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return int(probe.getsockname()[1])


@contextmanager
def scratch_database(url: str) -> Iterator[str]:
    """The address of a new, empty database on the PostgreSQL server of `url`, dropped afterwards."""
    name = f"sinmt_{secrets.token_hex(6)}"
    with psycopg.connect(url, autocommit=True) as connection:
        connection.execute(f"CREATE DATABASE {name}")
        try:
            yield urlsplit(url)._replace(path=f"/{name}").geturl()
        finally:
            connection.execute(f"DROP DATABASE {name} WITH (FORCE)")
