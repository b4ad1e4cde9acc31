"""Deleting corpora, sentences, references and lexemes, however many there are."""

from typing import Any

from django.db import IntegrityError, connection, models, transaction
from django.db.models import QuerySet

from translation.common.errors import UserError
from translation.corpus import versions
from translation.corpus.models import Corpus, Lexeme, LexiconRevision, Reference, Sentence
from translation.corpus.steps import in_steps

_BEING_DELETED = "draft deletion "
_CAMPAIGNS: dict[type[models.Model], tuple[str, ...]] = {
    Corpus: ("campaigns", "runs__entries__campaign"),
    Sentence: ("items__campaign",),
}


def campaigns_using(rows: QuerySet[Any]) -> int:
    """Only their number: a campaign's name is its instructor's business."""
    found = (
        rows.order_by().values_list(path, flat=True).distinct() for path in _CAMPAIGNS.get(rows.model, ())
    )
    return len(set().union(*found) - {None})


def delete_rows(rows: QuerySet[Any], user: Any) -> None:
    """Each row's last version stays in the history, but for the sentences of a corpus."""
    try:
        if rows.model is Corpus:
            for corpus in rows:
                _delete_corpus(corpus, user)
            return
        for step in in_steps(rows):
            with transaction.atomic():
                _delete_step(step, user)
    except IntegrityError as error:
        raise UserError(
            "A new campaign uses some of these sentences, so the rest were not deleted."
        ) from error


def _delete_step(rows: QuerySet[Any], user: Any) -> None:
    if rows.model is Reference:
        sentences = Sentence.objects.filter(pk__in=list(rows.values_list("sentence", flat=True)))
        versions.checkpoint(sentences)
        rows.delete()
        versions.checkpoint(sentences, user, "Deleted a reference")
        return
    versions.record(rows, user, versions.DELETED)
    remove(rows)
    if rows.model is Lexeme:
        LexiconRevision.bump()


def _delete_corpus(corpus: Corpus, user: Any) -> None:
    """It is hidden in one step and emptied in many, so nobody sees half of it."""
    stored = Corpus.with_drafts.filter(pk=corpus.pk)
    with transaction.atomic():
        if campaigns_using(stored):
            raise UserError(f'A new campaign uses "{corpus}", so it was not deleted.')
        versions.record(stored, user, versions.DELETED)
        stored.update(draft=True, name=f"{_BEING_DELETED}{corpus.pk}")
    try:
        # With any that a stopped server left behind.
        for hidden in Corpus.with_drafts.filter(draft=True, name__startswith=_BEING_DELETED):
            delete_draft(hidden)
    except IntegrityError:
        stored.update(draft=False, name=corpus.name)
        raise


def delete_draft(corpus: Corpus) -> None:
    for step in in_steps(Sentence.objects.filter(corpus=corpus)):
        with transaction.atomic():
            remove(step)
    Corpus.with_drafts.filter(pk=corpus.pk).delete()


def remove(rows: QuerySet[Any]) -> None:
    """Delete one step's lexemes or sentences with what hangs on them, and record nothing.

    Django's `delete` would write a history record for each row, which takes most of its time.
    """
    if not (pks := list(rows.values_list("pk", flat=True))):
        return
    for relation in rows.model._meta.related_objects:
        if relation.on_delete is models.CASCADE:
            relation.related_model._base_manager.filter(**{f"{relation.field.name}__in": pks}).delete()
    table = connection.ops.quote_name(rows.model._meta.db_table)
    with connection.cursor() as cursor:
        cursor.execute(f"DELETE FROM {table} WHERE id IN ({', '.join(['%s'] * len(pks))})", pks)
