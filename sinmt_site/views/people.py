"""Any instructor invites. Only an administrator touches an account that exists: that could take it over."""

from django.conf import settings
from django.contrib import messages
from django.contrib.auth import login
from django.contrib.auth.models import User
from django.contrib.auth.views import PasswordChangeView
from django.contrib.messages.views import SuccessMessageMixin
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse_lazy
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_POST

from evaluation.access import instructor_required
from sinmt_site.forms import InvitationForm, WelcomeForm
from sinmt_site.people import invite, invited_by_token, renew_link, welcome_link
from sinmt_site.roles import Role
from sinmt_site.views.errors import error_page


@never_cache
@instructor_required
def people(request: HttpRequest) -> HttpResponse:
    form = InvitationForm(request.POST or None)
    if form.is_valid():
        return _link_page(request, invite(form.cleaned_data["username"], Role(form.cleaned_data["role"])))
    everyone = User.objects.order_by("username").prefetch_related("groups")
    return render(request, "site/people.html", {"form": form, "people": everyone})


@never_cache
@instructor_required
@require_POST
def new_link(request: HttpRequest, pk: int) -> HttpResponse:
    return _link_page(request, renew_link(_other_person(request, pk)))


@instructor_required
@require_POST
def remove(request: HttpRequest, pk: int) -> HttpResponse:
    person = _other_person(request, pk)
    person.is_active = False
    person.save()
    messages.success(request, f"{person} can no longer sign in. Their work is kept.")
    return redirect("people")


def _other_person(request: HttpRequest, pk: int) -> User:
    if not request.user.is_superuser or pk == request.user.pk:
        raise PermissionDenied
    return get_object_or_404(User, pk=pk)


def _link_page(request: HttpRequest, person: User) -> HttpResponse:
    link = welcome_link(person, request.build_absolute_uri("/"))
    days = settings.PASSWORD_RESET_TIMEOUT // (24 * 3600)
    return render(request, "site/invited.html", {"person": person, "link": link, "days": days})


@never_cache
@sensitive_post_parameters()
def welcome(request: HttpRequest, token: str) -> HttpResponse:
    person = invited_by_token(token)
    if person is None:
        advice = (
            "It has been used, replaced or left too long. Sign in, or ask the administrator for a new one."
        )
        return error_page(request, 404, "This link no longer works", advice)
    form = WelcomeForm(person, data=request.POST or None)
    if form.is_valid():
        login(request, form.save(), "django.contrib.auth.backends.ModelBackend")
        return redirect("home")
    return render(request, "site/welcome.html", {"form": form})


class ChangePassword(SuccessMessageMixin, PasswordChangeView):  # type: ignore[type-arg]
    template_name = "site/password.html"
    success_url = reverse_lazy("home")
    success_message = "Your password is changed."
