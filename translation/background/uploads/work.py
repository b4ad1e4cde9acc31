"""Previewing and storing an upload: at once for a small file, and in the background for a large one."""

import re
from dataclasses import asdict
from typing import Any

from translation.background.jobs import job_named, start_job
from translation.background.uploads.columns import as_choices, remembered_choices, shown_mapping
from translation.background.uploads.forms import FORMS, ImportForm
from translation.common.errors import UserError
from translation.common.progress import Progress
from translation.common.tabular import ColumnMapping, FileError, Source
from translation.models import Upload

_SMALL_FILE = 100_000
_CHECKED_AGAIN = 2_000_000  # a larger file would take twice as long
_COMMAND_OPTION = re.compile(r" \(--([a-z-]+)(?: (?:'[^']*'|[^()'])*)?\)")


def saved_form(upload: Upload, choices: Any = None) -> ImportForm:
    """The upload's form without its file field, filled with new `choices` or else the saved ones."""
    form = FORMS[upload.kind](upload.options if choices is None else choices, user=upload.user)
    del form.fields["file"]
    return form


def start(upload: Upload) -> str:
    """Preview the upload, or store it once it is confirmed. Returns the page to show next."""
    if len(upload.content) < _SMALL_FILE:
        return process(str(upload.pk), upload.confirmed)
    title = f"{'Importing' if upload.confirmed else 'Checking'} {upload.name}"
    job = start_job(title, process, upload_id=str(upload.pk), store=upload.confirmed)
    Upload.objects.filter(pk=upload.pk).update(job=job)
    return job.get_absolute_url()


@job_named("process_upload")
def process(upload_id: str, store: bool, progress: Progress | None = None) -> str:
    stored = Upload.objects.filter(pk=upload_id)
    upload = stored.first()
    if upload is None:
        raise UserError("The upload was cancelled, and nothing was stored.")
    if upload.result is not None:  # a job that runs again after its worker was killed
        return upload.get_absolute_url()
    options = upload.options
    if store and "expected" in options and len(upload.content) < _CHECKED_AGAIN:
        result = _attempt(upload, False, None)
        if [result.get("changed"), result.get("replaces")] != options["expected"]:
            note = {
                "note": "The stored data changed after your preview, so nothing was stored. Check it again."
            }
            stored.update(result=result, confirmed=False, options=options | note)
            return upload.get_absolute_url()
    result = _attempt(upload, store, progress)
    if "error" in result or not store:
        stored.update(result=result, confirmed=False)
        return upload.get_absolute_url()
    signature = result.pop("mapping", {}).get("signature")
    if signature and options.get("columns"):
        Upload.objects.filter(user=upload.user_id, kind=upload.kind, options__signature=signature).delete()
        options = options | {"signature": signature}
    result["examples"] = [each for each in result["examples"] if each["action"] == "conflict"]
    stored.update(result=result, content=b"", options=options)
    return upload.get_absolute_url()


def _attempt(upload: Upload, store: bool, progress: Progress | None) -> dict[str, Any]:
    form = saved_form(upload)
    mappings: list[ColumnMapping] = []
    result: dict[str, Any]
    try:
        if not form.is_valid():
            raise UserError("One of the choices is no longer there. Choose again.")
        source = Source(
            upload.name,
            bytes(upload.content),
            columns=as_choices(upload.options.get("columns", [])),
            remembered=remembered_choices(upload),
            on_mapped=mappings.append,
            **{name: form.cleaned_data[name] for name in ("encoding", "worksheet", "header_row")},
        )
        outcome = form.run(source, not store, progress)
    except UserError as error:
        summary, faults = (error.summary, error.faults) if isinstance(error, FileError) else (str(error), [])
        result = {"error": _for_a_page(summary), "faults": list(map(_for_a_page, faults))}
    else:
        outcome.notices = list(map(_for_a_page, outcome.notices))
        result = asdict(outcome) | {"stores_anything": outcome.stores_anything}
        if store:
            result["link"] = form.result_link()
    if mappings:
        result["mapping"] = shown_mapping(mappings[-1])
    return result | {"is_quick": len(upload.content) < _SMALL_FILE}


def _for_a_page(message: str) -> str:
    """Where a command has an option, the page has a field."""

    def place(option: re.Match[str]) -> str:
        return " in the table below" if option[1] == "column" else " in the form below"

    message = message.replace(" (--references)", ": choose them all at once")
    return _COMMAND_OPTION.sub(place, message).replace("\0", "")
