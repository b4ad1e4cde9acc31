from typing import Any

from django import forms
from django.contrib.auth.forms import SetPasswordForm, UsernameField
from django.contrib.auth.models import User

from sinmt_site.roles import Role


def _username_field() -> UsernameField:
    return UsernameField(
        max_length=150,
        validators=[User.username_validator],
        help_text="Letters, digits and @ . + - _",
    )


def _unused(username: str, owner: User | None = None) -> str:
    if User.objects.filter(username__iexact=username).exclude(pk=owner.pk if owner else 0).exists():
        raise forms.ValidationError(f"Someone is already called {username}.")
    return username


class InvitationForm(forms.Form):
    username = _username_field()
    role = forms.ChoiceField(choices=Role.choices)

    def clean_username(self) -> str:
        return _unused(self.cleaned_data["username"])


class WelcomeForm(SetPasswordForm):  # type: ignore[type-arg]
    username = _username_field()
    field_order = ["username"]

    def __init__(self, user: User, **options: Any) -> None:
        super().__init__(user, **options)
        self.initial["username"] = user.username
        self.fields["new_password1"].label = "Password"
        self.fields["new_password1"].help_text = "At least 8 characters, and not a common password."
        self.fields["new_password2"].label = "Password again"
        self.fields["new_password2"].help_text = ""

    def clean_username(self) -> str:
        username = self.user.username = _unused(self.cleaned_data["username"], self.user)
        return username
