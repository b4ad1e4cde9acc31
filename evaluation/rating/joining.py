"""Becoming a rater through the join link, and coming back by it."""

import re
import unicodedata
from collections.abc import Mapping

from django.db import transaction
from django.utils.crypto import constant_time_compare, salted_hmac

from evaluation.campaigns import claim_place
from evaluation.models import Campaign, Rater
from evaluation.rating.admission import AdmissionForm
from translation.common.errors import UserError

PARTICIPANT_PARAMETERS = ("prolific_pid", "participant")
MAX_ID_LENGTH = 200
# Such as {{%PROLIFIC_PID%}} or ${workerId}. Taken as an id, it would put everybody in one place.
_PLACEHOLDER = re.compile(r"[{}<>]|%.*%")


class NameTaken(UserError):
    def __init__(self, name: str) -> None:
        super().__init__(
            f"{name} has already joined. If that is you, do not join again: give your return code below, "
            "or open your private link. Your instructor has both. If you are someone else, add your surname."
        )


def participant_id(query: Mapping[str, object]) -> str:
    """The id that a crowd platform put in the link, or "" where the link has none."""
    given = {name.lower(): str(query[name]).strip() for name in query}
    ids = [given[name] for name in PARTICIPANT_PARAMETERS if name in given]
    found = next(filter(None, ids), "")
    if ids and (not found or _PLACEHOLDER.search(found) or len(found) > MAX_ID_LENGTH):
        raise UserError("This link lacks your participant id. Open the study from the platform's own page.")
    return found


def joining_refusal(campaign: Campaign) -> str:
    """Why no new rater can join. A class may take its places during a pause."""
    if campaign.state == Campaign.State.CLOSED or campaign.overdue:
        return campaign.refusal()
    if not campaign.join_open or not campaign.raters.free_places().exists():
        return "This link has no free place."
    return ""


@transaction.atomic
def join_as_participant(campaign: Campaign, participant: str, admission: AdmissionForm) -> Rater:
    rater = claim_place(campaign, participant, participant_id=participant)
    admission.save(rater)
    return rater


@transaction.atomic
def join_by_name(campaign: Campaign, name: str, form_id: str, admission: AdmissionForm) -> Rater:
    """The rater's link is made from the form's id, so a form that is sent twice finds the rater that it
    made. Otherwise a double click would tell a student that their own name is taken."""
    if not any(letter.isalnum() for letter in name):
        raise UserError("Give your name.")
    token = salted_hmac("sinmt.join", f"{campaign.pk}:{form_id}:{name}", algorithm="sha256").hexdigest()[:36]
    campaign = Campaign.objects.select_for_update().get(pk=campaign.pk)
    # Not once they have begun: the form may still be in a shared browser's history.
    if rater := campaign.raters.filter(token=token, started_at=None).first():
        return rater
    if namesakes := _named(campaign, name):
        raise NameTaken(namesakes[0].name)
    rater = claim_place(campaign, name)
    rater.token = token
    rater.save(update_fields=["token"])
    admission.save(rater)
    return rater


def returning_rater(campaign: Campaign, name: str, code: str) -> Rater:
    code = re.sub(r"[\W_]", "", code).upper()
    for rater in _named(campaign, name):
        if constant_time_compare(rater.return_code, code):
            return rater
    raise UserError("That name and return code do not go together. Your instructor can look them up.")


def _named(campaign: Campaign, name: str) -> list[Rater]:
    key = _name_key(name)
    names = campaign.raters.filter(free=False).values_list("pk", "name")
    return list(Rater.objects.filter(pk__in=[pk for pk, other in names if _name_key(other) == key]))


def _name_key(name: str) -> str:
    """The same for a name however a phone or a hurried student spaces, dots and capitalises it."""
    letters = unicodedata.normalize("NFKC", name).casefold()
    return "".join(each for each in letters if unicodedata.category(each)[0] in "LMN")
