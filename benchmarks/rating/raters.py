"""Scripted raters. They share the server's cores, so their HTTP client does as little as it can."""

import asyncio
import gzip
import json
import re
import statistics
import time
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Protocol
from urllib.parse import urlencode, urlsplit

FORM = "application/x-www-form-urlencoded"
TIMEOUT = 30  # seconds
SPANS = [
    {"side": "target", "start": 0, "end": 1, "severity": severity, "category": ""}
    for severity in ("minor", "major")
]


class Refused(Exception):
    """The server answered with an error."""


FAILURES = (Refused, OSError, asyncio.IncompleteReadError)


@dataclass(frozen=True)
class Reply:
    location: str
    body: str


class Browser:
    """One kept-alive connection, with cookies."""

    def __init__(self, port: int) -> None:
        self.port = port
        self.cookies: dict[str, str] = {}
        self.streams: tuple[asyncio.StreamReader, asyncio.StreamWriter] | None = None

    async def request(self, path: str, body: str | None = None, content_type: str = FORM) -> Reply:
        content = (body or "").encode()
        head = (
            f"{'GET' if body is None else 'POST'} {path} HTTP/1.1\r\nHost: 127.0.0.1:{self.port}\r\n"
            f"Origin: http://127.0.0.1:{self.port}\r\nX-CSRFToken: {self.cookies.get('csrftoken', '')}\r\n"
            f"Cookie: {'; '.join(map('='.join, self.cookies.items()))}\r\n"
            "Accept-Encoding: gzip\r\n"
            f"Content-Type: {content_type}\r\nContent-Length: {len(content)}\r\n\r\n"
        )
        try:
            async with asyncio.timeout(TIMEOUT):
                return await self._exchange(head.encode() + content)
        except FAILURES:
            self.close()
            raise

    async def _exchange(self, message: bytes) -> Reply:
        if self.streams and self.streams[0].at_eof():
            self.close()
        reader, writer = self.streams = self.streams or await asyncio.open_connection("127.0.0.1", self.port)
        writer.write(message)
        status, *lines = (await reader.readuntil(b"\r\n\r\n")).decode().strip().split("\r\n")
        headers = {}
        for line in lines:
            name, _, value = line.partition(":")
            headers[name.lower()] = value.strip()
            if name.lower() == "set-cookie":
                cookie, _, content = value.strip().partition(";")[0].partition("=")
                self.cookies[cookie] = content
        sent = await reader.readexactly(int(headers["content-length"]))
        body = (gzip.decompress(sent) if "content-encoding" in headers else sent).decode()
        if int(status.split()[1]) >= 400:
            raise Refused(f"{status}: {body[:200]}")
        return Reply(headers.get("location", ""), body)

    async def follow(self, reply: Reply) -> Reply:
        return await self.follow(await self.request(reply.location)) if reply.location else reply

    def close(self) -> None:
        if self.streams:
            self.streams[1].close()
        self.streams = None


class Rater(Protocol):
    browser: Browser

    @property
    def finished(self) -> bool: ...

    async def start(self) -> None: ...

    async def rate(self) -> None:
        """Submit an answer and get the next item."""


def score_for(assignment: int) -> int:
    """A score that shows whether it was stored against the right assignment."""
    return assignment % 5 + 1


class ScriptRater:
    """Sends what the rating page's script sends, but waits for the reply, which a person does not."""

    def __init__(self, link: str, port: int) -> None:
        self.link = urlsplit(link).path
        self.browser = Browser(port)
        self.acknowledged: list[int] = []
        self.unsent = ""

    @property
    def finished(self) -> bool:
        return not self.items

    async def start(self) -> None:
        await self.browser.request(self.link)
        page = (await self.browser.follow(await self.browser.request(self.link, ""))).body
        self.score_fields = set(re.findall(r'name="(score-\d+)"', page))
        self.asks_spans = 'name="spans"' in page
        self.page = _script_data(page)
        self.items = _items(self.page)

    async def rate(self) -> None:
        # After a failure the same answer is sent again.
        self.unsent = self.unsent or self.answer(after=self.items[-1]["position"], count=1, given=_now())
        reply = json.loads((await self.browser.request(self.page["send"], self.unsent)).body)
        self.acknowledged.append(self.items[0]["assignment"])
        self.items, self.unsent = self.items[1:] + _items(reply), ""

    def answer(self, **others: int) -> str:
        assignment = self.items[0]["assignment"]
        scores = dict.fromkeys(self.score_fields, score_for(assignment))
        spans = {"spans": json.dumps(SPANS)} if self.asks_spans else {}
        about = {"assignment": assignment, "replaces": "", "shown": _now() - 5000}
        return urlencode(about | scores | spans | others)


class FormRater(ScriptRater):
    """A browser with JavaScript off: posts the form, and loads the next page whole."""

    async def rate(self) -> None:
        address = f"{self.page['home']}{self.items[0]['position']}/"
        page = await self.browser.follow(await self.browser.request(address, self.answer()))
        self.acknowledged.append(self.items[0]["assignment"])
        self.items = _items(_script_data(page.body))


def _script_data(page: str) -> Any:
    return json.loads(page.partition('type="application/json">')[2].partition("</script>")[0])


def _items(data: Any) -> Any:
    """Release 1.0.0, which some benchmarks compare with, has another name for them."""
    return data.get("items", data.get("cards", []))


def _now() -> int:
    return int(time.time() * 1000)


async def timed(rater: Rater) -> float:
    """Milliseconds to submit and get the next item."""
    started = time.perf_counter()
    await rater.rate()
    return (time.perf_counter() - started) * 1000


async def rate_together(raters: Sequence[Rater], each: int) -> list[float]:
    """All at once and with no pause, up to `each` items a rater."""

    async def work(rater: Rater) -> list[float]:
        return [await timed(rater) for _ in range(each) if not rater.finished]

    return [taken for times in await asyncio.gather(*map(work, raters)) for taken in times]


async def take_turns(groups: Sequence[Sequence[Rater]], each: int, turns: int) -> list[list[float]]:
    """Each group's times. Short turns in rotating order let a passing disturbance fall on all alike."""
    raters = [rater for group in groups for rater in group]
    for rater in raters:
        await rater.start()
    times: list[list[float]] = [[] for _ in groups]
    for turn in range(turns):
        for step in range(len(groups)):
            index = (turn + step) % len(groups)
            times[index] += await rate_together(groups[index], each)
    for rater in raters:
        rater.browser.close()
    return times


def median_and_p95(times: Sequence[float]) -> tuple[float, float]:
    return statistics.median(times), statistics.quantiles(times, n=20)[-1]
