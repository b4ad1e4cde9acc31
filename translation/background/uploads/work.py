"""Previewing and storing an upload: at once for a small file, and in the background for a large one."""

import re
from dataclasses import asdict
from typing import Any

from translation.background.jobs import job_named, start_job
from translation.background.uploads.forms import FORMS, ImportForm
from translation.common.errors import UserError
from translation.common.progress import Progress
from translation.common.tabular import FileError, Source
from translation.models import Upload

_SMALL_FILE = 100_000
_COMMAND_OPTION = re.compile(r" \(--[a-z]+\)")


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
    form = saved_form(upload)
    try:
        if not form.is_valid():
            raise UserError("One of the choices is no longer there. Choose again.")
        choices = form.cleaned_data
        source = Source(upload.name, bytes(upload.content), choices["encoding"], choices["worksheet"])
        outcome = form.run(source, not store, progress)
    except UserError as error:
        summary, faults = (error.summary, error.faults) if isinstance(error, FileError) else (str(error), [])
        stored.update(
            result={"error": _for_a_page(summary), "faults": list(map(_for_a_page, faults))}, confirmed=False
        )
    else:
        outcome.notices = list(map(_for_a_page, outcome.notices))
        result = asdict(outcome) | {"stores_anything": outcome.stores_anything}
        if store:
            stored.update(result=result | {"link": form.result_link()}, content=b"")
        else:
            stored.update(result=result)
    return upload.get_absolute_url()


def _for_a_page(message: str) -> str:
    """Where a command has an option, the page has a field."""
    return _COMMAND_OPTION.sub(" in the form below", message).replace("\0", "")
