from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.http import url_has_allowed_host_and_scheme
from django.views.decorators.http import require_POST

from evaluation.models import Campaign
from evaluation.worklist.changes import compare_runs, repeatable_runs
from evaluation.worklist.corrections import accept_correction, open_corrections
from evaluation.worklist.feedback import rated_runs
from evaluation.worklist.ranking import rank_words
from translation import service
from translation.access import linguist_required
from translation.background.jobs import job_named, start_job
from translation.common.errors import UserError
from translation.common.progress import Progress
from translation.corpus.models import LexiconRevision, Sentence
from translation.models import Run
from translation.runs import make_run

# The other systems get low scores by design, which says little about the lexicon.
_GRAMMATICAL = ("rules", "hybrid")
_PER_PAGE = 20
_MAX_EXAMPLES = 10


@linguist_required
def worklist(request: HttpRequest) -> HttpResponse:
    runs = rated_runs()
    chosen = [run for run in runs if str(run.pk) == request.GET.get("run")]
    usual = [run for run in runs if run.system.name.removesuffix(service.CORRECTOR_SUFFIX) in _GRAMMATICAL]
    shown = chosen or usual or runs
    findings, changed = rank_words(shown)
    page = Paginator(findings, _PER_PAGE).get_page(request.GET.get("page"))
    ids = {feedback.sentence for finding in page for feedback, _ in finding.examples[:_MAX_EXAMPLES]}
    sentences = Sentence.objects.select_related("corpus").prefetch_related("references").in_bulk(ids)
    context = {
        "tab": "words",
        "runs": runs,
        "chosen": chosen,
        "usual_systems": sorted({run.system.name for run in usual or runs}),
        "stale": any(run.lexicon_revision != LexiconRevision.current() for run in shown),
        "changed": changed,
        "page": page,
        "highest": findings[0].priority if findings else 0,
        "findings": [
            (finding, [(*each, sentences[each[0].sentence]) for each in finding.examples[:_MAX_EXAMPLES]])
            for finding in page
        ],
    }
    return render(request, "worklist/words.html", context)


@linguist_required
def corrections(request: HttpRequest) -> HttpResponse:
    page = Paginator(open_corrections(), _PER_PAGE).get_page(request.GET.get("page"))
    return render(request, "worklist/corrections.html", {"tab": "corrections", "page": page})


@linguist_required
@require_POST
def accept(request: HttpRequest, pk: int) -> HttpResponse:
    try:
        sentence = accept_correction(pk, request.POST.get("text", ""), request.user)
        messages.success(request, f'The correction is now a reference of "{sentence.key}".')
    except UserError as error:
        messages.error(request, str(error))
    back = request.POST.get("next", "")
    is_ours = back.startswith("/") and url_has_allowed_host_and_scheme(back, allowed_hosts=None)
    return redirect(back if is_ours else "worklist_corrections")


@linguist_required
def changes(request: HttpRequest) -> HttpResponse:
    """A POST that names no run, as the lexeme form's does, takes the most useful one."""
    runs = repeatable_runs()
    if request.method == "POST" and runs:
        wanted = request.POST.get("run", "")
        run = next((run for run in runs if wanted in ("", str(run.pk))), None)
        if run:
            return redirect(start_job(f"Translating {run.corpus} again", _translate_again, pk=run.pk))
        messages.info(request, "That corpus has been translated again in the meantime.")
    context = {"tab": "changes", "runs": runs, "revision": LexiconRevision.current()}
    return render(request, "worklist/changes.html", context)


@job_named("translate_again")
def _translate_again(progress: Progress, pk: int) -> str:
    run = Run.objects.get(pk=pk)
    return reverse("run_changes", args=[make_run(run.corpus, run.system.name, progress).pk])


@linguist_required
def run_changes(request: HttpRequest, pk: int) -> HttpResponse:
    after = get_object_or_404(Run.objects.select_related("corpus", "system"), pk=pk)
    earlier = list(after.earlier())
    context = {"tab": "changes", "after": after, "earlier": earlier}
    if earlier:
        before = next((run for run in earlier if str(run.pk) == request.GET.get("before")), earlier[0])
        comparison = compare_runs(before, after)
        old_models, new_models = (set(run.learned_models.values_list("pk")) for run in (before, after))
        campaigns = Campaign.objects.managed_by(request.user).filter(entries__run__in=earlier)
        context |= {
            "before": before,
            "comparison": comparison,
            "page": Paginator(comparison.changes, 50).get_page(request.GET.get("page")),
            "retrained": old_models != new_models,
            "campaigns": campaigns.distinct().order_by("-pk")[:3],
        }
    return render(request, "worklist/run_changes.html", context)
