"""WhiteNoise sends compressed files only if a build step has made them, and sinmt has none."""

import gzip
from functools import lru_cache
from typing import Any

from django.http import HttpRequest, HttpResponse, HttpResponseBase
from whitenoise.middleware import WhiteNoiseMiddleware


class StaticFilesMiddleware(WhiteNoiseMiddleware):  # type: ignore[misc]
    @staticmethod
    def serve(static_file: Any, request: HttpRequest) -> HttpResponseBase:
        response = WhiteNoiseMiddleware.serve(static_file, request)
        if request.path.endswith((".css", ".js", ".svg")):
            response["Vary"] = "Accept-Encoding"
            whole = request.method == "GET" and response.status_code == 200
            if whole and "gzip" in request.headers.get("Accept-Encoding", ""):
                with response.file_to_stream as file:
                    packed = _packed(file.read())
                response = HttpResponse(packed, headers=dict(response.headers))
                response["Content-Encoding"], response["Content-Length"] = "gzip", len(packed)
        return response  # type: ignore[no-any-return]


@lru_cache(maxsize=200)
def _packed(content: bytes) -> bytes:
    return gzip.compress(content, mtime=0)
