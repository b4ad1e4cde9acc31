"""Corrections that a linguist accepted. Each is a reference, and its sentence's history says how it came."""

from typing import Any

from translation.corpus.models import Corpus, Sentence
from translation.corpus.versions import recorded, versions

FROM_A_RATER = "Accepted a rater's correction"
FROM_THE_TRANSLATE_PAGE = "Accepted a correction from the translate page"


def add_correction(sentence: Sentence, text: str, user: Any, reason: str) -> None:
    """Make it the sentence's last reference, unless it is one already."""
    with recorded(sentence, user, reason):
        if not sentence.references.filter(text=text).exists():
            sentence.references.create(text=text)


def accepted_corrections(corpus: Corpus) -> list[tuple[str, str]]:
    """Each source with its corrected English, in any split, oldest first.

    One whose source or reference has since been edited or deleted is left out.
    """
    accepted = versions(Sentence).filter(
        corpus=corpus, history_change_reason__in=[FROM_A_RATER, FROM_THE_TRANSLATE_PAGE]
    )
    sentences = corpus.sentences.filter(pk__in=accepted.values("id"))
    standing = set(sentences.values_list("source", "references__text"))
    rows = accepted.reverse().values_list("source", "parts")
    pairs = ((source, references[-1]["text"]) for source, references in rows)
    return [pair for pair in dict.fromkeys(pairs) if pair in standing]
