"""Edits that a linguist makes with one click. Each is a version in the history."""

from typing import Any

from django.db import transaction
from django.db.models import Max

from translation.corpus.models import Lexeme, Suggestion
from translation.corpus.versions import checkpoint


@transaction.atomic
def accept_suggestion(suggestion: Suggestion, user: Any) -> Lexeme:
    lexeme = add_sense(suggestion.sinhala, "", suggestion.english, user, "Accepted a suggestion")
    suggestion.state = Suggestion.State.ACCEPTED
    suggestion.save()
    return lexeme


@transaction.atomic
def add_sense(headword: str, pos: str, english: str, user: Any, reason: str) -> Lexeme:
    """As the last sense of that lexeme, or else as a new one: a dictionary gloss, if it has no `pos`."""
    known = (
        Lexeme.objects.filter(sinhala=headword, pos=pos) if pos else Lexeme.objects.filter(sinhala=headword)
    )
    if lexeme := known.select_for_update().order_by("origin", "pk").first():
        checkpoint(Lexeme.objects.filter(pk=lexeme.pk))
    else:
        origin = Lexeme.Origin.CURATED if pos else Lexeme.Origin.DICTIONARY
        lexeme, _ = Lexeme.objects.get_or_create(sinhala=headword, pos=pos, defaults={"origin": origin})
    if not lexeme.senses.filter(english__iexact=english).exists():
        last = lexeme.senses.aggregate(last=Max("rank", default=0))["last"]
        lexeme.senses.create(english=english, rank=last + 1)
    checkpoint(Lexeme.objects.filter(pk=lexeme.pk), user, reason)
    return lexeme
