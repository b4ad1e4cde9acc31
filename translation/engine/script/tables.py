"""Reads the letter and suffix tables that sit beside the engine."""

from pathlib import Path

DATA_DIR = Path(__file__).resolve().parent.parent / "data"


def read_table(name: str) -> list[dict[str, str]]:
    lines = (DATA_DIR / f"{name}.tsv").read_text(encoding="utf-8").splitlines()
    header, *rows = (line.split("\t") for line in lines)
    return [dict(zip(header, row, strict=True)) for row in rows]
