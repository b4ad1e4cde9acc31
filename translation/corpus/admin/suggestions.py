from typing import Any

from django.contrib import admin
from django.db import transaction
from django.db.models import QuerySet
from django.http import HttpRequest
from django.urls import reverse
from django.utils.html import format_html, format_html_join
from django.utils.http import urlencode

from translation.corpus.admin.history import LinguistAdmin
from translation.corpus.editing import accept_suggestion
from translation.corpus.markup import with_lang
from translation.corpus.models import Suggestion

_MAX_NAMED = 10


class StateFilter(admin.SimpleListFilter):
    """Shows the waiting suggestions unless asked for others."""

    title = parameter_name = "state"

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, Any]]:
        return [
            (state.value, state.label) for state in (Suggestion.State.ACCEPTED, Suggestion.State.REJECTED)
        ]

    def choices(self, changelist: Any) -> Any:
        everything, *states = super().choices(changelist)
        return [{**everything, "display": "Waiting"}, *states]

    def queryset(self, request: HttpRequest, queryset: Any) -> Any:
        return queryset.filter(state=self.value()) if self.value() else queryset.waiting()


@admin.register(Suggestion)
class SuggestionAdmin(LinguistAdmin):
    actions = ["accept", "reject"]
    list_display = ["word", "singlish", "english", "percent", "occurrences", "edit"]
    list_display_links = None
    list_filter = [StateFilter]
    search_fields = ["sinhala", "english"]
    show_full_result_count = False

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        # The row is what keeps a rejected pair from being offered again.
        return False

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> list[str]:
        return ["sinhala", "english", "confidence", "count", "state"]

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> Any:
        title = "Word pairs learned in training: tick some, then accept or reject them"
        return super().changelist_view(request, {"title": title})

    @admin.display(ordering="sinhala", description="Sinhala")
    def word(self, suggestion: Suggestion) -> str:
        return with_lang(suggestion.sinhala)

    def singlish(self, suggestion: Suggestion) -> str:
        from translation.engine import romanize

        return romanize(suggestion.sinhala)

    @admin.display(ordering="confidence", description="confidence")
    def percent(self, suggestion: Suggestion) -> str:
        return f"{suggestion.confidence:.0%}"

    @admin.display(ordering="count")
    def occurrences(self, suggestion: Suggestion) -> str:
        link = f"{reverse('admin:corpus_sentence_changelist')}?{urlencode({'q': suggestion.sinhala})}"
        return format_html('<a href="{}">{} in the corpus</a>', link, suggestion.count)

    @admin.display(description="nearly right")
    def edit(self, suggestion: Suggestion) -> str:
        fields = urlencode({"sinhala": suggestion.sinhala, "english": suggestion.english})
        return format_html('<a href="{}?{}">Edit and add</a>', reverse("admin:corpus_lexeme_add"), fields)

    @admin.action(description="Accept: add to the lexicon", permissions=["change"])
    def accept(self, request: HttpRequest, queryset: QuerySet[Suggestion]) -> None:
        with transaction.atomic():
            lexemes = [accept_suggestion(suggestion, request.user) for suggestion in queryset]
        named = (
            (reverse("admin:corpus_lexeme_change", args=[each.pk]), each) for each in lexemes[:_MAX_NAMED]
        )
        links = format_html_join(", ", '<a href="{}">{}</a>', named)
        message = "Added {} to the lexicon. Open one to give its part of speech and class: {}."
        self.message_user(request, format_html(message, len(lexemes), links))

    @admin.action(description="Reject: never suggest again", permissions=["change"])
    def reject(self, request: HttpRequest, queryset: QuerySet[Suggestion]) -> None:
        count = queryset.exclude(state=Suggestion.State.ACCEPTED).update(state=Suggestion.State.REJECTED)
        self.message_user(request, f"Rejected {count}.")
