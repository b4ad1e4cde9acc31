"""What the writer and the reader of a backup agree on."""

import json
from base64 import b64encode
from datetime import date, time
from pathlib import Path
from typing import Any, TypedDict
from zipfile import BadZipFile, ZipFile

from django.db.models import BinaryField, JSONField, Model

from translation.common.errors import UserError

FORMAT = "sinmt backup 1"
MANIFEST = "manifest.json"


class Table(TypedDict):
    columns: list[str]
    rows: int


class Manifest(TypedDict):
    format: str
    made: str
    migrations: list[list[str]]
    tables: dict[str, Table]


def as_json(value: Any) -> str:
    """The text from which a field's `to_python` makes the same value again."""
    if isinstance(value, bytes | memoryview):
        return b64encode(value).decode()
    return value.isoformat() if isinstance(value, date | time) else str(value)


def batch_size(model: type[Model]) -> int:
    """Few enough rows to hold in memory. A trained model or an upload is one large row."""
    kinds = {type(field) for field in model._meta.concrete_fields}
    return 1 if BinaryField in kinds else 100 if JSONField in kinds else 2000


def read_manifest(path: Path) -> Manifest:
    try:
        with ZipFile(path) as archive:
            manifest: Manifest = json.loads(archive.read(MANIFEST))
        if manifest["format"] == FORMAT:
            if manifest.keys() != Manifest.__required_keys__:
                raise ValueError
            return manifest
    except (BadZipFile, KeyError, TypeError, ValueError) as error:
        raise UserError(f"{path} is not a sinmt backup, or is cut short.") from error
    raise UserError(f"{path} is not a backup that this version of sinmt can read.")
