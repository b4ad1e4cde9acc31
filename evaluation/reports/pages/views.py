from collections.abc import Callable
from functools import wraps
from typing import Any

from django.db.models import Sum
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, render

from evaluation.access import instructor_required, own_campaign
from evaluation.reports import store
from evaluation.reports.pages.comparison import compare
from evaluation.reports.pages.forms import ComparisonForm, SearchForm
from evaluation.reports.pages.sentences import Search, measures, sentence_sheet, translations
from evaluation.reports.pages.tables import figure_table, sentence_table
from evaluation.reports.render.figures.base import Figure
from evaluation.reports.render.html import ShownFigure, present
from evaluation.reports.scope import ReportScope
from translation.access import linguist_required
from translation.corpus.models import Corpus, Split
from translation.files.downloads import download

View = Callable[..., HttpResponseBase]


def for_campaign(view: View) -> View:
    @instructor_required
    @wraps(view)
    def wrapped(request: HttpRequest, pk: int, **arguments: str) -> HttpResponseBase:
        return view(request, ReportScope.of(own_campaign(request, pk)), **arguments)

    return wrapped


def for_corpus(view: View) -> View:
    """Linguists may read these: they hold no ratings."""

    @linguist_required
    @wraps(view)
    def wrapped(request: HttpRequest, pk: int, **arguments: str) -> HttpResponseBase:
        if (split := request.GET.get("split", "")) not in ("", *Split.values):
            raise Http404(f"The splits are {', '.join(Split.values)}.")
        return view(request, ReportScope(get_object_or_404(Corpus, pk=pk), split=split), **arguments)

    return wrapped


def _page(request: HttpRequest, scope: ReportScope, page: str, context: dict[str, Any]) -> HttpResponse:
    pages = {"": "Findings", "sentences": "Sentences", "compare": "Side by side"}
    frame = {
        "scope": scope,
        "campaign": scope.campaign,
        "tab": "report",
        "frame": "campaigns/base.html" if scope.campaign else "reports/corpus.html",
        "pages": [(label, scope.url(name), name == page) for name, label in pages.items()],
    }
    return render(request, f"reports/{page or 'report'}.html", frame | context)


def report(request: HttpRequest, scope: ReportScope) -> HttpResponse:
    def show(figure: Figure) -> ShownFigure:
        kinds = ("svg", "pdf", "csv") if figure.chart else ("csv",)
        downloads = [(kind.upper(), scope.url("file", f"{figure.slug}.{kind}")) for kind in kinds]
        if figure.chart:
            return ShownFigure(figure, image=downloads[0][1], downloads=downloads)
        return ShownFigure(figure, table=figure_table(request, figure), downloads=downloads)

    latest = store.latest_report(scope)
    files = {
        "Whole report": "report.html",
        "LaTeX": "ranking.tex",
        "Markdown": "ranking.md",
        "JSON": "report.json",
    }
    context: dict[str, Any] = {
        "report": latest.report,
        "job": latest.job,
        "partial": not latest.report or (scope.scorable and not latest.report.automatic),
        "sections": present(latest.report, show) if latest.report else [],
        "files": [(label, scope.url("file", name)) for label, name in files.items()],
    }
    if scope.campaign:
        context["work"] = scope.campaign.raters.aggregate(done=Sum("answered"), total=Sum("total"))
    else:
        context["splits"] = scope.corpus_splits()
    return _page(request, scope, "", context)


def _metrics_job(scope: ReportScope) -> dict[str, Any]:
    waiting = store.stored_metrics(scope) is None
    return {"job": store.latest_report(scope).job if waiting else None, "partial": True}


def sentences(request: HttpRequest, scope: ReportScope) -> HttpResponseBase:
    context = _metrics_job(scope)
    form = SearchForm(scope, request.GET)
    rows = Search(**form.cleaned_data).apply(translations(scope)) if form.is_valid() else []
    if "csv" in request.GET and form.is_valid():
        return download(sentence_sheet(scope, rows), f"{scope.name} sentences", "csv")
    context |= {"form": form, "count": len(rows), "table": sentence_table(request, scope, rows)}
    return _page(request, scope, "sentences", context)


def side_by_side(request: HttpRequest, scope: ReportScope) -> HttpResponseBase:
    def show(figure: Figure) -> ShownFigure:
        query = request.GET.copy()
        query["csv"] = figure.slug
        return ShownFigure(
            figure, table=figure_table(request, figure), downloads=[("CSV", f"?{query.urlencode()}")]
        )

    context = _metrics_job(scope)
    if len(scope.runs) < 2 or not measures(scope):
        return _page(request, scope, "compare", context)
    last = store.last_report(scope)
    leaders = (
        [name for name in last.automatic.by_metric() if name in scope.runs] if last and last.automatic else []
    )
    form = context["form"] = ComparisonForm(scope, request.GET, leaders)
    if form.is_valid():
        found = compare(scope, **form.cleaned_data)
        for figure in found.sentences + found.ngrams:
            if request.GET.get("csv") == figure.slug:
                return download(figure.sheet(), f"{scope.name} {figure.slug}", "csv")
        context |= {
            "comparison": found,
            "sentences": [*map(show, found.sentences)],
            "ngrams": [*map(show, found.ngrams)],
        }
    return _page(request, scope, "compare", context)
