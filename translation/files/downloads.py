"""Any table as a download."""

import re

from django.http import Http404, StreamingHttpResponse
from django.template.loader import render_to_string
from django.utils.http import content_disposition_header

from translation.common.tabular import FileError, Sheet, write_table

CONTENT_TYPES = {
    "csv": "text/csv; charset=utf-8",
    "tsv": "text/tab-separated-values; charset=utf-8",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


def attachment_headers(name: str, extension: str) -> dict[str, str]:
    """`name` may be a user's text."""
    file_name = re.sub(r'[\x00-\x20\x7f"*/:<>?\\|]+', "-", name).strip("-.")[:120] or "export"
    disposition = content_disposition_header(True, f"{file_name}.{extension}") or ""
    return {"Content-Disposition": disposition, "Cache-Control": "private, no-store"}


def download(sheet: Sheet, name: str, format: str) -> StreamingHttpResponse:
    if format not in CONTENT_TYPES:
        raise Http404("The formats are csv, tsv and xlsx.")
    try:
        chunks = write_table(sheet, format)
    except FileError as error:
        page = render_to_string("error.html", {"title": "Too large for a workbook", "advice": str(error)})
        return StreamingHttpResponse([page], status=422)
    return StreamingHttpResponse(chunks, CONTENT_TYPES[format], headers=attachment_headers(name, format))
