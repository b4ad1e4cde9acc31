"""The one request of the page's script: store its answer, if it has one, and return the next items."""

from http import HTTPStatus
from typing import Any

from django.http import HttpRequest, HttpResponse, HttpResponseBase, JsonResponse, QueryDict
from django.middleware.gzip import GZipMiddleware
from django.template.loader import render_to_string
from django.views.decorators.http import require_POST

from evaluation.models import Rater
from evaluation.questions import InvalidAnswer
from evaluation.rating.describing import describe_conflict
from evaluation.rating.errors import Invalid, NotSaved
from evaluation.rating.feedback import feedback, with_feedback
from evaluation.rating.forms import read_row, read_time, whole_number
from evaluation.rating.recording import record_row
from evaluation.rating.revising import Recorded
from evaluation.rating.shown_items import open_items
from evaluation.rating.signed_in import SignedInRater
from evaluation.rating.views.access import SIGNED_OUT, progress, signed_in_rater

MAX_UNPACKED = 4000  # bytes: one item is not worth packing, and a document is
_GZIP = GZipMiddleware(lambda request: HttpResponse())


@require_POST
def send(request: HttpRequest, rater_id: int) -> HttpResponseBase:
    rater = signed_in_rater(request, rater_id)
    if rater is None:
        return JsonResponse({"error": SIGNED_OUT}, status=HTTPStatus.FORBIDDEN)
    form = request.POST
    reply = {"answered": rater.answered, "total": rater.total, "plan": rater.plan_version, "items": []}
    if "assignment" in form:
        try:
            reply |= _store(rater, form)
        except InvalidAnswer as error:
            return JsonResponse({"error": str(error)}, status=Invalid.status)
        except NotSaved as error:
            return JsonResponse({"error": str(error)}, status=error.status)
    else:
        reply["progress"] = progress(rater_id, rater.answered, rater.total, rater.practice)
    if rater.refusal or rater.owes_consent:
        reply["stopped"] = True
    elif items := open_items(rater, whole_number(form.get("after", "")), whole_number(form.get("count", ""))):
        if not rater.started:
            Rater.objects.filter(pk=rater_id).mark_started()
        reply["items"] = with_feedback(rater, items)
    response = JsonResponse(reply, json_dumps_params={"ensure_ascii": False})
    return _GZIP.process_response(request, response) if len(response.content) > MAX_UNPACKED else response


def _store(rater: SignedInRater, form: QueryDict) -> dict[str, Any]:
    row = read_row(rater.questions, form)
    outcome, added = record_row(rater, row, read_time(form, "shown"))
    reply: dict[str, Any] = {"outcome": outcome, "added": added, "answered": rater.answered + added}
    if outcome is Recorded.CONFLICT:
        conflict = describe_conflict(rater, row)
        html = render_to_string("rating/_conflict.html", conflict)
        reply["conflict"] = {"html": html, "fields": conflict["form"].urlencode()}
    elif "practice" in form:
        reply["feedback"] = feedback(rater, [given.assignment for given in row])
    return reply
