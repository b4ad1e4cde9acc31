from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django import forms

from translation.common.errors import UserError


def text_box(rows: int) -> forms.Textarea:
    return forms.Textarea({"rows": rows, "dir": "auto"})


def lines(text: str) -> list[str]:
    return [line.strip() for line in text.splitlines()]


def filled_lines(text: str) -> list[str]:
    return [line for line in lines(text) if line]


def refuse_repeats(names: list[str], most: int, what: str) -> None:
    if len(names) > most:
        raise forms.ValidationError(f"There can be {most} {what}.")
    counts = Counter(name.casefold() for name in names)
    if twice := next((name for name in names if counts[name.casefold()] > 1), None):
        raise forms.ValidationError(f"“{twice}” is there twice.")


@contextmanager
def errors_into(form: forms.BaseForm, field: str | None = None) -> Iterator[None]:
    """Show a refusal on the form, so that what the user typed stays."""
    try:
        yield
    except UserError as error:
        form.add_error(field, str(error))


class TidyText(forms.CharField):
    """One line, with single spaces."""

    def to_python(self, value: Any) -> str:
        return " ".join((super().to_python(value) or "").split())
