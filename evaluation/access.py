"""Guards for an instructor's pages. `sinmt_site.roles` gives the permissions to people."""

from django.contrib.auth.decorators import login_required, permission_required
from django.http import HttpRequest
from django.shortcuts import get_object_or_404

from evaluation.models import Campaign
from translation.access import View
from translation.submissions import submit_once

__all__ = ["instructor_required", "own_campaign", "submit_once"]


def instructor_required(view: View) -> View:
    return login_required(permission_required("evaluation.add_campaign", raise_exception=True)(view))


def own_campaign(request: HttpRequest, pk: int) -> Campaign:
    return get_object_or_404(Campaign.objects.managed_by(request.user), pk=pk)
