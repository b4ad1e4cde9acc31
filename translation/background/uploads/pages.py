"""The two pages of an import. The views that call them check the user's role."""

from datetime import timedelta
from typing import Any
from uuid import UUID

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone

from translation.background.uploads.forms import ImportForm
from translation.background.uploads.work import saved_form, start
from translation.common.errors import UserError
from translation.common.tabular import Source
from translation.models import Upload

KEPT_FOR = timedelta(days=1)


def upload_page(
    request: HttpRequest, form_class: type[ImportForm], initial: dict[str, Any] | None = None
) -> HttpResponse:
    if request.method != "POST":
        form = form_class(initial=request.GET.dict() | (initial or {}), user=request.user)
    elif (form := form_class(request.POST, request.FILES, user=request.user)).is_valid():
        file = form.cleaned_data["file"]
        try:
            source = Source.from_stream(file.name, file)
        except UserError as error:
            form.add_error("file", str(error))
        else:
            Upload.objects.filter(created__lt=timezone.now() - KEPT_FOR).delete()
            upload = Upload.objects.create(
                user=form.user, kind=form.route, name=source.name, content=source.data, options=_choices(form)
            )
            return redirect(start(upload))
    return render(request, f"files/{form.route}.html", {"form": form})


def preview_page(request: HttpRequest, form_class: type[ImportForm], pk: UUID) -> HttpResponse:
    own = Upload.objects.filter(pk=pk, user=request.user.pk, kind=form_class.route)
    upload = get_object_or_404(own.defer("content"))
    form = saved_form(upload)
    action = request.POST.get("action")
    # Each action claims the upload with one update, so that a double click acts once.
    waiting = own.filter(confirmed=False, result__isnull=False)
    if action == "cancel" and waiting.delete()[0]:
        kept = {name: value for name, value in upload.options.items() if value}
        return redirect(reverse(form.route, query=kept))
    if action == "import":
        claimed = waiting.filter(result__has_key="added").update(confirmed=True, result=None)
        return redirect(start(own.get()) if claimed else upload)
    if action == "check" and (form := saved_form(upload, request.POST)).is_valid():
        claimed = waiting.update(options=_choices(form), result=None)
        return redirect(start(own.get()) if claimed else upload)
    if upload.result is None and upload.job:
        return redirect(upload.job)
    return render(request, "files/preview.html", {"upload": upload, "result": upload.result, "form": form})


def _choices(form: ImportForm) -> dict[str, str]:
    return {name: form.data.get(name, "") for name in form.fields if name != "file"}
