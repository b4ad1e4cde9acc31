"""History pages whose versions are whole: a restore brings back senses and references too."""

from itertools import pairwise
from typing import Any

from django.contrib import admin, messages
from django.core.exceptions import PermissionDenied
from django.core.paginator import Paginator
from django.db.models import Model, QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.template.response import TemplateResponse
from django.urls import URLPattern, path
from django.views.decorators.http import require_POST

from translation.common.errors import UserError
from translation.corpus import versions
from translation.corpus.admin.conflicts import MergingAdmin
from translation.corpus.admin.deletion import DeletingAdmin

_PER_PAGE = 50


class LinguistAdmin(admin.ModelAdmin):  # type: ignore[type-arg]
    list_per_page = _PER_PAGE

    class Media:
        css = {"all": ["linguist-admin.css"]}


class VersionedAdmin(MergingAdmin, DeletingAdmin, LinguistAdmin):
    def get_urls(self) -> list[URLPattern]:
        view, name = self.admin_site.admin_view, f"{self.opts.app_label}_{self.opts.model_name}"
        return [
            path("deleted/", view(self.deleted_view), name=f"{name}_deleted"),
            path("versions/<int:pk>/restore/", view(require_POST(self.restore_view)), name=f"{name}_restore"),
            *super().get_urls(),
        ]

    def _stored(self, row: Model) -> QuerySet[Any]:
        return type(row)._default_manager.filter(pk=row.pk)

    def save_model(self, request: HttpRequest, obj: Any, form: Any, change: bool) -> None:
        if change:
            versions.checkpoint(self._stored(obj))
        if form.has_changed() or not change:  # saving a lexeme puts every run out of date
            obj.save_without_historical_record()

    def save_related(self, request: HttpRequest, form: Any, formsets: Any, change: bool) -> None:
        super().save_related(request, form, formsets, change)
        versions.checkpoint(self._stored(form.instance), request.user, "Edited" if change else "Added")

    def history_view(self, request: HttpRequest, object_id: str, extra_context: Any = None) -> HttpResponse:
        if not self.has_view_or_change_permission(request):
            raise PermissionDenied
        if (row := self.get_object(request, object_id)) is None:
            raise Http404
        records = list(versions.versions(self.model).filter(id=row.pk).select_related("history_user"))
        current = records[0] if records and versions.is_current(records[0]) else None
        context = {"title": f"History of {row}", "object": row, "current": current}
        return self._list_versions(request, records, dict(pairwise(records)), context)

    def deleted_view(self, request: HttpRequest) -> HttpResponse:
        if not self.has_view_or_change_permission(request):
            raise PermissionDenied
        context = {"title": f"Deleted {self.opts.verbose_name_plural}"}
        return self._list_versions(request, versions.deleted(self.model), {}, context)

    def _list_versions(
        self, request: HttpRequest, records: Any, before: dict[Any, Any], context: dict[str, Any]
    ) -> HttpResponse:
        page = Paginator(records, _PER_PAGE).get_page(request.GET.get("page"))
        rows = [(version, versions.differences(before.get(version), version)) for version in page]
        context |= {**self.admin_site.each_context(request), "opts": self.opts, "page": page, "rows": rows}
        return TemplateResponse(request, "admin/corpus/versions.html", context)

    def restore_view(self, request: HttpRequest, pk: int) -> HttpResponse:
        if not (self.has_change_permission(request) and self.has_add_permission(request)):
            raise PermissionDenied
        version = get_object_or_404(versions.versions(self.model), pk=pk)
        try:
            row = versions.restore(version, request.user)
        except UserError as error:
            self.message_user(request, str(error), messages.ERROR)
            return redirect(f"admin:corpus_{self.opts.model_name}_changelist")
        self.log_change(request, row, "Restored an earlier version.")
        self.message_user(request, f"Restored an earlier version of “{row}”.", messages.SUCCESS)
        return redirect(f"admin:corpus_{self.opts.model_name}_change", row.pk)
