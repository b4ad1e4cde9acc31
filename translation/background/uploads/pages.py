"""The two pages of an import. The views that call them check the user's role."""

import json
from datetime import timedelta
from hashlib import sha256
from typing import Any
from uuid import UUID

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone

from translation.background.uploads.columns import posted_roles
from translation.background.uploads.forms import ImportForm
from translation.background.uploads.work import saved_form, start
from translation.common.errors import UserError
from translation.common.import_result import listed
from translation.common.tabular import Source
from translation.common.tabular.archives import packed
from translation.models import Upload

KEPT_FOR = timedelta(days=1)
_ROWS_ON_A_PAGE = 200
_ACTIONS = ("conflict", "changed", "added", "skipped")
_MOVE_THE_COLUMNS = ("worksheet", "header_row")


def upload_page(
    request: HttpRequest, form_class: type[ImportForm], initial: dict[str, Any] | None = None
) -> HttpResponse:
    if request.method != "POST":
        form = form_class(initial=request.GET.dict() | (initial or {}), user=request.user)
    elif (form := form_class(request.POST, request.FILES, user=request.user)).is_valid():
        try:
            files = [Source.from_stream(file.name, file) for file in form.cleaned_data["file"]]
        except UserError as error:
            form.add_error("file", str(error))
        else:
            # An import whose columns the user chose stays, without its file, to be remembered.
            old = Upload.objects.filter(created__lt=timezone.now() - KEPT_FOR)
            old.exclude(options__has_key="signature").delete()
            upload = Upload.objects.create(
                user=form.user,
                kind=form.route,
                name=listed([file.name for file in files], 3)[:255],
                content=packed(files) if len(files) > 1 else files[0].data,
                options=_choices(form),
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
        kept = {name: value for name, value in upload.options.items() if value and name in form.fields}
        return redirect(reverse(form.route, query=kept))
    if action in ("import", "check") and upload.result and not upload.confirmed:
        if action == "check" or "version" in request.POST:
            form = saved_form(upload, request.POST)
        # Only what the user has seen is stored: a change, or a stale tab, leads to a new preview.
        options = _options(upload, form, request.POST)
        is_seen = request.POST.get("version", _version(upload)) == _version(upload)
        if action == "import" and is_seen and _filled(options) == _filled(upload.options):
            shown = waiting.filter(result__has_key="added")
            expected = {"expected": [upload.result.get("changed"), upload.result.get("replaces", [])]}
            claimed = shown.update(confirmed=True, result=None, options=upload.options | expected)
            return redirect(start(own.get()) if claimed else upload)
        if form.is_valid():
            note = (
                {"note": "Nothing was stored yet. This is the effect of your changes."}
                if action == "import"
                else {}
            )
            claimed = waiting.update(options=options | note, result=None)
            return redirect(start(own.get()) if claimed else upload)
    elif action:
        return redirect(upload)
    if upload.result is None and upload.job:
        return redirect(upload.job)
    examples = sorted(
        (upload.result or {}).get("examples", ()), key=lambda each: _ACTIONS.index(each["action"])
    )
    if upload.confirmed:
        examples = [each for each in examples if each["action"] == "conflict"]
    context = {"upload": upload, "result": upload.result, "form": form, "version": _version(upload)}
    page = Paginator(examples, _ROWS_ON_A_PAGE).get_page(request.GET.get("page"))
    return render(request, "files/preview.html", context | {"examples": page})


def _choices(form: ImportForm) -> dict[str, Any]:
    return {name: form.data.get(name, "") for name in form.fields if name != "file"}


def _options(upload: Upload, form: ImportForm, posted: Any) -> dict[str, Any]:
    options, shown = _choices(form), upload.result.get("mapping")
    if shown and all(options[name] == upload.options.get(name, "") for name in _MOVE_THE_COLUMNS):
        options["columns"] = posted_roles(shown, posted) or upload.options.get("columns", [])
    return options


def _filled(options: dict[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in options.items() if value and name not in ("note", "expected")}


def _version(upload: Upload) -> str:
    return sha256(json.dumps(_filled(upload.options), sort_keys=True).encode()).hexdigest()[:16]
