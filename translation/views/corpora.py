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
from translation.common.progress import Progress
from translation.corpus.models import Corpus, LexiconRevision, Reference, Split, Suggestion
from translation.models import LearnedModel, Run
from translation.runs import make_runs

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
    context = {
        "corpus": corpus,
        "tab": "runs",
        "references": Reference.objects.filter(sentence__corpus=corpus).count(),
        "runs": Run.objects.current(corpus).annotate(size=Count("outputs"), has_earlier=Exists(earlier)),
        "revision": LexiconRevision.current(),
        "systems": reversed(service.systems().items()),
        "default_system": service.DEFAULT_SYSTEM,
        "models": LearnedModel.objects.in_use(),
        "suggestions": Suggestion.objects.waiting().count(),
    }
    return render(request, "translation/corpus.html", context)


@linguist_required
def run(request: HttpRequest, pk: int) -> HttpResponse:
    run = get_object_or_404(Run.objects.select_related("corpus", "system"), pk=pk)
    outputs = run.outputs.select_related("sentence").prefetch_related("sentence__references")
    context = {
        "run": run,
        "corpus": run.corpus,
        "models": run.learned_models.defer("content", "sources").order_by("kind"),
        "page": Paginator(outputs.order_by("sentence_id"), 50).get_page(request.GET.get("page")),
    }
    return render(request, "translation/run.html", context)


@linguist_required
@require_POST
def run_systems(request: HttpRequest, pk: int) -> HttpResponse:
    corpus, form = get_object_or_404(Corpus, pk=pk), RunForm(request.POST)
    if not form.is_valid():
        messages.error(request, str(form.errors["systems"][0]))
        return redirect(corpus)
    return redirect(start_job(f"Translating {corpus}", _run_systems, pk=pk, names=form.system_names()))


@linguist_required
@require_POST
def train(request: HttpRequest, pk: int) -> HttpResponse:
    return redirect(start_job(f"Training on {get_object_or_404(Corpus, pk=pk)}", _train, pk=pk))


@job_named("run_systems")
def _run_systems(progress: Progress, pk: int, names: list[str]) -> str:
    corpus = Corpus.objects.get(pk=pk)
    make_runs(corpus, names, progress)
    return corpus.get_absolute_url()


@job_named("train")
def _train(progress: Progress, pk: int) -> str:
    corpus = Corpus.objects.get(pk=pk)
    service.train(corpus, progress)
    return corpus.get_absolute_url()
