"""Edits that a linguist makes with one click. Each is a version in the history."""

from typing import Any

from django.db import transaction
from django.db.models import Max

from translation.corpus.models import Lexeme, Suggestion
from translation.corpus.versions import checkpoint


@transaction.atomic
def accept_suggestion(suggestion: Suggestion, user: Any) -> Lexeme:
    """Add the pair as the last sense of its headword, or else as a new dictionary gloss."""
    lexeme = Lexeme.objects.filter(sinhala=suggestion.sinhala).order_by("origin", "pk").first()
    if lexeme:
        checkpoint(Lexeme.objects.filter(pk=lexeme.pk))
    else:
        lexeme = Lexeme.objects.create(sinhala=suggestion.sinhala, origin=Lexeme.Origin.DICTIONARY)
    if not lexeme.senses.filter(english__iexact=suggestion.english).exists():
        last = lexeme.senses.aggregate(last=Max("rank", default=0))["last"]
        lexeme.senses.create(english=suggestion.english, rank=last + 1)
    checkpoint(Lexeme.objects.filter(pk=lexeme.pk), user, "Accepted a suggestion")
    suggestion.state = Suggestion.State.ACCEPTED
    suggestion.save()
    return lexeme
