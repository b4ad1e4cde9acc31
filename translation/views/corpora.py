"""A corpus's page: its runs, and the long work that makes runs and models."""

from django import forms
from django.contrib import messages
from django.core.paginator import Paginator
from django.db.models import Count, Exists, OuterRef, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from translation import service
from translation.access import linguist_required
from translation.background.jobs import job_named, start_job
from translation.common.errors import UserError
from translation.common.progress import Progress
from translation.corpus.models import Corpus, Reference, Split
from translation.models import Job, Run
from translation.runs import can_translate, make_runs, stale_reasons
from translation.submissions import submit_once

_SPLIT_COUNTS = {split: Count("sentences", filter=Q(sentences__split=split)) for split in Split.values}
_COUNTS = {"size": Count("sentences"), **_SPLIT_COUNTS}


class RunForm(forms.Form):
    systems = forms.MultipleChoiceField(
        choices=lambda: [(name, name) for name in service.systems()],
        error_messages={"required": "Choose at least one system."},
    )
    corrector = forms.BooleanField(required=False)

    def system_names(self) -> list[str]:
        suffix = service.CORRECTOR_SUFFIX if self.cleaned_data["corrector"] else ""
        return [name + suffix for name in self.cleaned_data["systems"]]


@linguist_required
def corpora(request: HttpRequest) -> HttpResponse:
    systems = dict(Run.objects.values_list("corpus").annotate(Count("system", distinct=True)))
    rows = [(each, systems.get(each.pk, 0)) for each in Corpus.objects.annotate(**_COUNTS).order_by("name")]
    return render(request, "translation/corpora.html", {"rows": rows})


@linguist_required
def corpus(request: HttpRequest, pk: int) -> HttpResponse:
    corpus = get_object_or_404(Corpus.objects.annotate(**_COUNTS), pk=pk)
    earlier = Run.objects.filter(corpus=corpus, system=OuterRef("system"), pk__lt=OuterRef("pk"))
    runs = Run.objects.current(corpus).annotate(size=Count("outputs"), has_earlier=Exists(earlier))
    context = {
        "corpus": corpus,
        "tab": "runs",
        "references": Reference.objects.filter(sentence__corpus=corpus).count(),
        "runs": [(run, stale_reasons(run)) for run in runs],
        "systems": reversed(service.systems().items()),
        "default_system": service.DEFAULT_SYSTEM,
    }
    return render(request, "translation/corpus.html", context)


@linguist_required
def run(request: HttpRequest, pk: int) -> HttpResponse:
    run = get_object_or_404(Run.objects.select_related("corpus", "system"), pk=pk, corpus__draft=False)
    outputs = run.outputs.select_related("sentence").prefetch_related("sentence__references")
    context = {
        "run": run,
        "corpus": run.corpus,
        "stale": stale_reasons(run),
        "models": run.learned_models.defer("content", "sources").order_by("kind"),
        "page": Paginator(outputs.order_by("sentence_id"), 50).get_page(request.GET.get("page")),
    }
    return render(request, "translation/run.html", context)


@linguist_required
@require_POST
@submit_once
def run_systems(request: HttpRequest, pk: int) -> HttpResponse:
    corpus, form = get_object_or_404(Corpus, pk=pk), RunForm(request.POST)
    if not can_translate(corpus):
        messages.error(request, "sinmt's own systems translate only Singlish or Sinhala into English.")
    elif not form.is_valid():
        messages.error(request, str(form.errors["systems"][0]))
    else:
        return redirect(start_runs(corpus, form.system_names()))
    return redirect(corpus)


def start_runs(corpus: Corpus, names: list[str]) -> Job:
    return start_job(f"Translating {corpus}", _run_systems, pk=corpus.pk, names=names)


@job_named("run_systems")
def _run_systems(progress: Progress, pk: int, names: list[str]) -> str:
    if (corpus := Corpus.objects.filter(pk=pk).first()) is None:
        raise UserError("The corpus has been deleted.")
    make_runs(corpus, names, progress)
    return corpus.get_absolute_url()
