"""Pearmut's annotations: the log that it keeps for a campaign, or its dashboard's download."""

import json
import re
from collections import defaultdict
from collections.abc import Iterator
from hashlib import sha256
from typing import Any

from evaluation.files.imports.layouts.columns import COLUMNS, Known
from translation.common.import_result import counted
from translation.common.tabular import ColumnMapping, FileError, Role, Source, Table, read_table
from translation.common.tabular.grid import Fields, Grid, grid_of_fields
from translation.common.tabular.objects import parse_values

FORMAT = "Pearmut's annotations"
_ANNOTATION = re.compile(r'"annotation"\s*:\s*(\[|"__RESET__")')
_SLIDER = "slider: "
_NOT_COUNTED = ("welcome_", "random_", "goodbye_")  # tutorials, checks and questionnaires

Entry = dict[str, Any]  # what one rater sent for one document


def read_json(source: Source, text: str) -> Grid | None:
    if not (text.lstrip()[:1] in "[{" and _ANNOTATION.search(text[:20_000]) and '"user_id"' in text):
        return None
    values = parse_values(source.name, text)
    logs = {"": values}
    if len(values) == 1 and "annotation" not in values[0]:
        logs = values[0] if isinstance(values[0], dict) else {"": values[0]}
    rows: list[Fields] = []
    try:
        for campaign, log in logs.items():
            which: Fields = {"language pair": campaign} if len(logs) > 1 else {}
            rows += (row | which for entry in _standing(log) for row in _rows(entry))
        json.dumps(rows, ensure_ascii=False).encode()
    except (AttributeError, KeyError, TypeError, ValueError) as error:
        raise FileError(
            f"{source.name} looks like Pearmut's annotations, but one of them cannot be read."
        ) from error
    if not rows:
        raise FileError(f"{source.name} has no annotated translation.")
    counting = [row for row in rows if not row.pop("check")]
    grid = grid_of_fields(source, FORMAT, _with_ids(counting))
    if checks := len(rows) - len(counting):
        grid.notices.append(f"Left out {counted(checks, 'answer')} to tutorials and attention checks.")
    return grid


def _standing(log: list[Entry]) -> Iterator[Entry]:
    """Each rater's last answer to each document, since their work was last reset."""
    by_rater: dict[str, dict[str, Entry]] = defaultdict(dict)
    for entry in log:
        own = by_rater[entry["user_id"]]
        if entry["annotation"] == "__RESET__":
            own.clear()
        elif not str(entry["item_i"]).startswith(_NOT_COUNTED) and "item" in entry:
            systems = sorted({system for item in entry["item"] for system in item.get("tgt", ())})
            own[json.dumps([entry["item_i"], systems])] = entry
    return (entry for own in by_rater.values() for entry in own.values())


def _rows(entry: Entry) -> Iterator[Fields]:
    items = entry["item"]
    answers = [
        (number, item, system, answer)
        for number, (item, by_system) in enumerate(zip(items, entry["annotation"], strict=True), 1)
        if isinstance(by_system, dict)
        for system, answer in by_system.items()
    ]
    times = [float(action["time"]) for action in entry.get("actions", ())]
    texts = [item.get("src") or item.get("ref") or item.get("tgt") for item in items]
    digest = sha256(json.dumps(texts).encode()).hexdigest()[:8]
    for index, (number, item, system, answer) in enumerate(answers):
        scores = {"adequacy": answer.get("score")} | {
            _SLIDER + k: v for k, v in (answer.get("sliders") or {}).items()
        }
        row: Fields = {name: str(score) for name, score in scores.items() if score is not None}
        if not (row or answer.get("error_spans") or answer.get("sliders") == {}):
            continue  # skipped
        output = str(item["tgt"][system])
        document = item.get("doc_id") or item.get("document_id") or (digest if len(items) > 1 else "")
        yield row | {
            "check": "yes" if item.get("validation") else "",
            "id": str(item.get("item_id", "")),
            "place": f"{digest}:{number}",
            "document": str(document),
            "domain": str(item.get("domain") or ""),
            "system": system,
            "rater": str(entry["user_id"]),
            "source": str(item.get("src") or ""),
            "reference": str(item.get("ref") or ""),
            "output": output,
            "spans": json.dumps([_span(span, output) for span in answer.get("error_spans") or ()]),
            "correction": "" if answer.get("textfield") in (None, output) else str(answer["textfield"]),
            "notes": "" if index else str(entry.get("comment") or ""),
            "rated_at": str(max(times, default="")),
            "seconds": f"{(max(times) - min(times)) / len(answers):.3f}" if times else "",
        }


def _span(span: dict[str, Any], output: str) -> dict[str, Any]:
    """Its tokens such as [missing] count on from the end of the text."""
    is_token = span["start_i"] >= len(output.encode("utf-16-le")) // 2
    return span | {"start_i": "missing"} if is_token else span


def _with_ids(rows: list[Fields]) -> list[Fields]:
    """An item need not have an id, nor one of its own. Then its document's text and its place give it one."""
    sources = defaultdict(set)
    for row in rows:
        sources[str(row.get("language pair")), str(row["id"])].add(str(row["source"]))
    has_ids = all(key and len(own) == 1 for (_, key), own in sources.items())
    for row in rows:
        place = row.pop("place")
        row["id"] = row["id"] if has_ids else place
    return rows


def recognises(grid: Grid, known: Known) -> bool:
    return grid.format.startswith(FORMAT)


def read(grid: Grid, known: Known) -> Table:
    def role(header: str) -> Role | None:
        if header.startswith(_SLIDER):
            return known.score_role(header[len(_SLIDER) :]) or Role("score", criterion=header[len(_SLIDER) :])
        return known.score_role(header)

    def guess(mapping: ColumnMapping) -> None:
        mapping.keeps_texts = True

    table = read_table(grid, COLUMNS, other_role=role, guess=guess, defer_faults=True)
    are_made_up = all(re.fullmatch(r"[0-9a-f]{8}:\d+", row["id"]) for row in table)
    if "corpus" in known.options and are_made_up and not any(row["id"] in known.documents for row in table):
        table.rows = [row.with_values(id="", document="") for row in table]  # their sources will find them
    return table
