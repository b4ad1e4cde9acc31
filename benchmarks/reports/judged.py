"""The judged data sets, brought into a throw-away site by the public commands."""

import csv
import json
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from benchmarks.sites import Site

SCALES = {"wmt21-xh-zu": "0-100", "wmt21-is-en": "0-100", "deepnlg": "1-7"}


class Result(NamedTuple):
    name: str
    found: str
    met: bool | None  # None where the figure has no target


@dataclass
class Judged:
    folder: Path
    site: Site
    loaded: set[str] = field(default_factory=set)

    def load(self, data: str, name: str = "", **files: Path) -> str:
        """Import a data set as a corpus and a campaign, with any of its three files replaced."""
        name = name or data
        paths = {
            kind: self.folder / data / f"{kind}.tsv" for kind in ("segments", "outputs", "judgments")
        } | files
        if name not in self.loaded:
            self.site.command("import_corpus", name, paths["segments"])
            self.site.command("import_outputs", name, paths["outputs"])
            self.site.command(
                "import_judgments", name, paths["judgments"], "--corpus", name, "--scale", SCALES[data]
            )
            self.loaded.add(name)
        return name

    def report(self, campaign: str) -> Any:
        return json.loads(self.site.command("report", "--campaign", campaign, "--json"))

    def expected(self, data: str) -> Any:
        return json.loads((self.folder / data / "expected.json").read_text(encoding="utf-8"))

    def rows(self, data: str, kind: str) -> list[dict[str, str]]:
        path = self.folder / data / f"{kind}.tsv"
        with path.open(encoding="utf-8", newline="") as file:
            return list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))

    def write(self, name: str, rows: list[dict[str, str]]) -> Path:
        return self.write_lines(
            f"{name}.tsv", ["\t".join(rows[0]), *("\t".join(row.values()) for row in rows)]
        )

    def write_lines(self, name: str, lines: Iterable[str]) -> Path:
        path = self.site.folder / name
        path.write_text("".join(f"{line}\n" for line in lines), encoding="utf-8")
        return path
