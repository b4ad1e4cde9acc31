"""Uploads and downloads of corpora, outputs and the lexicon."""

from uuid import UUID

from django.http import HttpRequest, HttpResponse, StreamingHttpResponse
from django.shortcuts import get_object_or_404

from translation.access import linguist_required
from translation.background.uploads import ImportForm, preview_page, upload_page
from translation.corpus.models import Corpus
from translation.files.downloads import download
from translation.files.exports import corpus_sheet, outputs_sheet
from translation.files.forms import CorpusForm
from translation.files.lexicon.exports import lexicon_sheet


@linguist_required
def upload(request: HttpRequest, form_class: type[ImportForm]) -> HttpResponse:
    chosen = request.GET.get("corpus", "")
    corpus = Corpus.objects.filter(pk=chosen).first() if chosen.isdecimal() and len(chosen) < 15 else None
    initial = {"name": corpus.name} if corpus and form_class is CorpusForm else None
    return upload_page(request, form_class, initial)


@linguist_required
def preview(request: HttpRequest, form_class: type[ImportForm], pk: UUID) -> HttpResponse:
    return preview_page(request, form_class, pk)


@linguist_required
def export_lexicon(request: HttpRequest) -> StreamingHttpResponse:
    return download(lexicon_sheet(), "lexicon", request.GET.get("format", "csv"))


@linguist_required
def export_corpus(request: HttpRequest, pk: int) -> StreamingHttpResponse:
    corpus = get_object_or_404(Corpus, pk=pk)
    return download(corpus_sheet(corpus), corpus.name, request.GET.get("format", "csv"))


@linguist_required
def export_outputs(request: HttpRequest, pk: int) -> StreamingHttpResponse:
    corpus = get_object_or_404(Corpus, pk=pk)
    return download(outputs_sheet(corpus), f"{corpus.name}-outputs", request.GET.get("format", "csv"))
