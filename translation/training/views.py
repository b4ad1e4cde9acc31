from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from translation import service
from translation.access import linguist_required
from translation.background.jobs import job_named, start_job
from translation.common.progress import Progress
from translation.corpus.models import Corpus
from translation.models import Training
from translation.submissions import submit_once
from translation.training.fitting import missing_for_neural
from translation.training.trials import try_training

_ACTIONS = {
    "use": (Training.use, "The new models are in use, for every corpus."),
    "undo": (Training.undo, "The training is undone."),
    "discard": (Training.discard, "The models are discarded."),
}


@linguist_required
@require_POST
@submit_once
def train(request: HttpRequest, pk: int) -> HttpResponse:
    corpus = get_object_or_404(Corpus, pk=pk)
    return redirect(start_job(f"Training on {corpus}", _try, pk=pk, kind=Training.Kind.STATISTICAL))


@linguist_required
@require_POST
@submit_once
def train_neural(request: HttpRequest, pk: int) -> HttpResponse:
    corpus = get_object_or_404(Corpus, pk=pk)
    if missing := missing_for_neural():
        messages.error(request, missing)
        return redirect(corpus)
    title = f"Fine-tuning the neural model on {corpus}"
    return redirect(start_job(title, _try, pk=pk, kind=Training.Kind.NEURAL))


@linguist_required
def training(request: HttpRequest, pk: int) -> HttpResponse:
    training = get_object_or_404(Training.objects.defer("suggestions"), pk=pk)
    if request.method == "POST" and request.POST.get("action") in _ACTIONS:
        act, done = _ACTIONS[request.POST["action"]]
        if act(training):
            messages.success(request, done)
        else:
            messages.info(request, "That was already decided. This page shows how things stand.")
        return redirect(training)
    rows = [{**row, "change": row["after"] - row["before"]} for row in training.scores]
    context = {
        "training": training,
        "rows": rows,
        "is_worse": any(row["change"] < -1 for row in rows),
        "has_own_dev": any(row["corpus"] == training.made_from for row in rows),
        "models": training.learned_models.defer("content", "sources").order_by("kind"),
    }
    return render(request, "training/training.html", context)


@job_named("try_training")
def _try(progress: Progress, pk: int, kind: str) -> str:
    return try_training(Corpus.objects.get(pk=pk), Training.Kind(kind), progress).get_absolute_url()


@job_named("train")
def _train_and_use(progress: Progress, pk: int) -> str:
    """Queued by 1.0.0, whose button put the models in use without asking."""
    corpus = Corpus.objects.get(pk=pk)
    service.train(corpus, progress)
    return corpus.get_absolute_url()
