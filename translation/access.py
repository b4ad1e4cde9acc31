"""Who may open a linguist's page. Instructors hold the linguist's permissions too."""

from collections.abc import Callable
from typing import TypeVar

from django.contrib.auth.decorators import login_required, permission_required
from django.http import HttpResponseBase

View = TypeVar("View", bound=Callable[..., HttpResponseBase])


def linguist_required(view: View) -> View:
    return login_required(permission_required("corpus.change_lexeme", raise_exception=True)(view))
