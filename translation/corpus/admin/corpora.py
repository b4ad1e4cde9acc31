from typing import Any

from django import forms
from django.contrib import admin
from django.db import models, transaction
from django.db.models import Count, Exists, OuterRef, Q, QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.html import format_html_join

from translation.common.languages import text_language
from translation.corpus import versions
from translation.corpus.admin.conflicts import MergingAdmin
from translation.corpus.admin.deletion import DeletingAdmin
from translation.corpus.admin.forms import PartFormSet
from translation.corpus.admin.history import LinguistAdmin, VersionedAdmin
from translation.corpus.admin.merging import FormState
from translation.corpus.markup import in_language
from translation.corpus.models import Corpus, Reference, Sentence, Split
from translation.corpus.steps import in_steps

_SEARCH_HELP = "An id, English, or words of the source in either script and any spelling."
_SHORT_TEXTS: Any = {models.TextField: {"widget": forms.Textarea({"rows": 2, "class": "vLargeTextField"})}}


def _matching(sentences: QuerySet[Sentence], term: str) -> Q:
    """By id or by source."""
    from translation.corpus.search import sentences_sounding_like

    by_sound = sentences_sounding_like(term, sentences)
    return Q(pk__in=by_sound) | Q(key=term) | Q(source__icontains=term) | Q(sinhala__contains=term)


def _set_language(form: forms.BaseForm, name: str, code: str) -> None:
    if name in form.fields:  # not for someone who may only view
        form.fields[name].widget.attrs |= text_language(code, form[name].value() or "")._asdict()


@admin.register(Corpus)
class CorpusAdmin(VersionedAdmin):
    list_display = ["name", "size", "source_language", "target_language"]
    search_fields = ["name", "description"]
    contents = {"sentence": "sentences", "reference": "sentences__references", "run": "runs"}
    undoing = "This cannot be undone. To keep the sentences, download them from the corpus's page first."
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
        count = 0
        for step in in_steps(queryset.exclude(split=split)):
            with transaction.atomic():
                versions.checkpoint(step)
                count += step.update(split=split)
                versions.record(step, request.user, f"Moved to the {split} split")
        model_admin.message_user(request, f"Sentences moved to the {split} split: {count:,}.")

    move.__name__ = f"move_to_{split}"
    return move


@admin.register(Sentence)
class SentenceAdmin(VersionedAdmin):
    inlines = [ReferenceInline]
    part_text = "text"
    contents = {"reference": "references", "system output": "outputs"}
    undoing = "A deleted sentence can be restored without its outputs: see Deleted, on the list of sentences."
    actions = [_move_to(split) for split in Split]
    list_display = ["key", "text", "english", "corpus", "split"]
    list_filter = ["corpus", "split", ReferenceFilter]
    search_fields = ["source"]
    search_help_text = _SEARCH_HELP
    formfield_overrides = _SHORT_TEXTS

    def get_queryset(self, request: HttpRequest) -> QuerySet[Sentence]:
        return (
            Sentence.objects.filter(corpus__draft=False)
            .select_related("corpus")
            .prefetch_related("references")
        )

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> list[str]:
        # Its outputs belong to this corpus's runs, and judgments are matched by its id.
        return ["corpus", "key"] if obj else []

    def get_fields(self, request: HttpRequest, obj: Any = None) -> list[Any]:
        return ["corpus", "key", "source", "sinhala", "split", "document", "domain"]

    @admin.display(description="source", ordering="source")
    def text(self, sentence: Sentence) -> str:
        return in_language(sentence.source, sentence.corpus.source_language)

    @admin.display(description="references")
    def english(self, sentence: Sentence) -> str:
        texts = (
            in_language(each.text, sentence.corpus.target_language) for each in sentence.references.all()
        )
        return format_html_join("", "{}", ((text,) for text in texts))

    def render_change_form(
        self, request: HttpRequest, context: dict[str, Any], *args: Any, **options: Any
    ) -> HttpResponse:
        if sentence := options.get("obj"):
            form, corpus = context["adminform"].form, sentence.corpus
            _set_language(form, "source", corpus.source_language)
            _set_language(form, "sinhala", "si")
            for inline in context["inline_admin_formsets"]:
                for reference in inline.formset:
                    _set_language(reference, "text", corpus.target_language)
        return super().render_change_form(request, context, *args, **options)

    def get_search_results(
        self, request: HttpRequest, queryset: QuerySet[Sentence], search_term: str
    ) -> tuple[QuerySet[Sentence], bool]:
        if term := search_term.strip():
            in_english = Reference.objects.filter(text__icontains=term).values("sentence")
            queryset = queryset.filter(_matching(queryset, term) | Q(pk__in=in_english))
        return queryset, False


@admin.register(Reference)
class ReferenceAdmin(MergingAdmin, DeletingAdmin, LinguistAdmin):
    """A reference's history is its sentence's."""

    fields = ["sentence", "text"]
    autocomplete_fields = ["sentence"]
    undoing = "The sentence's History can bring a deleted reference back."
    list_display = ["wording", "source", "sentence__corpus"]
    list_filter = ["sentence__corpus", "sentence__split"]
    list_select_related = ["sentence__corpus"]
    search_fields = ["text"]
    search_help_text = _SEARCH_HELP
    formfield_overrides = _SHORT_TEXTS

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> list[str]:
        return ["sentence"] if obj else []

    def get_queryset(self, request: HttpRequest) -> QuerySet[Reference]:
        return Reference.objects.filter(sentence__corpus__draft=False)

    def newest_version(self, pk: int, state: FormState) -> Any:
        return versions.versions(Sentence).filter(id=state.fields["sentence"]).first()

    def render_change_form(
        self, request: HttpRequest, context: dict[str, Any], *args: Any, **options: Any
    ) -> HttpResponse:
        if reference := options.get("obj"):
            _set_language(context["adminform"].form, "text", reference.sentence.corpus.target_language)
        return super().render_change_form(request, context, *args, **options)

    @admin.display(description="text", ordering="text")
    def wording(self, reference: Reference) -> str:
        return in_language(reference.text, reference.sentence.corpus.target_language)

    @admin.display(ordering="sentence__source")
    def source(self, reference: Reference) -> str:
        return in_language(str(reference.sentence), reference.sentence.corpus.source_language)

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

    def history_view(self, request: HttpRequest, object_id: str, extra_context: Any = None) -> HttpResponse:
        if (reference := self.get_object(request, object_id)) is None:
            raise Http404
        return redirect("admin:corpus_sentence_history", reference.sentence_id)
