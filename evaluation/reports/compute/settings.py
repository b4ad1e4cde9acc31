"""How a report's texts are split into words, from the corpus's tokenizer and its language."""

import re

from evaluation.reports.scope import Line, ReportScope
from evaluation.stats.metrics import Settings
from translation.common.language_tags import base_language
from translation.common.tokenizers import missing_extra

# Thai, Lao, Tibetan, Burmese, Khmer, kana and Chinese characters.
_UNSPACED = re.compile("[\u0e00-\u0fff\u1000-\u109f\u1780-\u17ff\u3040-\u30ff\u3400-\u9fff]")
_SAMPLE = 200


def metric_settings(scope: ReportScope) -> Settings:
    """Characters stand in for a MeCab tokenizer that is not installed."""
    texts = scope.frozen or scope.corpus
    if texts is None:
        return Settings()
    tokenizer = "char" if missing_extra(texts.tokenizer) else texts.tokenizer
    if texts.tokenizer in ("zh", "ja-mecab") or target_language(scope) in ("zh", "yue", "ja"):
        return Settings(tokenizer, texts.lowercase, "asian")
    if tokenizer == "char" and has_no_spaces(scope.lines):
        return Settings(tokenizer, texts.lowercase, "characters")
    return Settings(tokenizer, texts.lowercase)


def target_language(scope: ReportScope) -> str:
    texts = scope.frozen or scope.corpus
    return base_language(texts.target_language) if texts else ""


def has_no_spaces(lines: list[Line]) -> bool:
    """Whether the references are in a script that puts none between its words."""
    references = [line.references[0] for line in lines if line.references]
    text = "".join(references[:: 1 + len(references) // _SAMPLE])
    return len(_UNSPACED.findall(text)) > len(text) / 3
