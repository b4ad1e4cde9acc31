"""Importing from a page: upload, preview, confirm. Each kind of import is one `ImportForm`."""

from translation.uploads.forms import CorpusForm, ImportForm, LexiconForm, OutputsForm
from translation.uploads.pages import preview_page, upload_page

__all__ = ["CorpusForm", "ImportForm", "LexiconForm", "OutputsForm", "preview_page", "upload_page"]
