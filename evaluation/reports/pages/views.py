"""The pages of sentences need NumPy, and import it only when they are asked for."""

from collections.abc import Callable
from dataclasses import replace
from functools import wraps
from typing import Any

from django.db.models import Sum
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, render

from evaluation.access import instructor_required, own_campaign
from evaluation.reports import store
from evaluation.reports.pages.forms import ComparisonForm, SearchForm
from evaluation.reports.pages.tables import figure_table
from evaluation.reports.render.figures.base import Figure
from evaluation.reports.render.html import ShownFigure, present
from evaluation.reports.scope import ReportScope
from evaluation.reports.types import Report
from evaluation.stats.results import Test
from translation.access import linguist_required
from translation.corpus.models import Corpus, Split
from translation.files.downloads import download
from translation.runs import stale_reasons

View = Callable[..., HttpResponseBase]
Choice = tuple[str, list[tuple[str, str, bool]]]  # a label, and each option's label, address and state

_FILES = {
    "Whole report": "report.html",
    "LaTeX": "ranking.tex",
    "Markdown": "ranking.md",
    "JSON": "report.json",
}


def _option(request: HttpRequest, name: str, values: list[str]) -> str:
    if (value := request.GET.get(name, "")) not in ("", *values):
        raise Http404(f"The {name}s are {', '.join(values)}.")
    return value


def for_campaign(view: View) -> View:
    @instructor_required
    @wraps(view)
    def wrapped(request: HttpRequest, pk: int, **arguments: str) -> HttpResponseBase:
        split, test = _option(request, "split", Split.values), _option(request, "test", list(Test))
        scope = ReportScope.of(own_campaign(request, pk), split, test, bool(request.GET.get("pseudonyms")))
        return view(request, scope, **arguments)

    return wrapped


def for_corpus(view: View) -> View:
    """Linguists may read these: they hold no ratings."""

    @linguist_required
    @wraps(view)
    def wrapped(request: HttpRequest, pk: int, **arguments: str) -> HttpResponseBase:
        split = _option(request, "split", Split.values)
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
    found = latest.result
    context: dict[str, Any] = {
        "report": found,
        "job": latest.job,
        "partial": not found or found.awaits_metrics,
        "sections": present(found, show) if found else [],
        "choices": _choices(scope, found) if found else [],
        "files": [(label, scope.url("file", name)) for label, name in _FILES.items()],
    }
    if scope.campaign:
        context["work"] = scope.campaign.raters.aggregate(done=Sum("answered"), total=Sum("total"))
    else:
        reasons = ((name, stale_reasons(run)) for name, run in scope.runs.items() if run and not run.uploaded)
        context["stale"] = [(name, own) for name, own in reasons if own]
    return _page(request, scope, "", context)


def _choices(scope: ReportScope, report: Report) -> list[Choice]:
    choices: list[Choice] = []
    if len(report.splits) > 1 or scope.split:
        splits = [
            (one or "all", replace(scope, split=one).url(), one == scope.split)
            for one in ("", *report.splits)
        ]
        choices.append(("Split", splits))
    if not (campaign := scope.campaign):
        return choices
    if any(criterion.comparisons for criterion in report.scored_criteria):
        tests = [
            (label, ReportScope.of(campaign, scope.split, test, scope.pseudonyms).url(), test == report.test)
            for test, label in ((Test.WMT21, "WMT21"), (Test.PAIRED, "paired"))
        ]
        choices.append(("Test", tests))
    names = [
        (label, replace(scope, pseudonyms=hidden).url(), hidden == scope.pseudonyms)
        for label, hidden in (("names", False), ("pseudonyms", True))
    ]
    return [*choices, ("Raters", names)]


def sentences(request: HttpRequest, scope: ReportScope) -> HttpResponseBase:
    from evaluation.reports.pages.browser import sentence_table
    from evaluation.reports.pages.search import Search, sentence_sheet
    from evaluation.reports.pages.selection import Selection

    # Here a split is one more filter, of the whole report.
    whole = replace(scope, split="")
    latest = store.latest_index(whole)
    context: dict[str, Any] = {"job": latest.job, "partial": not latest.result}
    if latest.result:
        form = context["form"] = SearchForm(whole, latest.result, request.GET)
        if form.is_valid():
            found = Search(**form.cleaned_data).apply(Selection.everything(whole, latest.result))
            if "csv" in request.GET:
                return download(sentence_sheet(found), f"{scope.name} sentences", "csv")
            context |= {"count": len(found), "table": sentence_table(request, found)}
    return _page(request, scope, "sentences", context)


def side_by_side(request: HttpRequest, scope: ReportScope) -> HttpResponseBase:
    from evaluation.reports.pages.comparison import compare
    from evaluation.reports.pages.selection import Selection

    def show(figure: Figure) -> ShownFigure:
        query = request.GET.copy()
        query["csv"] = figure.slug
        return ShownFigure(
            figure, table=figure_table(request, figure), downloads=[("CSV", f"?{query.urlencode()}")]
        )

    latest = store.latest_index(scope)
    index = latest.result
    context: dict[str, Any] = {"job": latest.job, "partial": not index}
    if not index or len(index.systems) < 2 or not index.labels:
        return _page(request, scope, "compare", context)
    form = context["form"] = ComparisonForm(index, request.GET)
    if form.is_valid():
        found = compare(Selection.everything(scope, index), **form.cleaned_data)
        for figure in found.sentences + found.ngrams:
            if request.GET.get("csv") == figure.slug:
                return download(figure.sheet(), f"{scope.name} {figure.slug}", "csv")
        context |= {
            "comparison": found,
            "sentences": [*map(show, found.sentences)],
            "ngrams": [*map(show, found.ngrams)],
        }
        if found.job and not latest.job:
            context |= {"job": found.job, "partial": True}
    return _page(request, scope, "compare", context)
