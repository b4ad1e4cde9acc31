import pytest
from django.db import transaction

from translation.corpus.models import Lexeme, LexiconRevision, Sense
from translation.corpus.snapshot import current_snapshot
from translation.corpus.tests.samples import make_lexicon

pytestmark = pytest.mark.django_db


def first_senses():
    return {lexeme.english for lexeme in current_snapshot().lexicon}


def bulk_update(sense):
    sense.english = "seat"
    Sense.objects.bulk_update([sense], ["english"])


def save(sense):
    sense.english = "seat"
    sense.save()


@pytest.mark.parametrize(
    "edit",
    [
        save,
        bulk_update,
        lambda sense: Sense.objects.filter(pk=sense.pk).update(english="seat"),
        lambda sense: Sense.objects.bulk_create([Sense(lexeme=sense.lexeme, english="seat", rank=0)]),
        lambda sense: sense.lexeme.senses.update(english="seat"),
        lambda sense: sense.delete(),
        lambda sense: Lexeme.objects.filter(pk=sense.lexeme_id).delete(),
    ],
)
def test_every_kind_of_write_shows_in_the_next_snapshot(edit):
    chair = make_lexicon()["chair"]
    assert "chair" in first_senses()
    edit(chair.senses.get())
    assert "chair" not in first_senses()


def test_an_unchanged_lexicon_costs_one_query(django_assert_num_queries):
    make_lexicon()
    first = current_snapshot()
    with django_assert_num_queries(1):
        assert current_snapshot() is first


def test_a_revision_number_that_comes_again_is_not_taken_for_the_old_one():
    chair = make_lexicon()["chair"]
    with transaction.atomic():
        chair.senses.update(english="stool")
        number = LexiconRevision.current()
        assert "stool" in first_senses()
        transaction.set_rollback(True)
    chair.senses.update(english="seat")
    assert LexiconRevision.current() == number
    assert "seat" in first_senses()


def test_a_sense_keeps_its_options():
    watch = make_lexicon()["watch"]
    watch.senses.update(stative=True, prepositions="object=at", forms="saw,seen", cues="film play")
    [sense] = next(lexeme for lexeme in current_snapshot().lexicon if lexeme.id == watch.pk).senses
    assert (sense.stative, sense.prepositions) == (True, {"object": "at"})
    assert (sense.forms, sense.cues) == (("saw", "seen"), ("film", "play"))
