"""A report's downloads, and its plots."""

import hashlib

from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect
from django.utils.cache import get_conditional_response

from evaluation.reports import store
from evaluation.reports.render.figures import all_figures
from evaluation.reports.render.figures.base import Figure
from evaluation.reports.render.formats import FORMATS
from evaluation.reports.scope import ReportScope
from translation.files.downloads import attachment_headers, download

_PLOT_TYPES = {"svg": "image/svg+xml", "pdf": "application/pdf"}


def file(request: HttpRequest, scope: ReportScope, name: str) -> HttpResponseBase:
    stem, _, extension = name.rpartition(".")
    headers = attachment_headers(f"{scope.name} {scope.split} {stem}", extension)
    for file_name, content_type, write in FORMATS.values():
        if name == file_name:
            # A running campaign's report is soon out of date again, so the job's own result will do.
            report = store.last_report(scope) if "computed" in request.GET else store.current_report(scope)
            if not report or report.awaits_metrics:
                return redirect(store.start_report_job(scope, scope.url("file", name, computed="1")))
            return HttpResponse(write(report, scope.title), f"{content_type}; charset=utf-8", headers=headers)
    # A plot belongs to the page that shows it, so later ratings do not make each of them compute anew.
    report = store.last_report(scope) if extension == "svg" else None
    report = report or store.latest_report(scope).result
    figure = next((one for one in all_figures(report) if one.slug == stem), None) if report else None
    if figure and extension == "csv":
        return download(figure.sheet(), f"{scope.name} {scope.split} {stem}", "csv")
    if figure and figure.chart and extension in _PLOT_TYPES:
        return _plot(request, figure, extension, headers)
    raise Http404(f"The report has no {name}.")


def _plot(request: HttpRequest, figure: Figure, extension: str, headers: dict[str, str]) -> HttpResponseBase:
    tag = f'"{hashlib.sha256(repr(figure).encode()).hexdigest()[:32]}"'
    if unchanged := get_conditional_response(request, etag=tag):
        return unchanged
    from evaluation.reports.render.plots import draw

    # The site's policy forbids style attributes, which an SVG is drawn with.
    policy = "default-src 'none'; style-src 'unsafe-inline'"
    headers |= {"ETag": tag, "Cache-Control": "private, no-cache", "Content-Security-Policy": policy}
    return HttpResponse(draw(figure, extension), _PLOT_TYPES[extension], headers=headers)
