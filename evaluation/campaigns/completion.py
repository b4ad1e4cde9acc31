"""What a rater is given at the end: a code, and a link back to the platform that pays them."""

from typing import NamedTuple
from urllib.parse import parse_qsl, quote, urlencode, urlsplit

from django.db import transaction
from django.db.models import Count, Q

from evaluation.campaigns.quality import failed_checks
from evaluation.models import Item, Judgment, Rater
from evaluation.stats.checks import flags_nearly_all

CODE_PLACE = "{code}"
PROLIFIC_CODE = "cc"  # the parameter of Prolific's completion link


class Completion(NamedTuple):
    code: str  # empty for a rater who flagged nearly everything, unless there is a code for failed checks
    return_link: str


def completion(rater: Rater) -> Completion:
    """For a rater who has finished. The first code that they get stands: they may have used it."""
    if not rater.code_given and (code := _earned_code(rater)):
        with transaction.atomic():
            Rater.objects.filter(pk=rater.pk, code_given="").update(code_given=code)
        rater.refresh_from_db(fields=["code_given"])
    link = rater.campaign.return_link
    return Completion(
        rater.code_given, with_code(link, rater.code_given) if link and rater.code_given else ""
    )


def _earned_code(rater: Rater) -> str:
    campaign = rater.campaign
    if campaign.failed_code:
        if failed_checks(rater):
            return campaign.failed_code
    else:
        answers = Judgment.objects.filter(assignment__rater=rater).exclude(
            assignment__item__kind=Item.Kind.PRACTICE
        )
        if flags_nearly_all(
            **answers.aggregate(flagged=Count("pk", filter=~Q(flag="")), answered=Count("pk"))
        ):
            return ""
    return campaign.completion_code or rater.completion_code


def with_code(link: str, code: str) -> str:
    parts = urlsplit(link.replace(CODE_PLACE, quote(code, safe="")))
    query = parse_qsl(parts.query, keep_blank_values=True)
    if PROLIFIC_CODE in dict(query):
        swapped = [(name, code if name == PROLIFIC_CODE else value) for name, value in query]
        parts = parts._replace(query=urlencode(swapped))
    return parts.geturl()


def code_in(link: str) -> str:
    code = dict(parse_qsl(urlsplit(link).query)).get(PROLIFIC_CODE, "")
    return "" if CODE_PLACE in code else code
