from importlib import import_module

import pytest
from django.apps import apps

from translation.corpus import versions
from translation.corpus.models import Lexeme

add_tags = import_module("translation.corpus.migrations.0006_tags_for_glosses").add_tags


def stored(sinhala, pos, tags, *glosses):
    lexeme = Lexeme.objects.create(sinhala=sinhala, pos=pos, tags=tags)
    for rank, english in enumerate(glosses, 1):
        lexeme.senses.create(english=english, rank=rank)
    versions.checkpoint(Lexeme.objects.filter(pk=lexeme.pk), reason="As shipped")
    return lexeme


def described(lexeme):
    lexeme.refresh_from_db()
    return lexeme.tags, [(sense.english, sense.tags) for sense in lexeme.senses.all()]


@pytest.mark.django_db
def test_words_known_by_their_english_get_tags_and_keep_their_edits():
    Lexeme.objects.all().delete()
    me = stored("මම", "PRON", "personal", "I")
    be = stored("තියෙනවා", "VERB", "existential", "be")
    stay = stored("ඉන්නවා", "VERB", "existential", "stay", "wait")
    because = stored("නිසා", "SCONJ", "", "because")
    for lexeme, old, new in ((be, "be", "exist"), (stay, "wait", "hold on"), (because, "because", "since")):
        with versions.recorded(lexeme, None, "Edited"):
            lexeme.senses.filter(english=old).update(english=new)

    add_tags(apps, None)

    assert described(me) == ("personal speaker", [("I", "")])
    assert described(be) == ("existential", [("exist", "")])
    assert described(stay) == ("existential living", [("stay", ""), ("hold on", "waiting")])
    assert described(because) == ("cause", [("since", "")])
    assert versions.unchanged(Lexeme, "As shipped") == {me.pk}
    versions.restore(versions.versions(Lexeme).filter(id=stay.pk).last(), None)
    assert described(stay) == ("existential living", [("stay", ""), ("wait", "waiting")])
