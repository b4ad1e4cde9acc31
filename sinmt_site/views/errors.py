"""Error pages. Each says what happened and what to do next."""

import sys
from typing import Any

from django.conf import settings
from django.db import OperationalError
from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string

from translation.common.errors import DISK_FULL, is_disk_full


def error_page(request: HttpRequest, status: int, title: str, advice: str) -> HttpResponse:
    # Rendered without the request: an error can come before there is a user, or because there is no database.
    return HttpResponse(render_to_string("error.html", {"title": title, "advice": advice}), status=status)


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    advice = "It is damaged or too large, or names a host that this site does not go by. Nothing was stored."
    return error_page(request, 400, "The request cannot be read", advice)


def forbidden(request: HttpRequest, exception: Exception) -> HttpResponse:
    advice = "Your role does not open this page. Sign in as someone else, or ask an instructor."
    return error_page(request, 403, "Not allowed", advice)


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    advice = "Check that the whole address was copied. If it was a private link, ask for a new one."
    return error_page(request, 404, "Page not found", advice)


def storage_error(request: HttpRequest, error: BaseException | None) -> HttpResponse | None:
    """None if the error is of another kind."""
    if is_disk_full(error):
        return error_page(request, 507, "The disk is full", DISK_FULL)
    # SQLite reports a faulty query with this class too.
    if (
        not isinstance(error, OperationalError)
        or getattr(error.__cause__, "sqlite_errorname", "") == "SQLITE_ERROR"
    ):
        return None
    advice = "It is busy, being restored or out of reach, so this was not done. Try again in a moment."
    response = error_page(request, 503, "The database does not answer", advice)
    response["Retry-After"] = 5
    return response


def server_error(request: HttpRequest) -> HttpResponse:
    if response := storage_error(request, sys.exception()):
        return response
    advice = "Try again in a moment. If it happens again, the server's log has the cause."
    return error_page(request, 500, "Something went wrong on the server", advice)


def stale_form(request: HttpRequest, reason: str = "") -> HttpResponse:
    advice = (
        "The form was out of date, or came from another site, so nothing was stored. "
        "Go back, reload the page and send it again. Cookies must be allowed."
    )
    return error_page(request, 403, "The form was not accepted", advice)


def locked_out(request: HttpRequest, response: HttpResponse, credentials: Any) -> HttpResponse:
    minutes = settings.AXES_COOLOFF_TIME.seconds // 60
    advice = f"This account is locked at your address. Try again in {minutes} minutes."
    return error_page(request, 429, "Too many wrong passwords", advice)
