"""Judgments, metrics' scores and error spans that were made elsewhere."""

from evaluation.files.imports.initial_spans import import_spans
from evaluation.files.imports.judgments import import_judgments
from evaluation.files.imports.metrics import import_metric

__all__ = ["import_judgments", "import_metric", "import_spans"]
