"""Accounts begin with a one-time link, at which the person chooses a password."""

import re

from django.contrib.auth.models import User
from django.contrib.auth.tokens import default_token_generator
from django.db import transaction
from django.urls import reverse

from sinmt_site.roles import Role, give_role


@transaction.atomic
def invite(username: str, role: Role) -> User:
    return give_role(User.objects.create_user(username), role)


def renew_link(user: User) -> User:
    """End the person's password, sessions and earlier links, so that only a new link lets them in."""
    user.set_unusable_password()
    user.is_active = True
    user.save()
    return user


def welcome_token(user: User) -> str:
    """It is signed over the stored password, so choosing one ends it."""
    return f"{user.pk}-{default_token_generator.make_token(user)}"


def welcome_link(user: User, base_url: str) -> str:
    return base_url.rstrip("/") + reverse("welcome", args=[welcome_token(user)])


def invited_by_token(token: str) -> User | None:
    pk, _, signature = token.partition("-")
    user = User.objects.filter(pk=pk, is_active=True).first() if re.fullmatch("[0-9]{1,9}", pk) else None
    return user if default_token_generator.check_token(user, signature) else None


def first_instructor() -> User | None:
    """The administrator-to-be, for as long as no administrator has a password."""
    administrators = list(User.objects.filter(is_superuser=True, is_active=True).order_by("pk"))
    if any(user.has_usable_password() for user in administrators):
        return None
    if administrators:
        return administrators[0]
    if User.objects.exists():
        return None
    return give_role(User.objects.create_superuser("instructor"), Role.INSTRUCTOR)
