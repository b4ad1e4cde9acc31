"""Whole versions, to go back to: a lexeme with its senses, a sentence with its references, a corpus."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import islice
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import Max, Model, QuerySet
from django.utils import timezone

from translation.common.errors import UserError
from translation.corpus.models import Lexeme, Reference, Sense, Sentence
from translation.corpus.models.lexicon import ENGINE_FIELDS, engine_lexeme
from translation.engine.types import lexicon as engine
from translation.engine.types.notation import format_senses

Fields = dict[str, Any]

_PARTS: dict[type[Model], tuple[type[Model], str]] = {
    Lexeme: (Sense, "lexeme_id"),
    Sentence: (Reference, "sentence_id"),
}
_BATCH = 500
DELETED = "Deleted"


@dataclass(frozen=True)
class Difference:
    name: str
    before: str
    after: str


def versions(model: Any) -> QuerySet[Any]:
    """Newest first."""
    records: QuerySet[Any] = model.history.filter(parts__isnull=False).order_by("-history_id")
    return records


def checkpoint(rows: QuerySet[Any], user: Any = None, reason: str = "As imported") -> None:
    """Record each row as it stands, unless its newest version is the same. Call it around a change."""
    records = [
        _record(row, parts, user, reason)
        for row, parts, newest in _with_versions(rows)
        if not (newest and _holds(newest, row, parts))
    ]
    rows.model.history.model.objects.bulk_create(records, batch_size=_BATCH)


def record(rows: QuerySet[Any], user: Any, reason: str) -> None:
    """Record a few hundred rows as they stand, changed or not."""
    parts = _read_parts(rows.model, list(rows.values_list("pk", flat=True)))
    rows.model.history.model.objects.bulk_create(
        _record(row, parts[row.pk], user, reason) for row in rows.all()
    )


@contextmanager
def recorded(row: Model, user: Any, reason: str) -> Iterator[None]:
    """Make the edits inside one version of `row`."""
    stored = type(row)._default_manager.filter(pk=row.pk)
    with transaction.atomic():
        checkpoint(stored)
        yield
        checkpoint(stored, user, reason)


def restore(version: Any, user: Any) -> Model:
    """Make the row what it was in that version, even if it has since been deleted."""
    model = version.instance_type
    row: Model = model(pk=version.id, **_fields(model, version))
    row._state.adding = not model.objects.filter(pk=row.pk).exists()
    try:
        row.full_clean()
    except ValidationError as error:
        raise UserError(f"That version cannot be restored. {' '.join(error.messages)}") from error
    stored = model.objects.filter(pk=row.pk)
    if is_current(version):  # a double click
        return row
    with transaction.atomic():
        checkpoint(stored)
        row.save()
        if model in _PARTS:
            part, owner = _PARTS[model]
            part._default_manager.filter(**{owner: row.pk}).delete()
            part._default_manager.bulk_create(part(**fields, **{owner: row.pk}) for fields in version.parts)
        record(stored, user, "Restored an earlier version")
    return row


def previous(version: Any) -> Any:
    """None for a row's first version."""
    return versions(version.instance_type).filter(id=version.id, pk__lt=version.pk).first()


def for_engine(version: Any) -> engine.Lexeme:
    """A lexeme as it was in that version."""
    senses = [Sense(**fields).for_engine() for fields in version.parts]
    return engine_lexeme(senses, version.id, *(getattr(version, name) for name in ENGINE_FIELDS))


def deleted(model: Any) -> QuerySet[Any]:
    """The last version of each row that no longer exists."""
    gone = versions(model).exclude(id__in=model.objects.values("pk"))
    return gone.filter(pk__in=gone.order_by().values("id").annotate(last=Max("pk")).values("last"))


def is_current(version: Any) -> bool:
    model = version.instance_type
    row = model.objects.filter(pk=version.id).first()
    return bool(row) and _holds(version, row, _read_parts(model, [row.pk])[row.pk])


def unchanged(model: Any, reason: str) -> set[int]:
    """The rows whose newest version was recorded for that reason, and which are still as it has them."""
    ids = versions(model).filter(history_change_reason=reason).values("id")
    return {
        row.pk
        for row, parts, newest in _with_versions(model.objects.filter(pk__in=ids))
        if newest.history_change_reason == reason and _holds(newest, row, parts)
    }


def differences(before: Any | None, after: Any) -> list[Difference]:
    """What a version changed; with no version before it, everything that it holds."""
    old, new = _readable(before) if before else {}, _readable(after)
    return [
        Difference(name, old.get(name, ""), text) for name, text in new.items() if old.get(name, "") != text
    ]


def _readable(version: Any) -> dict[str, str]:
    model = version.instance_type
    shown = [field for field in _own_fields(model) if not field.is_relation]
    texts = {str(field.verbose_name): str(getattr(version, field.attname)) for field in shown}
    if model is Lexeme:
        texts["senses"] = format_senses(Sense(**fields).for_engine() for fields in version.parts)
    if model is Sentence:
        texts["references"] = " | ".join(fields["text"] for fields in version.parts)
    return texts


def _own_fields(model: type[Model]) -> list[Any]:
    return [field for field in model._meta.concrete_fields if not field.primary_key]


def _fields(model: type[Model], row: Any) -> Fields:
    return {field.attname: getattr(row, field.attname) for field in _own_fields(model)}


def _holds(version: Any, row: Any, parts: list[Fields]) -> bool:
    if len(version.parts) != len(parts) or _fields(type(row), version) != _fields(type(row), row):
        return False
    # A version from an earlier release lacks the fields that were added since.
    return all(old.items() <= new.items() for old, new in zip(version.parts, parts, strict=True))


def _read_parts(model: type[Model], ids: list[int]) -> dict[int, list[Fields]]:
    parts = defaultdict(list)
    if model in _PARTS:
        part, owner = _PARTS[model]
        names = [field.attname for field in _own_fields(part)]
        for fields in part._default_manager.filter(**{f"{owner}__in": ids}).values(*names):
            parts[fields.pop(owner)].append(fields)
    return parts


def _with_versions(rows: QuerySet[Any]) -> Iterator[tuple[Any, list[Fields], Any]]:
    """Each row with its parts and its newest version, which may be None."""
    remaining = iter(rows.all())
    while batch := list(islice(remaining, _BATCH)):
        ids = [row.pk for row in batch]
        parts = _read_parts(rows.model, ids)
        newest = {version.id: version for version in versions(rows.model).filter(id__in=ids).reverse()}
        yield from ((row, parts[row.pk], newest.get(row.pk)) for row in batch)


def _record(row: Any, parts: list[Fields], user: Any, reason: str) -> Any:
    return type(row).history.model(
        id=row.pk,
        **_fields(type(row), row),
        parts=parts,
        history_type="~",
        history_date=timezone.now(),
        history_user=user,
        history_change_reason=reason[:100],
    )
