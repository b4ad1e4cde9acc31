"""Pearmut, the fastest peer tried, started from an environment of its own and given the same items."""

import json
import socket
import subprocess
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from benchmarks.rating.campaigns import SYSTEMS, sentences
from benchmarks.rating.raters import SPANS, Browser
from benchmarks.sites import free_port

CRITERIA = ("adequacy", "fluency")
# By our name for the protocol: Pearmut's settings, and what its page sends for a translation.
PROTOCOLS: dict[str, tuple[dict[str, Any], dict[str, Any]]] = {
    "scales": (
        {"protocol": "DA", "sliders": [{"name": name, "min": 1, "max": 5, "step": 1} for name in CRITERIA]},
        {"sliders": dict.fromkeys(CRITERIA, 3)},
    ),
    "esa": (
        {"protocol": "ESA"},
        {
            "score": 3,
            "error_spans": [
                {"start_i": 0, "end_i": 0, "severity": span["severity"], "category": None} for span in SPANS
            ],
        },
    ),
}


class PearmutRater:
    """Makes the two requests that Pearmut's page makes for each item."""

    def __init__(self, campaign: str, protocol: str, number: int, port: int) -> None:
        self.annotation = PROTOCOLS[protocol][1]
        self.identity = {"campaign_id": campaign, "user_id": f"rater-{number}"}
        self.browser = Browser(port)

    @property
    def finished(self) -> bool:
        return bool(self.item["status"] == "goodbye")

    async def start(self) -> None:
        self.item = await self._post("/get-next-item")

    async def rate(self) -> None:
        shown = self.item["payload"]
        payload = {
            "annotation": [dict.fromkeys(shown[0]["tgt"], self.annotation)],
            "actions": [{"time": time.time(), "action": action} for action in ("load", "submit")],
            "item": shown,
        }
        await self._post("/log-response", item_i=self.item["info"]["item_i"], payload=payload)
        self.item = await self._post("/get-next-item")

    async def _post(self, path: str, **fields: Any) -> Any:
        reply = await self.browser.request(path, json.dumps(self.identity | fields), "application/json")
        return json.loads(reply.body)


def _campaign(name: str, items: int, protocol: str, raters: int) -> dict[str, Any]:
    documents = [
        [{"src": f"{row['source']}\n{row['sinhala']}", "ref": row["reference"], "tgt": {system: row[system]}}]
        for row in sentences(items)
        for system in SYSTEMS
    ]
    info = {
        "assignment": "task-based",
        "users": [f"rater-{number}" for number in range(raters)],
        **PROTOCOLS[protocol][0],
    }
    return {
        "campaign_id": name,
        "info": info,
        "data": [documents[number::raters] for number in range(raters)],
    }


@contextmanager
def serve_pearmut(environment: Path, items: int, campaigns: dict[str, tuple[str, int]]) -> Iterator[int]:
    """Its port. `campaigns` gives each campaign's protocol and number of raters."""
    programs, port = environment.resolve() / "bin", free_port()
    with TemporaryDirectory() as folder:
        for name, design in campaigns.items():
            Path(folder, name).write_text(json.dumps(_campaign(name, items, *design)), encoding="utf-8")
        subprocess.run([programs / "pearmut", "add", *campaigns], cwd=folder, check=True, capture_output=True)
        # Its own start command would listen on every interface.
        options = ["--host", "127.0.0.1", "--port", str(port), "--no-access-log", "--log-level", "warning"]
        process = subprocess.Popen([programs / "uvicorn", "pearmut.app:app", *options], cwd=folder)
        try:
            _await_port(port)
            yield port
        finally:
            process.terminate()
            process.wait()


def _await_port(port: int) -> None:
    for _ in range(600):
        with suppress(OSError), socket.create_connection(("127.0.0.1", port)):
            return
        time.sleep(0.1)
    raise RuntimeError("Pearmut did not start.")
