"""Any instructor invites. Only an administrator touches an account that exists: that could take it over."""

from django.conf import settings
from django.contrib import messages
from django.contrib.auth import authenticate, login
from django.contrib.auth.models import User
from django.contrib.auth.views import PasswordChangeView
from django.contrib.messages.views import SuccessMessageMixin
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse, reverse_lazy
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_POST

from evaluation.access import instructor_required
from sinmt_site.forms import InvitationForm, WelcomeForm
from sinmt_site.people import invite, invited_by_token, renew_link, welcome_token
from sinmt_site.roles import Role
from sinmt_site.views.errors import error_page
from translation.submissions import submit_once

_LINKS = "invitations"  # in the session: the links that this instructor made, by person


@never_cache
@instructor_required
@submit_once
def people(request: HttpRequest) -> HttpResponse:
    form = InvitationForm(request.POST or None)
    if form.is_valid():
        return _show_link(request, invite(form.cleaned_data["username"], Role(form.cleaned_data["role"])))
    everyone = User.objects.order_by("username").prefetch_related("groups")
    invited = [person for person in map(invited_by_token, request.session.get(_LINKS, {}).values()) if person]
    return render(request, "site/people.html", {"form": form, "people": everyone, "invited": invited})


@never_cache
@instructor_required
def invitation(request: HttpRequest, pk: int) -> HttpResponse:
    """Only its maker sees a link again, since whoever has it can become that person."""
    token = request.session.get(_LINKS, {}).get(str(pk))
    if token is None:
        raise Http404
    if (person := invited_by_token(token)) is None:
        messages.info(request, "That link has been used, replaced or left too long.")
        return redirect("people")
    link = request.build_absolute_uri(reverse("welcome", args=[token]))
    days = settings.PASSWORD_RESET_TIMEOUT // (24 * 3600)
    return render(request, "site/invited.html", {"person": person, "link": link, "days": days})


@never_cache
@instructor_required
@submit_once
def new_link(request: HttpRequest, pk: int) -> HttpResponse:
    person = _other_person(request, pk)
    if request.method == "POST":
        return _show_link(request, renew_link(person))
    return render(request, "site/new_link.html", {"person": person})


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


def _show_link(request: HttpRequest, person: User) -> HttpResponse:
    request.session[_LINKS] = request.session.get(_LINKS, {}) | {str(person.pk): welcome_token(person)}
    request.session.save()  # now, as the second half of a double click may lead to the page first
    return redirect("person_invitation", person.pk)


@never_cache
@sensitive_post_parameters()
def welcome(request: HttpRequest, token: str) -> HttpResponse:
    person = invited_by_token(token)
    if person is None:
        # A double click: the first request used the link up, and the browser threw its cookie away.
        name, password = (request.POST.get(field) for field in ("username", "new_password1"))
        if name and password and (same := authenticate(request, username=name, password=password)):
            login(request, same)
            return redirect("home")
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
