"""The roles of an upload's columns: as its preview shows them, as they are posted, and as they are kept."""

from collections.abc import Mapping
from typing import Any

from translation.common.tabular import ColumnMapping, Role
from translation.common.tabular.roles import IGNORED, KEYS, Choice
from translation.models import Upload

_ROWS_SHOWN = 5
_EDITABLE = 180  # columns, each with five fields, of the thousand that a request may have
_REMEMBERED = 200
_KEY_LABELS = {"system": "System", "rater": "Rater", "criterion": "Criterion", "id": "Sentence id"}


def shown_mapping(mapping: ColumnMapping) -> dict[str, Any]:
    width, offered = len(mapping.headers), mapping.known.columns
    keys = [key for key in KEYS if any(key in column.keys for column in offered)]
    return {
        "format": mapping.grid.format,
        "header_row": mapping.header_row,
        "signature": mapping.signature,
        "offered": [[column.name, " ".join(column.keys)] for column in offered] + [[IGNORED.name, ""]],
        "columns": [
            {
                "header": _printable(mapping.headers[position]),
                "label": _printable(mapping.headers[position]) or f"column {position + 1}",
                "role": list(map(_printable, role)),
                "keys": [[key, _KEY_LABELS[key], _printable(getattr(role, key))] for key in keys],
                "editable": position < _EDITABLE,
            }
            for position, role in enumerate(mapping.roles)
        ],
        "rows": [
            list(map(_printable, [*row, *[""] * width][:width])) for _, row in mapping.body[:_ROWS_SHOWN]
        ],
    }


def _printable(text: str) -> str:
    return text[:200].replace("\0", "")


def posted_roles(shown: Mapping[str, Any], posted: Mapping[str, Any]) -> list[list[str]] | None:
    """Every column's role, if the user changed any: what they saw and left alone is their choice too."""
    keys_of = {name: keys.split() for name, keys in shown["offered"]}
    before = [Role(*column["role"]) for column in shown["columns"]]
    roles = []
    for position, old in enumerate(before):
        name = _printable(posted.get(f"role-{position}", old.name))
        keys = {key: posted.get(f"{key}-{position}", getattr(old, key)) for key in keys_of.get(name, ())}
        roles.append(Role(name, **{key: _printable(value.strip()) for key, value in keys.items()}))
    return None if roles == before else list(map(list, roles))


def as_choices(roles: list[list[str]]) -> tuple[Choice, ...]:
    return tuple((position, Role(*role)) for position, role in enumerate(roles))


def remembered_choices(upload: Upload) -> dict[str, tuple[Choice, ...]]:
    """By header row, from the same user's earlier imports of this kind."""
    earlier = Upload.objects.filter(user=upload.user_id, kind=upload.kind, options__has_key="signature")
    newest = earlier.order_by("-created").values_list("options", flat=True)[:_REMEMBERED]
    return {options["signature"]: as_choices(_reusable(options["columns"])) for options in reversed(newest)}


def _reusable(stored: list[list[str]]) -> list[list[str]]:
    """Without the name of a file's only rater or system: the next file with these headers is another's."""
    roles = [Role(*role) for role in stored]
    for key in ("rater", "system"):
        if len({getattr(role, key) for role in roles} - {""}) == 1:
            roles = [role._replace(**{key: ""}) for role in roles]
    return list(map(list, roles))
