"""The words behind bad translations."""

from typing import Any

import msgspec
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.safestring import SafeString

from evaluation.models import Judgment
from evaluation.models.error_scheme import ESA_SCHEME
from evaluation.questions import Span
from evaluation.questions.drawing import draw_spans
from evaluation.worklist.corrections import group_key
from evaluation.worklist.feedback import rated_runs, ratings_fingerprint
from evaluation.worklist.ranking import Example, Finding, Worklist, rank_words
from evaluation.worklist.stored import digest, job_for, store_result, stored_result
from translation import service
from translation.access import linguist_required
from translation.background.jobs import job_named
from translation.common.progress import Progress
from translation.corpus.models import Lexeme, Sentence
from translation.models import Dismissal, Run
from translation.runs import stale_reasons

MAX_AT_ONCE = 2000  # judgments on the whole site; with more, the worker ranks the words
# The other systems get low scores by design, which says little about the lexicon.
_GRAMMATICAL = ("rules", "hybrid", "neural")
_PER_PAGE = 20


@linguist_required
def worklist(request: HttpRequest) -> HttpResponse:
    runs = rated_runs()
    chosen = [run for run in runs if str(run.pk) == request.GET.get("run")]
    usual = [run for run in runs if run.system.name.removesuffix(service.CORRECTOR_SUFFIX) in _GRAMMATICAL]
    shown = chosen or usual or runs
    context: dict[str, Any] = {"tab": "words", "runs": runs, "chosen": chosen}
    if shown and Judgment.objects.all()[MAX_AT_ONCE:].exists():
        pks = [run.pk for run in shown]
        stored = stored_result(_key(pks))
        if stored is None or request.method == "POST":
            return redirect(job_for(_key(pks), "Ranking the worklist", _rank, runs=pks, chosen=bool(chosen)))
        ranked = msgspec.convert(stored.content, Worklist)
        context |= {"stored": stored, "behind": stored.inputs != ratings_fingerprint()}
    else:
        ranked = rank_words(shown)
    page = Paginator(ranked.findings, _PER_PAGE).get_page(request.GET.get("page"))
    context |= {
        "usual_systems": sorted({run.system.name for run in usual or runs}),
        "stale": list(dict.fromkeys(reason for run in shown for reason in stale_reasons(run))),
        "changed": ranked.changed,
        "page": page,
        "highest": ranked.findings[0].priority if ranked.findings else 0,
        "findings": _with_details(list(page)),
    }
    return render(request, "worklist/words.html", context)


def _key(runs: list[int]) -> str:
    return f"worklist {digest(runs)}"


@job_named("rank_worklist")
def _rank(progress: Progress, runs: list[int], chosen: bool) -> str:
    inputs = ratings_fingerprint()
    store_result(_key(runs), rank_words(list(Run.objects.filter(pk__in=runs))), inputs)
    return reverse("worklist", query={"run": runs[0]} if chosen else None)


def _with_details(findings: list[Finding]) -> list[tuple[Finding, Lexeme | None, list[dict[str, Any]]]]:
    ids = [finding.word for finding in findings if isinstance(finding.word, int)]
    lexemes = Lexeme.objects.prefetch_related("senses").in_bulk(ids)
    sentences = Sentence.objects.select_related("corpus").prefetch_related("references")
    by_pk = sentences.in_bulk({example.sentence for finding in findings for example in finding.examples})
    dismissed = set(Dismissal.objects.values_list("key", flat=True))
    return [
        (
            finding,
            lexemes.get(finding.word),
            [
                _shown(each, by_pk[each.sentence], dismissed)
                for each in finding.examples
                if each.sentence in by_pk
            ],
        )
        for finding in findings
        if isinstance(finding.word, str) or finding.word in lexemes
    ]


def _shown(example: Example, sentence: Sentence, dismissed: set[str]) -> dict[str, Any]:
    corrections = {group_key(sentence.source, text): text for text in example.corrections}
    return {
        "example": example,
        "sentence": sentence,
        "source": _drawn(sentence.source, example, "source"),
        "translation": _drawn(example.translation, example, "target"),
        "corrections": [pair for pair in corrections.items() if pair[0] not in dismissed],
    }


def _drawn(text: str, example: Example, side: str) -> SafeString:
    """Campaigns name their severities as they like, so the penalty says which are major."""
    spans = [
        Span(span.side, span.start, span.end, "major" if penalty >= 1 else "minor", span.category)
        for span, penalty in example.marks
    ]
    return draw_spans(text, dict.fromkeys(spans), ESA_SCHEME, side)
