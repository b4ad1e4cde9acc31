"""The rater's screen, for an instructor to try. It stores nothing."""

import json

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone

from evaluation.access import instructor_required, own_campaign
from evaluation.campaigns.preview import Preview, preview_of_campaign, preview_of_form
from evaluation.questions import Scale, questions_of
from evaluation.rating.form_page import form_context, starting_fields
from evaluation.rating.forms import milliseconds
from evaluation.rating.markdown import markdown
from evaluation.rating.shown_items import StoredItem, row_at, show
from evaluation.rating.signed_in import SignedInRater


@instructor_required
def new_campaign(request: HttpRequest) -> HttpResponse:
    return _page(request, preview_of_form(request.POST))


@instructor_required
def stored_campaign(request: HttpRequest, pk: int) -> HttpResponse:
    return _page(request, preview_of_campaign(own_campaign(request, pk)))


def _page(request: HttpRequest, preview: Preview) -> HttpResponse:
    campaign, criteria, items = preview
    rater = _stand_in(preview)
    stored = [
        StoredItem(
            assignment=position,
            position=position,
            done=False,
            screen=item.screen,
            sentence_key=item.sentence_key,
            document="",
            source=item.source,
            sinhala=item.sinhala,
            translation=item.translation,
            references=json.dumps(item.references),
            initial_spans=json.dumps(item.initial_spans),
        )
        for position, item in enumerate(items, 1)
    ]
    screen = show(rater, stored)
    row = row_at(screen, 1)
    context = form_context(rater, campaign, criteria, row, starting_fields(row), revealed=False) | {
        "campaign": campaign,
        "guidelines": markdown(campaign.instructions),
        "total": len(items),
        "script": {"current": 1, "items": screen, "others": [], "now": milliseconds(timezone.now())},
    }
    return render(request, "rating/preview.html", context)


def _stand_in(preview: Preview) -> SignedInRater:
    campaign, corpus = preview.campaign, preview.campaign.corpus
    scales = [
        Scale(each.pk, each.name, each.lowest, each.highest, each.asked_first and campaign.fluency_first)
        for each in preview.criteria
    ]
    return SignedInRater(
        rater_id=0,
        answered=0,
        total=len(preview.items),
        practice=0,
        started=False,
        owes_consent=False,
        plan_version=0,
        show_source=campaign.show_source,
        show_references=campaign.show_references,
        source_language=corpus.source_language if corpus else "",
        target_language=corpus.target_language if corpus else "",
        refusal="",
        questions=tuple(questions_of(campaign, scales)),
    )
