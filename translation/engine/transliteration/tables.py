"""Reads the tables that sit beside the engine."""

from pathlib import Path

DATA_DIR = Path(__file__).resolve().parent.parent / "data"


def read_table(name: str) -> list[dict[str, str]]:
    lines = (DATA_DIR / f"{name}.tsv").read_text(encoding="utf-8").splitlines()
    header, *rows = (line.split("\t") for line in lines)
    return [dict(zip(header, row, strict=True)) for row in rows]


def read_costs(cell: str) -> dict[str, float]:
    """A cell such as `th:0 t:2.6 -:5`, where the dash stands for nothing at all."""
    pairs = (option.split(":") for option in cell.split())
    return {text.strip("-"): float(cost) for text, cost in pairs}
