from typing import Any

from django import forms
from django.contrib import admin
from django.db import models, transaction
from django.db.models import Count, Exists, OuterRef, Q, QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect

from translation.corpus import versions
from translation.corpus.admin.forms import PartFormSet
from translation.corpus.admin.history import LinguistAdmin, VersionedAdmin
from translation.corpus.markup import with_lang
from translation.corpus.models import Corpus, Reference, Sentence, Split

_SEARCH_HELP = "An id, English, or words of the source in either script and any spelling."
_SHORT_TEXTS: Any = {models.TextField: {"widget": forms.Textarea({"rows": 2, "class": "vLargeTextField"})}}


def _matching(sentences: QuerySet[Sentence], term: str) -> Q:
    """By id or by source."""
    from translation.corpus.search import sentences_sounding_like

    by_sound = sentences_sounding_like(term, sentences)
    return Q(pk__in=by_sound) | Q(key=term) | Q(source__icontains=term) | Q(sinhala__contains=term)


@admin.register(Corpus)
class CorpusAdmin(VersionedAdmin):
    list_display = ["name", "size", "source_language", "target_language"]
    search_fields = ["name", "description"]
    formfield_overrides = _SHORT_TEXTS

    def get_queryset(self, request: HttpRequest) -> QuerySet[Any]:
        return Corpus.objects.annotate(size=Count("sentences")).order_by("name")

    @admin.display(description="sentences", ordering="size")
    def size(self, corpus: Any) -> int:
        return int(corpus.size)


class ReferenceInline(admin.TabularInline):  # type: ignore[type-arg]
    model = Reference
    formset = PartFormSet
    extra = 1
    formfield_overrides = {
        models.TextField: {
            "widget": forms.Textarea({"rows": 2, "class": "vLargeTextField", "aria-label": "Text"})
        }
    }


class ReferenceFilter(admin.SimpleListFilter):
    title = parameter_name = "references"

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, str]]:
        return [("some", "One or more"), ("none", "None")]

    def queryset(self, request: HttpRequest, queryset: QuerySet[Any]) -> QuerySet[Any]:
        some = Exists(Reference.objects.filter(sentence=OuterRef("pk")))
        return queryset.filter(some if self.value() == "some" else ~some) if self.value() else queryset


def _move_to(split: Split) -> Any:
    @admin.action(description=f"Move to the {split} split", permissions=["change"])
    def move(model_admin: "SentenceAdmin", request: HttpRequest, queryset: QuerySet[Sentence]) -> None:
        # The list may be filtered by split, and would then no longer hold them.
        chosen = Sentence.objects.filter(pk__in=list(queryset.values_list("pk", flat=True)))
        with transaction.atomic():
            versions.checkpoint(chosen)
            count = chosen.update(split=split)
            versions.checkpoint(chosen, request.user, f"Moved to the {split} split")
        model_admin.message_user(request, f"Sentences moved to the {split} split: {count:,}.")

    move.__name__ = f"move_to_{split}"
    return move


@admin.register(Sentence)
class SentenceAdmin(VersionedAdmin):
    inlines = [ReferenceInline]
    actions = [_move_to(split) for split in Split]
    list_display = ["key", "text", "english", "corpus", "split"]
    list_filter = ["corpus", "split", ReferenceFilter]
    search_fields = ["source"]
    search_help_text = _SEARCH_HELP
    formfield_overrides = _SHORT_TEXTS

    def get_queryset(self, request: HttpRequest) -> QuerySet[Sentence]:
        return Sentence.objects.select_related("corpus").prefetch_related("references")

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> list[str]:
        # Its outputs belong to this corpus's runs, and judgments are matched by its id.
        return ["corpus", "key"] if obj else []

    def get_fields(self, request: HttpRequest, obj: Any = None) -> list[Any]:
        return ["corpus", "key", "source", "sinhala", "split"]

    @admin.display(description="source", ordering="source")
    def text(self, sentence: Sentence) -> str:
        return with_lang(sentence.source)

    @admin.display(description="references")
    def english(self, sentence: Sentence) -> str:
        return " | ".join(reference.text for reference in sentence.references.all())

    def get_search_results(
        self, request: HttpRequest, queryset: QuerySet[Sentence], search_term: str
    ) -> tuple[QuerySet[Sentence], bool]:
        if term := search_term.strip():
            in_english = Reference.objects.filter(text__icontains=term).values("sentence")
            queryset = queryset.filter(_matching(queryset, term) | Q(pk__in=in_english))
        return queryset, False


@admin.register(Reference)
class ReferenceAdmin(LinguistAdmin):
    """A reference's history is its sentence's."""

    fields = ["sentence", "text"]
    autocomplete_fields = ["sentence"]
    list_display = ["text", "source", "sentence__corpus"]
    list_filter = ["sentence__corpus", "sentence__split"]
    list_select_related = ["sentence__corpus"]
    search_fields = ["text"]
    search_help_text = _SEARCH_HELP
    formfield_overrides = _SHORT_TEXTS

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> list[str]:
        return ["sentence"] if obj else []

    @admin.display(ordering="sentence__source")
    def source(self, reference: Reference) -> str:
        return with_lang(reference.sentence)

    def get_search_results(
        self, request: HttpRequest, queryset: QuerySet[Reference], search_term: str
    ) -> tuple[QuerySet[Reference], bool]:
        if term := search_term.strip():
            sentences = Sentence.objects.filter(_matching(Sentence.objects.all(), term))
            queryset = queryset.filter(Q(text__icontains=term) | Q(sentence__in=sentences))
        return queryset, False

    def save_model(self, request: HttpRequest, obj: Reference, form: Any, change: bool) -> None:
        with versions.recorded(obj.sentence, request.user, "Edited"):
            obj.save()

    def delete_model(self, request: HttpRequest, obj: Reference) -> None:
        self.delete_queryset(request, Reference.objects.filter(pk=obj.pk))

    @transaction.atomic
    def delete_queryset(self, request: HttpRequest, queryset: QuerySet[Reference]) -> None:
        sentences = Sentence.objects.filter(pk__in=list(queryset.values_list("sentence", flat=True)))
        versions.checkpoint(sentences)
        queryset.delete()
        versions.checkpoint(sentences, request.user, "Deleted a reference")

    def history_view(self, request: HttpRequest, object_id: str, extra_context: Any = None) -> HttpResponse:
        if (reference := self.get_object(request, object_id)) is None:
            raise Http404
        return redirect("admin:corpus_sentence_history", reference.sentence_id)
