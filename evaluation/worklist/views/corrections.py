"""Corrections and flags, and what a linguist decides about each."""

from typing import Any

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from evaluation.models import Judgment
from evaluation.worklist.corrections import (
    DEFAULT_CORPUS,
    CorrectionGroup,
    accept,
    correction_groups,
    find_group,
)
from translation.access import linguist_required
from translation.common.errors import UserError
from translation.corpus.addresses import local_address
from translation.corpus.models import Corpus, Sentence
from translation.models import Correction, Dismissal
from translation.runs import can_translate

_PER_PAGE = 20
_MAX_READ = 50  # of one group's judgments, for their translations and notes


@linguist_required
def corrections(request: HttpRequest) -> HttpResponse:
    show_dismissed = request.GET.get("show") == "dismissed"
    undecided = [group for group in correction_groups().values() if not group.accepted]
    shown = [group for group in undecided if group.dismissed == show_dismissed]
    page = Paginator(shown, _PER_PAGE).get_page(request.GET.get("page"))
    context = {
        "tab": "corrections",
        "page": page,
        "groups": _with_details(list(page)),
        "show_dismissed": show_dismissed,
        "others": len(undecided) - len(shown),
        "corpora": [each for each in Corpus.objects.exclude(name=DEFAULT_CORPUS) if can_translate(each)],
        "default_corpus": DEFAULT_CORPUS,
    }
    return render(request, "worklist/corrections.html", context)


def _with_details(groups: list[CorrectionGroup]) -> list[dict[str, Any]]:
    rows = Judgment.objects.filter(pk__in=[pk for group in groups for pk in group.judgments[:_MAX_READ]])
    said = {pk: rest for pk, *rest in rows.values_list("pk", "assignment__item__translation", "note")}
    sent = Correction.objects.in_bulk([pk for group in groups for pk in group.sent[:_MAX_READ]])
    sentences = Sentence.objects.select_related("corpus").prefetch_related("references")
    by_pk = sentences.in_bulk({pk for group in groups for pk in group.sentences})
    details = []
    for group in groups:
        answers = [said[pk] for pk in group.judgments if pk in said]
        translations = [text for text, _ in answers] + [
            sent[pk].translation for pk in group.sent if pk in sent
        ]
        own = [by_pk[pk] for pk in sorted(group.sentences) if pk in by_pk]
        details.append(
            {
                "group": group,
                "sentences": own,
                "corpus": own[0].corpus if own else Corpus(),
                "translations": list(dict.fromkeys(translations)),
                "notes": list(dict.fromkeys(note for _, note in answers if note)),
            }
        )
    return details


@linguist_required
@require_POST
def decide(request: HttpRequest) -> HttpResponse:
    """Each decision leads to the same state however often it is sent."""
    try:
        messages.success(request, _carry_out(request, find_group(request.POST.get("key", ""))))
    except UserError as error:
        messages.error(request, str(error))
    return redirect(local_address(request.POST.get("next", "")) or "worklist_corrections")


def _carry_out(request: Any, group: CorrectionGroup) -> str:
    decision = request.POST.get("decision")
    if group.accepted:
        return "That correction has been accepted, and is a reference."
    if decision == "accept":
        sentence, *_ = accept(group, request.user, _chosen_corpus(request.POST.get("corpus", "")))
        return f'The correction is now a reference of "{sentence.key}" in {sentence.corpus}.'
    if decision == "dismiss":
        Dismissal.objects.get_or_create(key=group.key, defaults={"user": request.user})
        return "Dismissed. It is kept under Dismissed, on the Corrections tab."
    if decision == "restore":
        Dismissal.objects.filter(key=group.key).delete()
        return "It is waiting again."
    raise UserError("Choose to accept or to dismiss it.")


def _chosen_corpus(chosen: str) -> Corpus | None:
    corpus = next((each for each in Corpus.objects.all() if str(each.pk) == chosen), None)
    if chosen and not (corpus and can_translate(corpus)):
        raise UserError("That corpus is no longer there. Choose another.")
    return corpus
