import logging
from collections.abc import Callable

from django.conf import settings
from django.http import HttpRequest, HttpResponse

from sinmt_site.views.errors import error_page, storage_error
from translation.common.errors import UserError
from translation.common.tabular.limits import FILE_SIZE, MEGABYTE

logger = logging.getLogger(__name__)
Handler = Callable[[HttpRequest], HttpResponse]


def address_from_proxy(get_response: Handler) -> Handler:
    """Lock-outs and rate limits go by the visitor's address, not the proxy's."""

    def middleware(request: HttpRequest) -> HttpResponse:
        # The proxy adds the last entry. A visitor can make up the others.
        if address := request.META.get("HTTP_X_FORWARDED_FOR", "").rpartition(",")[2].strip():
            request.META["REMOTE_ADDR"] = address
        return get_response(request)

    return middleware


class RefusalMiddleware:
    """Refuses what no page can take before it is read, and explains the errors that are not bugs."""

    def __init__(self, get_response: Handler) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        stated = request.META.get("CONTENT_LENGTH") or ""
        size = int(stated) if stated.isdecimal() else 0
        if size > settings.DATA_UPLOAD_MAX_MEMORY_SIZE and (reason := _too_large(request, size)):
            return error_page(request, 413, "Too large", f"{reason} Nothing was stored.")
        # PostgreSQL can neither store nor look for this character.
        if "\0" in request.path or "%00" in request.META.get("QUERY_STRING", ""):
            return error_page(request, 400, "Bad address", "The address holds a null character.")
        return self.get_response(request)

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if isinstance(error, UserError):
            return error_page(request, 400, "That cannot be done", str(error))
        if response := storage_error(request, error):
            logger.error("%s: %s", request.path, error)
        return response


def _too_large(request: HttpRequest, size: int) -> str:
    if request.content_type != "multipart/form-data":
        return f"A form can hold at most {settings.DATA_UPLOAD_MAX_MEMORY_SIZE // MEGABYTE} MB."
    if not request.user.is_authenticated:
        return "Sign in to upload a file."
    if size > settings.MAX_UPLOAD_REQUEST_SIZE:
        return f"A file can hold at most {FILE_SIZE // MEGABYTE} MB. Split it, and upload the parts."
    return ""
