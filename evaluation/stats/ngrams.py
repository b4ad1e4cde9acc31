"""The n-grams of the references that one system finds more often than another."""

from collections import Counter
from collections.abc import Iterable, Sequence
from functools import reduce
from operator import or_

from sacrebleu import BLEU
from sacrebleu.metrics.helpers import extract_all_word_ngrams

from evaluation.stats.metrics import Settings


def matched_ngrams(segments: Iterable[tuple[str, Sequence[str]]], settings: Settings) -> Counter[str]:
    """How often each n-gram of up to four words is in an output and its references, clipped as in BLEU."""
    tokenize = BLEU(tokenize=settings.tokenizer).tokenizer

    def ngrams(text: str) -> Counter[tuple[str, ...]]:
        return Counter(
            extract_all_word_ngrams(tokenize(text.lower() if settings.lowercase else text), 1, 4)[0]
        )

    matched: Counter[tuple[str, ...]] = Counter()
    for output, references in segments:
        if references:
            matched.update(ngrams(output) & reduce(or_, map(ngrams, references)))
    return Counter({" ".join(ngram): count for ngram, count in matched.items()})


def greatest_leads(ahead: Counter[str], behind: Counter[str], limit: int) -> list[str]:
    leads = ahead - behind
    return sorted(leads, key=lambda ngram: (-leads[ngram], -ngram.count(" "), ngram))[:limit]
