"""What comes before and after rating: consent, background questions, and a crowd platform's codes."""

from typing import Any

from django import forms
from django.core.validators import URLValidator

from evaluation.campaigns.completion import CODE_PLACE, PROLIFIC_CODE, code_in
from evaluation.campaigns.forms.base import TidyText, filled_lines, refuse_repeats, text_box
from evaluation.models import Campaign
from evaluation.models.campaigns import MAX_CODE_LENGTH

MAX_CONSENT_LENGTH = 20_000
MAX_QUESTIONS = 12
MAX_QUESTION_LENGTH = 200


class StudyForm(forms.Form):
    consent = forms.CharField(
        label="Consent text",
        help_text="In Markdown. A rater must accept it before the first item. Empty for none.",
        widget=text_box(6),
        max_length=MAX_CONSENT_LENGTH,
        required=False,
    )
    background_questions = forms.CharField(
        help_text="One a line. Choices follow their question, each after a bar: "
        "How well do you read Sinhala? | A little | Well | Natively",
        widget=text_box(4),
        required=False,
    )
    completion_code = TidyText(
        help_text="Empty gives each rater a code of their own.", max_length=MAX_CODE_LENGTH, required=False
    )
    failed_code = TidyText(
        label="Code for failed checks",
        help_text="Given in its place to a rater who fails a check. They are not told why.",
        max_length=MAX_CODE_LENGTH,
        required=False,
    )
    return_link = forms.CharField(
        help_text=f"Offered at the end. The rater's code takes the place of {CODE_PLACE}, "
        f"or of the value of {PROLIFIC_CODE} in Prolific's link.",
        max_length=500,
        required=False,
    )

    def __init__(self, data: Any, campaign: Campaign) -> None:
        initial = {name: getattr(campaign, name) for name in self.base_fields}
        initial["background_questions"] = "\n".join(
            " | ".join([each["question"], *each.get("choices", ())]) for each in campaign.background_questions
        )
        super().__init__(data, initial=initial, label_suffix="")

    def clean_background_questions(self) -> list[dict[str, Any]]:
        questions = []
        for line in filled_lines(self.cleaned_data["background_questions"]):
            question, *choices = (part.strip() for part in line.split("|"))
            choices = list(dict.fromkeys(filter(None, choices)))
            if not question or len(choices) == 1:
                raise forms.ValidationError(
                    f"“{line[:60]}” needs a question, and no choices or at least two."
                )
            if max(map(len, [question, *choices])) > MAX_QUESTION_LENGTH:
                raise forms.ValidationError(
                    f"A question or a choice can have {MAX_QUESTION_LENGTH} characters."
                )
            questions.append(
                {"question": question, "choices": choices} if choices else {"question": question}
            )
        refuse_repeats([str(each["question"]) for each in questions], MAX_QUESTIONS, "questions")
        return questions

    def clean_return_link(self) -> str:
        link: str = self.cleaned_data["return_link"]
        if link:
            check = URLValidator(["http", "https"], message="Give a whole address, starting with https://.")
            check(link.replace(CODE_PLACE, "CODE"))
        return link

    def clean(self) -> None:
        values = self.cleaned_data
        if self.errors:
            return
        # Otherwise the platform's own code would be replaced by one that it does not know.
        values["completion_code"] = values["completion_code"] or code_in(values["return_link"])
        if len(values["completion_code"]) > MAX_CODE_LENGTH:
            self.add_error("return_link", f"Its code is longer than {MAX_CODE_LENGTH} characters.")
        elif values["failed_code"] and values["failed_code"] == values["completion_code"]:
            self.add_error("failed_code", "It must differ from the completion code.")
