"""Judgments made elsewhere: the long and sheet layouts, Appraise's scores, and raters' filled-in sheets."""

from evaluation.files.imports.judgments import import_judgments

__all__ = ["import_judgments"]
