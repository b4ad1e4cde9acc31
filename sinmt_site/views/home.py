import shutil
import tempfile

from django.conf import settings
from django.db import Error, connection
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.cache import never_cache

from translation.common.errors import is_disk_full

MIN_FREE_BYTES = 1_000_000


def home(request: HttpRequest) -> HttpResponse:
    return render(request, "site/home.html")


@never_cache
def health(request: HttpRequest) -> HttpResponse:
    fault = _disk_fault() or _database_fault()
    return HttpResponse(f"{fault or 'ok'}\n", content_type="text/plain", status=503 if fault else 200)


def _disk_fault() -> str:
    """The write finds a quota that is used up, or a disk that has become read-only."""
    try:
        if shutil.disk_usage(settings.DATA_DIR).free < MIN_FREE_BYTES:
            return "The disk is full."
        with tempfile.TemporaryFile(dir=settings.DATA_DIR) as file:
            file.write(bytes(4096))
    except OSError as error:
        return "The disk is full." if is_disk_full(error) else "The data folder cannot be written."
    return ""


def _database_fault() -> str:
    try:
        with connection.cursor() as cursor:
            cursor.execute("SELECT 1")
    except Error:
        return "The database does not answer."
    return ""
