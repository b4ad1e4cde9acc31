"""The admin's delete page, for one row or a selection.

Django's own reads every row that would go, names other people's campaigns, and deletes in one transaction.
"""

from collections.abc import Mapping
from typing import Any, ClassVar

from django.contrib import admin, messages
from django.contrib.admin.helpers import ACTION_CHECKBOX_NAME
from django.core.exceptions import PermissionDenied
from django.db.models import Count, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.template.response import TemplateResponse
from django.urls import reverse

from translation.common.errors import UserError
from translation.common.import_result import counted
from translation.corpus.deleting import campaigns_using, delete_rows

_MAX_NAMED = 20


class DeletingAdmin(admin.ModelAdmin):  # type: ignore[type-arg]
    contents: ClassVar[Mapping[str, str]] = {}  # what goes with a row: its name, and the lookup to it
    undoing: ClassVar[str] = ""

    def get_actions(self, request: HttpRequest) -> dict[str, Any]:
        actions = super().get_actions(request)
        if "delete_selected" in actions:
            actions["delete_selected"] = (DeletingAdmin._delete, *actions["delete_selected"][1:])
        return actions

    def delete_view(self, request: HttpRequest, object_id: str, extra_context: Any = None) -> HttpResponse:
        if not self.has_delete_permission(request):
            raise PermissionDenied
        if (row := self.get_object(request, object_id)) is None:
            self.message_user(request, f"That {self.opts.verbose_name} has been deleted.", messages.INFO)
            return redirect(self._list_url())
        return self._delete(request, self.model._default_manager.filter(pk=row.pk))

    def _list_url(self) -> str:
        return reverse(f"admin:corpus_{self.opts.model_name}_changelist")

    def _delete(self, request: HttpRequest, queryset: QuerySet[Any]) -> HttpResponse:
        rows = self.model._default_manager.filter(pk__in=queryset.values("pk"))
        count, campaigns = rows.count(), campaigns_using(rows)
        what = f"{count:,} {self.opts.verbose_name if count == 1 else self.opts.verbose_name_plural}"
        back = request.get_full_path() if "action" in request.POST else self._list_url()
        if not count:
            return redirect(back)
        if request.POST.get("post") and not campaigns:
            # "Select all" takes in what was added since the question was asked.
            if request.POST.get("count", str(count)) == str(count):
                return self._carry_out(request, rows, what, back)
            self.message_user(request, "The selection has changed. Check it again.", messages.WARNING)
        sizes = ((rows.aggregate(size=Count(path))["size"], name) for name, path in self.contents.items())
        names = ("action", "select_across", ACTION_CHECKBOX_NAME)
        context = {
            **self.admin_site.each_context(request),
            "title": f"Cannot delete {what}" if campaigns else f"Delete {what}?",
            "opts": self.opts,
            "count": count,
            "named": rows[:_MAX_NAMED],
            "unnamed": max(count - _MAX_NAMED, 0),
            "campaigns": campaigns,
            "contents": [counted(size, name) for size, name in sizes if size],
            "undoing": self.undoing,
            "selection": [(name, value) for name in names for value in request.POST.getlist(name)],
            "back": back,
        }
        return TemplateResponse(request, "admin/corpus/delete.html", context)

    def _carry_out(self, request: HttpRequest, rows: QuerySet[Any], what: str, back: str) -> HttpResponse:
        try:
            delete_rows(rows, request.user)
        except UserError as error:
            self.message_user(request, str(error), messages.ERROR)
        else:
            self.message_user(request, f"Deleted {what}.", messages.SUCCESS)
        return redirect(back)
