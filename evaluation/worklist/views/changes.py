"""What changed: between two runs of a system, or by one edit of a lexeme."""

import re
from typing import Any

import msgspec
from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse

from evaluation.models import Campaign
from evaluation.worklist.changes import Comparison, compare_runs, corpus_fingerprint, repeatable_runs
from evaluation.worklist.edits import Effect, effects_of
from evaluation.worklist.stored import job_for, store_result, stored_result
from translation.access import linguist_required
from translation.background.jobs import job_named, start_job
from translation.common.errors import UserError
from translation.common.progress import Progress
from translation.corpus import versions
from translation.corpus.models import Lexeme
from translation.models import Run
from translation.runs import changed_dependencies, make_run, stale_reasons
from translation.submissions import submit_once

MAX_AT_ONCE = 3000  # sentences; the worker compares the runs of a larger corpus
_PER_PAGE = 50


@linguist_required
@submit_once
def changes(request: HttpRequest) -> HttpResponse:
    runs = repeatable_runs()
    if request.method == "POST" and runs:
        wanted = request.POST.get("run", "")
        if run := next((run for run in runs if wanted in ("", str(run.pk))), None):
            return redirect(start_job(f"Translating {run.corpus} again", _translate_again, pk=run.pk))
        messages.info(request, "That corpus has been translated again in the meantime.")
    rows = [(run, stale_reasons(run)) for run in runs]
    return render(request, "worklist/changes.html", {"tab": "changes", "rows": rows})


@job_named("translate_again")
def _translate_again(progress: Progress, pk: int) -> str:
    run = _still_there(pk)
    return reverse("run_changes", args=[make_run(run.corpus, run.system.name, progress).pk])


def _still_there(pk: int) -> Run:
    if run := Run.objects.filter(pk=pk, corpus__draft=False).first():
        return run
    raise UserError("The corpus has been deleted.")


@linguist_required
def run_changes(request: HttpRequest, pk: int) -> HttpResponse:
    after = get_object_or_404(Run.objects.select_related("corpus", "system"), pk=pk, corpus__draft=False)
    earlier = list(after.earlier())
    context: dict[str, Any] = {"tab": "changes", "after": after, "earlier": earlier}
    if not earlier:
        return render(request, "worklist/run_changes.html", context)
    before = next((run for run in earlier if str(run.pk) == request.GET.get("before")), earlier[0])
    if after.outputs.all()[MAX_AT_ONCE:].exists():
        key = f"changes {before.pk} {pk}"
        stored = stored_result(key)
        if stored is None or request.method == "POST":
            return redirect(job_for(key, f"Comparing runs of {after}", _compare, before=before.pk, after=pk))
        comparison = msgspec.convert(stored.content, Comparison)
        context |= {"stored": stored, "behind": stored.inputs != corpus_fingerprint(after.corpus)}
    else:
        comparison = compare_runs(before, after)
    ours = not (before.uploaded or after.uploaded)
    context |= {
        "before": before,
        "causes": changed_dependencies(before.dependencies, after.dependencies) if ours else [],
        **_listing(request, after, comparison),
    }
    return render(request, "worklist/run_changes.html", context)


@job_named("compare_runs")
def _compare(progress: Progress, before: int, after: int) -> str:
    run = _still_there(after)
    inputs = corpus_fingerprint(run.corpus)
    store_result(f"changes {before} {after}", compare_runs(_still_there(before), run), inputs)
    return reverse("run_changes", args=[after], query={"before": before})


@linguist_required
def edit_changes(request: HttpRequest, pk: int) -> HttpResponse:
    """`pk` is the version of the lexeme that the edit made."""
    version = get_object_or_404(versions.versions(Lexeme), pk=pk)
    stored = stored_result(f"edit {pk}")
    if stored is None and not versions.is_current(version):
        messages.info(request, f"{version.sinhala} has changed again since that edit.")
        return redirect("changes")
    if stored is None:
        stamps = [re.sub("[^0-9a-f]", "", request.GET.get(name, ""))[:32] for name in ("before", "after")]
        title = f"Translating with the edit of {version.sinhala}"
        return redirect(job_for(f"edit {pk}", title, _find_effects, pk=pk, stamps=stamps))
    effects = msgspec.convert(stored.content, list[Effect])
    runs = Run.objects.select_related("corpus", "system").in_bulk([effect.run for effect in effects])
    rows = [(runs[effect.run], effect) for effect in effects if effect.run in runs]
    context = {
        "tab": "changes",
        "version": version,
        "differences": versions.differences(versions.previous(version), version),
        "rows": rows,
    }
    changed = [(run, each.comparison) for run, each in rows if each.comparison and each.comparison.changed]
    if changed:
        after, comparison = next(
            (row for row in changed if str(row[0].pk) == request.GET.get("run")), changed[0]
        )
        context |= {"after": after, **_listing(request, after, comparison)}
    return render(request, "worklist/edit_changes.html", context)


@job_named("edit_changes")
def _find_effects(progress: Progress, pk: int, stamps: list[str]) -> str:
    version = versions.versions(Lexeme).get(pk=pk)
    store_result(f"edit {pk}", effects_of(version, (stamps[0], stamps[1]), progress))
    return reverse("edit_changes", args=[pk])


def _listing(request: HttpRequest, after: Run, comparison: Comparison) -> dict[str, Any]:
    campaigns = Campaign.objects.managed_by(request.user).filter(entries__run__in=after.earlier())
    return {
        "comparison": comparison,
        "page": Paginator(comparison.changes, _PER_PAGE).get_page(request.GET.get("page")),
        "campaigns": campaigns.distinct().order_by("-pk")[:3],
    }
