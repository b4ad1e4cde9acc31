"""After an edit, only the lexemes that changed are read again."""

import pytest

from translation.corpus.models import Lexeme, LexiconRevision, Sense
from translation.corpus.models.revision import MAX_LOG_LENGTH
from translation.corpus.snapshot import current_snapshot
from translation.corpus.tests.samples import make_lexicon

pytestmark = [pytest.mark.django_db, pytest.mark.database]


def by_key():
    return {lexeme.id: lexeme for lexeme in current_snapshot().lexicon}


def moved(chair, other):
    sense = chair.senses.get()
    sense.lexeme = other
    sense.save()


@pytest.mark.parametrize(
    ("edit", "touched"),
    [
        (lambda chair, other: chair.save(), ["chair"]),
        (lambda chair, other: chair.senses.update(english="seat"), ["chair"]),
        (lambda chair, other: Sense.objects.bulk_update(chair.senses.all(), ["rank"]), ["chair"]),
        (lambda chair, other: Sense.objects.bulk_create([Sense(lexeme=chair, english="seat")]), ["chair"]),
        (lambda chair, other: Lexeme.objects.filter(pk=chair.pk).delete(), ["chair"]),
        (moved, ["chair", "watch"]),
    ],
)
def test_the_other_lexemes_stay_the_same_objects(edit, touched):
    made, before = make_lexicon(), by_key()
    keys = {made[name].pk for name in touched}
    edit(made["chair"], made["watch"])
    after = by_key()
    assert {key for key in before if after.get(key) is not before[key]} == keys


def test_the_log_says_so_when_it_cannot_tell():
    chair = make_lexicon()["chair"]
    version = LexiconRevision.read()
    chair.save()
    assert LexiconRevision.changed_since(version) == {chair.pk}
    assert LexiconRevision.changed_since(version._replace(stamp="another site's")) is None
    LexiconRevision.bump()
    chair.save()
    assert LexiconRevision.changed_since(version) is None


def test_the_log_forgets_old_writes():
    make_lexicon()
    version = LexiconRevision.read()
    for _ in range(MAX_LOG_LENGTH // 400):
        LexiconRevision.bump(range(10**9, 10**9 + 40))
    assert LexiconRevision.changed_since(version) is None
    assert len(LexiconRevision.objects.get().log) == MAX_LOG_LENGTH
