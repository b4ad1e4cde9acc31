"""The corpus profile page."""

import math
from collections.abc import Sequence
from typing import Any

from django.db.models import Sum
from django.db.models.functions import Length
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse

from translation.access import linguist_required
from translation.background.jobs import job_named, start_job
from translation.common.progress import Progress
from translation.corpus.models import Corpus
from translation.models import CorpusProfile
from translation.runs import make_profile, profile_inputs
from translation.submissions import submit_once

_MAX_AT_ONCE = 20_000  # characters of source; a larger corpus is left to the worker
_LEFT, _RIGHT, _TOP, _BOTTOM = 70, 450, 14, 270  # the plot's area in its SVG


@linguist_required
@submit_once
def profile(request: HttpRequest, pk: int) -> HttpResponse:
    corpus = get_object_or_404(Corpus, pk=pk)
    if request.method == "POST":
        page = "corpus_unknown" if request.POST.get("tab") == "unknown" else "corpus_profile"
        return redirect(start_job(f"Profiling {corpus}", _make_profile, pk=pk, page=page))
    content, stale = profile_of(corpus)
    context: dict[str, Any] = {"corpus": corpus, "tab": "profile", "stale": stale, "profile": content}
    if content:
        counts = [count for _, count in content["ranks"]]
        context |= {"plot": counts and _plot(counts), "once": counts.count(1)}
    return render(request, "translation/profile.html", context)


def profile_of(corpus: Corpus) -> tuple[dict[str, Any] | None, bool]:
    """The stored profile, and whether it is out of date. A small corpus's is brought up to date."""
    stored = CorpusProfile.objects.filter(corpus=corpus).first()
    stale = stored is None or stored.inputs != profile_inputs(corpus)
    if stale and corpus.sentences.aggregate(size=Sum(Length("source"), default=0))["size"] <= _MAX_AT_ONCE:
        return make_profile(corpus).content, False
    return stored.content if stored else None, stale


@job_named("profile_corpus")
def _make_profile(progress: Progress, pk: int, page: str = "corpus_profile") -> str:
    make_profile(Corpus.objects.get(pk=pk))
    return reverse(page, args=[pk])


def _plot(counts: Sequence[int]) -> dict[str, Any]:
    """Rank against frequency on log axes, beside Zipf's law: frequency falls as 1 over rank."""
    first = sum(counts) / sum(1 / rank for rank in range(1, len(counts) + 1))  # by the law
    across, up = (max(1, math.ceil(math.log10(most))) for most in (len(counts), max(counts[0], first)))

    def x(rank: float) -> float:
        return round(_LEFT + (_RIGHT - _LEFT) * math.log10(rank) / across, 1)

    def y(count: float) -> float:
        return round(_BOTTOM - (_BOTTOM - _TOP) * math.log10(count) / up, 1)

    # Thousands of rare words fall on the same few pixels.
    points = dict.fromkeys((round(x(rank)), y(count)) for rank, count in enumerate(counts, 1))
    end = min(first, len(counts))
    return {
        "left": _LEFT,
        "right": _RIGHT,
        "top": _TOP,
        "bottom": _BOTTOM,
        "points": list(points),
        "zipf": f"{x(1)},{y(first)} {x(end)},{y(first / end)}",
        "ranks": [(x(10**power), f"{10**power:,}") for power in range(across + 1)],
        "counts": [(y(10**power), f"{10**power:,}") for power in range(up + 1)],
    }
