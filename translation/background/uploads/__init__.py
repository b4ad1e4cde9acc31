"""Importing from a page: upload, preview, confirm. Each kind of import is one `ImportForm`."""

from translation.background.uploads.forms import FilesField, ImportForm
from translation.background.uploads.pages import preview_page, upload_page

__all__ = ["FilesField", "ImportForm", "preview_page", "upload_page"]
