import re
from collections import defaultdict
from typing import Any

from django.contrib import admin, messages
from django.contrib.admin.views.main import ORDER_VAR
from django.db.models import Case, Exists, OuterRef, Q, QuerySet, When
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.html import format_html

from translation.corpus import versions
from translation.corpus.addresses import local_address
from translation.corpus.admin.forms import LexemeForm, SenseForm, SenseFormSet
from translation.corpus.admin.history import VersionedAdmin
from translation.corpus.markup import feature_names, with_lang
from translation.corpus.models import Lexeme, LexiconRevision, Sense, Sentence, Suggestion
from translation.corpus.snapshot import current_snapshot
from translation.engine.types.tags import TAGS

_MAX_USES = 20
_MAX_QUERY_LENGTH = 200


class SenseInline(admin.TabularInline):  # type: ignore[type-arg]
    model = Sense
    form = SenseForm
    formset = SenseFormSet
    extra = 1


class InflectionFilter(admin.SimpleListFilter):
    title = parameter_name = "inflection"

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, str]]:
        from translation.engine import INFLECTIONS

        return [(name, name) for name in INFLECTIONS]

    def queryset(self, request: HttpRequest, queryset: QuerySet[Any]) -> QuerySet[Any]:
        return queryset.filter(inflection=self.value()) if self.value() else queryset


@admin.register(Lexeme)
class LexemeAdmin(VersionedAdmin):
    form = LexemeForm
    inlines = [SenseInline]
    part_text = "english"
    contents = {"sense": "senses"}
    undoing = "A deleted lexeme can be restored: see Deleted, on the list of lexemes."
    fieldsets = [
        (None, {"fields": ["sinhala", "pos", "inflection", "animacy"]}),
        ("More", {"fields": ["tags", "forms", "spellings", "origin", "note"]}),
    ]
    list_display = ["headword", "singlish", "english", "pos", "inflection"]
    list_filter = ["pos", InflectionFilter, "animacy", "origin"]
    ordering = ["sinhala", "pos"]
    search_fields = ["sinhala"]
    search_help_text = "Singlish, Sinhala script or English. Any form of a word finds it: gedarata, ගියා."

    def get_queryset(self, request: HttpRequest) -> QuerySet[Lexeme]:
        return super().get_queryset(request).prefetch_related("senses")

    @admin.display(ordering="sinhala")
    def headword(self, lexeme: Lexeme) -> str:
        return with_lang(lexeme.sinhala)

    def singlish(self, lexeme: Lexeme) -> str:
        from translation.engine import romanize

        return romanize(lexeme.sinhala)

    def english(self, lexeme: Lexeme) -> str:
        return " | ".join(sense.english for sense in lexeme.senses.all())

    def get_search_results(
        self, request: HttpRequest, queryset: QuerySet[Lexeme], search_term: str
    ) -> tuple[QuerySet[Lexeme], bool]:
        from translation.corpus.search import lexemes_for

        if not (term := " ".join(search_term[:_MAX_QUERY_LENGTH].split())):
            return queryset, False
        by_sound = lexemes_for(term)
        senses = Sense.objects.filter(english__icontains=term)
        in_english = senses.filter(english__iregex=f"(^|[^a-z]){re.escape(term)}").values("lexeme")
        found = queryset.filter(Q(pk__in=by_sound) | Q(pk__in=in_english) | Q(sinhala__contains=term))
        if ORDER_VAR in request.GET:
            return found, False
        exact = Exists(Sense.objects.filter(lexeme=OuterRef("pk"), english__iexact=term))
        by_likelihood = (When(pk=pk, then=place) for place, pk in enumerate(by_sound))
        nearness = Case(When(exact, then=-1), *by_likelihood, default=len(by_sound))
        return found.order_by(nearness, "origin", "sinhala", "pos"), False

    def get_formset_kwargs(self, request: HttpRequest, obj: Any, inline: Any, prefix: str) -> dict[str, Any]:
        options = super().get_formset_kwargs(request, obj, inline, prefix)
        # Only while the form is shown: a posted row that equals its initial values would not be saved.
        if request.method == "GET" and "english" in request.GET:
            options["initial"] = [{"english": request.GET["english"]}]
        return options

    def render_change_form(
        self, request: HttpRequest, context: dict[str, Any], *args: Any, **options: Any
    ) -> HttpResponse:
        context["tags"] = TAGS.values()
        # A POST holds the database's write lock, for which raters would have to wait.
        if request.method == "GET" and (lexeme := options.get("obj")):
            context |= _usage(lexeme.pk)
        return super().render_change_form(request, context, *args, **options)

    def response_add(self, request: HttpRequest, obj: Lexeme, post_url_continue: Any = None) -> HttpResponse:
        # The linguist may have changed the suggested headword, so the address says which suggestion it was.
        suggested = {name: request.GET.get(name) for name in ("sinhala", "english")}
        Suggestion.objects.filter(**suggested).update(state=Suggestion.State.ACCEPTED)
        return self._next_page(request, obj, super().response_add(request, obj, post_url_continue))

    def response_change(self, request: HttpRequest, obj: Lexeme) -> HttpResponse:
        return self._next_page(request, obj, super().response_change(request, obj))

    def save_model(self, request: Any, obj: Any, form: Any, change: bool) -> None:
        request.lexicon_before = LexiconRevision.read()
        super().save_model(request, obj, form, change)

    def save_related(self, request: Any, form: Any, formsets: Any, change: bool) -> None:
        newest = versions.versions(Lexeme).filter(id=form.instance.pk).values_list("pk", flat=True)
        before = newest.first()
        super().save_related(request, form, formsets, change)
        request.saved_version = None if newest.first() == before else newest.first()

    def _next_page(self, request: Any, lexeme: Lexeme, usual: HttpResponse) -> HttpResponse:
        if request.saved_version:
            stamps = {"before": request.lexicon_before.stamp, "after": LexiconRevision.read().stamp}
            changes = reverse("edit_changes", args=[request.saved_version], query=stamps)
            if "_changes" in request.POST:
                return redirect(changes)
            link = format_html('<a href="{}">See which corpus translations this changes.</a>', changes)
            self.message_user(request, link, messages.INFO)
        elif "_changes" in request.POST:
            self.message_user(request, "You changed nothing, so no translation changed.", messages.INFO)
            return redirect("admin:corpus_lexeme_change", lexeme.pk)
        back = local_address(request.GET.get("next", ""))
        return redirect(back) if back and not {"_continue", "_addanother"} & request.POST.keys() else usual


def _usage(pk: int) -> dict[str, Any]:
    """The forms that the saved lexeme generates, and the sentences that use it."""
    from translation.corpus.search import sentences_using
    from translation.engine import generate, romanize

    lexicon = current_snapshot().lexicon
    if (lexeme := next((each for each in lexicon if each.id == pk), None)) is None:
        return {}
    forms = defaultdict(list)
    for form, features in generate(lexeme, lexicon):
        forms[", ".join(feature_names(features)) or "base form"].append((form, romanize(form)))
    uses = sentences_using(lexeme, _MAX_USES)
    sentences = Sentence.objects.select_related("corpus").prefetch_related("references")
    by_pk = sentences.in_bulk([sentence for sentence, _ in uses])
    return {
        "generated": list(forms.items()),
        "uses": [(by_pk[at], _split_at(by_pk[at].source, typed)) for at, typed in uses if at in by_pk],
        "more_uses": len(uses) == _MAX_USES,
    }


def _split_at(source: str, typed: str) -> tuple[str, str, str]:
    whole_word = rf"(?<![\w\u0d80-\u0dff]){re.escape(typed)}(?![\w\u0d80-\u0dff])"
    if found := re.search(whole_word, source):
        return source[: found.start()], typed, source[found.end() :]
    return source.partition(typed)
