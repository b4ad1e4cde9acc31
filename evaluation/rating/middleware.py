"""A short way to the site's commonest request.

A rater's answer needs no session, user, message or page policy. Their middleware and the search for the route
would add almost a half to its time.
"""

import re
from collections.abc import Callable

from django.http import HttpRequest, HttpResponseBase
from django.middleware.csrf import CsrfViewMiddleware

from evaluation.rating.views.send import send

Handler = Callable[[HttpRequest], HttpResponseBase]
_SEND = re.compile(r"/rate/([0-9]{1,18})/send/")


def answers_first(get_response: Handler) -> Handler:
    csrf = CsrfViewMiddleware(get_response)

    def middleware(request: HttpRequest) -> HttpResponseBase:
        found = _SEND.fullmatch(request.path_info)
        if not found or request.content_type != "application/x-www-form-urlencoded":
            return get_response(request)
        request.get_host()  # refuses a host that the site does not go by
        return csrf.process_view(request, send, (), {}) or send(request, int(found[1]))

    return middleware
