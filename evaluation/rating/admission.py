"""What a campaign asks of a person before any item: consent, and background questions."""

from hashlib import sha256
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils import timezone

from evaluation.models import Campaign, Rater
from evaluation.rating.markdown import markdown

MAX_ANSWER_LENGTH = 500


class AdmissionForm(forms.Form):
    """Only what this rater has yet to give, so it may have no fields.

    A field is named after its text. So if that is edited while the page is open, the rater is asked again.
    """

    def __init__(self, campaign: Campaign, rater: Rater | None = None, data: QueryDict | None = None) -> None:
        super().__init__(data, label_suffix="")
        self.consent = ""
        self.questions: dict[str, str] = {}
        if rater and rater.erased:
            return
        if campaign.consent and not (rater and rater.consented_at):
            self.consent = campaign.consent
            self.fields[_field_name("consent", self.consent)] = forms.BooleanField(
                label="I have read this, and I agree to take part.",
                error_messages={"required": "Tick the box if you agree. You cannot take part otherwise."},
            )
        for each in campaign.background_questions:
            if not (rater and each["question"] in rater.background):
                name = _field_name("background", each["question"])
                self.questions[name], self.fields[name] = each["question"], _question_field(each)

    @property
    def consent_html(self) -> str:
        return markdown(self.consent)

    def save(self, rater: Rater) -> None:
        if self.consent and not rater.consented_at:
            rater.consented_at, rater.consented_to = timezone.now(), self.consent
        answers = {question: self.cleaned_data[name] for name, question in self.questions.items()}
        rater.background = answers | rater.background
        rater.save(update_fields=["consented_at", "consented_to", "background"])


def _field_name(kind: str, text: str) -> str:
    return f"{kind}-{sha256(text.encode()).hexdigest()[:8]}"


def _question_field(asked: dict[str, Any]) -> forms.Field:
    if choices := asked.get("choices"):
        options = [("", "Choose…"), *((choice, choice) for choice in choices)]
        return forms.ChoiceField(label=asked["question"], choices=options)
    widget = forms.TextInput({"dir": "auto"})
    return forms.CharField(label=asked["question"], max_length=MAX_ANSWER_LENGTH, widget=widget)
