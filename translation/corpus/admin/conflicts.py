"""Forms that several people may have open at once.

Each form carries the state that it was opened with. If the row has changed by the time that it is saved,
nothing is stored: the form comes back with both people's changes, under a table of the differences.
"""

from dataclasses import dataclass, field
from typing import Any, ClassVar, NamedTuple

from django import forms
from django.contrib import admin
from django.core import signing
from django.db import models, transaction
from django.http import HttpRequest, HttpResponse, QueryDict
from django.urls import reverse
from django.utils.decorators import method_decorator

from translation.corpus import versions
from translation.corpus.admin.merging import DELETE, ID, RANK, FormState, Values, merge
from translation.submissions import submit_once

OPENED = "_opened"
_MAX_PARTS = 1000


class Contrast(NamedTuple):
    name: str
    opened: str
    stored: str
    typed: str
    by_both: bool


@dataclass
class Conflict:
    version: Any  # the newest, which says who made the other change
    deleted: bool = False
    rows: list[Contrast] = field(default_factory=list)


class MergingAdmin(admin.ModelAdmin):  # type: ignore[type-arg]
    part_text: ClassVar[str] = ""  # the inline's field that holds its wording

    def newest_version(self, pk: int, state: FormState) -> Any:
        return versions.versions(self.model).filter(id=pk).first()

    @method_decorator(submit_once)
    def changeform_view(
        self, request: Any, object_id: str | None = None, form_url: str = "", extra_context: Any = None
    ) -> HttpResponse:
        show = super().changeform_view
        if not (object_id and object_id.isdecimal() and len(object_id) < 16):
            return show(request, object_id, form_url, extra_context)
        pk = int(object_id)
        if request.method != "POST":
            return show(request, object_id, form_url, self._context(self._stored_state(pk)))
        with transaction.atomic():
            list(self.model._default_manager.select_for_update().filter(pk=pk).values("pk"))
            stored = self._stored_state(pk)
            if (opened := _opened_state(request) or stored) is None:
                return show(request, object_id, form_url, extra_context)
            typed = self._typed_state(request.POST, opened)
            if stored is None:
                request.conflict = Conflict(self.newest_version(pk, opened), deleted=True)
                kept = [part | {ID: ""} for part in typed.parts]
                request.POST = self._with_state(request.POST, FormState(typed.fields, kept))
                add_url = reverse(f"admin:corpus_{self.opts.model_name}_add", query=request.GET)
                return show(request, None, add_url, {"conflict": request.conflict})
            if stored != opened or self._has_unknown_parts(typed, stored):
                request.POST = self._with_state(request.POST, merge(opened, typed, stored, self.part_text))
            if stored.content() != opened.content() != typed.content() != stored.content():
                rows = self._contrasts(opened, stored, typed)
                request.conflict = Conflict(self.newest_version(pk, stored), rows=rows)
            return show(
                request, object_id, form_url, self._context(stored, getattr(request, "conflict", None))
            )

    def get_form(self, request: HttpRequest, obj: Any = None, change: bool = False, **options: Any) -> Any:
        form = super().get_form(request, obj, change, **options)
        if not hasattr(request, "conflict"):
            return form

        class Unsaved(form):  # type: ignore[valid-type,misc]
            def clean(self) -> None:
                super().clean()
                raise forms.ValidationError("Nothing is saved yet. Check the form, and save it again.")

        return Unsaved

    def _context(self, stored: FormState | None, conflict: Conflict | None = None) -> dict[str, Any]:
        return {"opened": stored and signing.dumps(stored, salt=OPENED, compress=True), "conflict": conflict}

    @property
    def _relation(self) -> Any:
        """To the inline's rows, if there is an inline. Its name is the inline's prefix."""
        inlined = [inline.model for inline in self.inlines]
        return next((each for each in self.opts.related_objects if each.related_model in inlined), None)

    def _part_fields(self) -> list[Any]:
        return [each for each in self._relation.related_model._meta.concrete_fields if not each.is_relation]

    def _own_fields(self) -> list[Any]:
        return [each for each in self.opts.concrete_fields if each.editable and not each.primary_key]

    def _stored_state(self, pk: int) -> FormState | None:
        if (row := self.model._default_manager.filter(pk=pk).first()) is None:
            return None
        parts = getattr(row, self._relation.name).all() if self._relation else []
        return FormState(_values(row, self._own_fields()), [_values(p, self._part_fields()) for p in parts])

    def _typed_state(self, data: QueryDict, opened: FormState) -> FormState:
        parts = []
        total = data.get(f"{self._relation.name}-TOTAL_FORMS", "") if self._relation else ""
        for number in range(min(int(total), _MAX_PARTS) if total.isdecimal() and len(total) < 9 else 0):
            prefix = f"{self._relation.name}-{number}-"
            part = _sent(data, prefix, self._part_fields(), {})
            if any(part.values()):
                parts.append(part | {DELETE: data.get(prefix + DELETE, "")})
        return FormState(_sent(data, "", self._own_fields(), opened.fields), parts)

    def _has_unknown_parts(self, typed: FormState, stored: FormState) -> bool:
        """As in a form that an earlier release served, which does not say how it was opened."""
        return bool({part[ID] for part in typed.parts} - {"", *(part[ID] for part in stored.parts)})

    def _with_state(self, data: QueryDict, state: FormState) -> QueryDict:
        changed, values = data.copy(), dict(state.fields)
        if self._relation:
            prefix = self._relation.name
            for name in [name for name in data if name.startswith(f"{prefix}-")]:
                del changed[name]
            values[f"{prefix}-TOTAL_FORMS"] = str(len(state.parts))
            values[f"{prefix}-INITIAL_FORMS"] = str(sum(bool(part[ID]) for part in state.parts))
            for number, part in enumerate(state.parts):
                values |= {f"{prefix}-{number}-{name}": value for name, value in part.items()}
        for name, value in values.items():
            changed[name] = value
        return changed

    def _contrasts(self, *states: FormState) -> list[Contrast]:
        texts = {
            str(each.verbose_name): [state.fields.get(each.name, "") for state in states]
            for each in self._own_fields()
        }
        if self._relation:
            texts[self._relation.name] = [self._listed(state) for state in states]
        return [
            Contrast(name, opened, stored, typed, len({opened, stored, typed}) == 3)
            for name, (opened, stored, typed) in texts.items()
            if not opened == stored == typed
        ]

    def _listed(self, state: FormState) -> str:
        lines = []
        for part in state.content()[1]:
            rank, text = part.pop(RANK, ""), part.pop(self.part_text)
            options = "; ".join(name if value == "on" else value for name, value in part.items() if value)
            lines.append(" ".join(filter(None, [rank and f"{rank}.", text, options and f"({options})"])))
        return "\n".join(lines)


def _opened_state(request: HttpRequest) -> FormState | None:
    try:
        return FormState(*signing.loads(request.POST.get(OPENED, ""), salt=OPENED))
    except signing.BadSignature:
        return None


def _as_sent(value: object) -> str:
    if isinstance(value, bool) or value is None:
        return "on" if value else ""
    return str(value).replace("\r\n", "\n").replace("\r", "\n").strip()


def _values(row: models.Model, fields: list[Any]) -> Values:
    return {each.name: _as_sent(each.value_from_object(row)) for each in fields}


def _sent(data: QueryDict, prefix: str, fields: list[Any], unsent: Values) -> Values:
    """A box that is not ticked is not sent, and nor is a read-only field."""
    values = {}
    for each in fields:
        if isinstance(each, models.BooleanField):
            values[each.name] = _as_sent(bool(data.get(prefix + each.name)))
        else:
            values[each.name] = _as_sent(data.get(prefix + each.name, unsent.get(each.name, "")))
    return values
