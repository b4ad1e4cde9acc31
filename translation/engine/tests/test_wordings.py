from dataclasses import replace

import pytest

from benchmarks.wordings import FREE_TO_CHANGE, Draft, learn
from translation.engine import wordings
from translation.engine.corrector.margins import is_negation_or_number
from translation.engine.systems import translate
from translation.engine.systems.base import Resources
from translation.engine.types.lexicon import Sense
from translation.engine.wordings.table import Wording, shipped_wordings
from translation.engine.wordings.text import Text, changed, changes


def table(*rows):
    return {tuple(old.split()): Wording(tuple(new.split()), gain) for old, new, gain in rows}


@pytest.mark.parametrize(
    ("english", "rows", "wanted"),
    [
        ("Go. Talk to Nimal!", [("talk", "speak", 1)], "Go. Speak to Nimal!"),
        ("Subscribe me too.", [("subscribe me", "subscribe to me", 1)], "Subscribe to me too."),
        ("He is my older brother.", [("my older brother", "my brother", 1)], "He is my brother."),
        ("It is a great idea.", [("great", "excellent", 1)], "It is an excellent idea."),
        ("Yes yes", [("yes yes", "yes , yes", 1)], "Yes, yes"),
        ("I talk a lot.", [("talk", "speak", 1), ("talk a lot", "chatter", 2)], "I chatter."),
        ("See www.talk.lk", [("talk", "speak", 1)], "See www.talk.lk"),
    ],
)
def test_a_wording_fits_its_place(english, rows, wanted):
    assert changed(english, changes(english, table(*rows), ())) == wanted


def test_comments_teach_a_wording_and_chat_can_veto_it():
    def drafts(*pairs):
        return [Draft(Text(draft), Text(reference)) for draft, reference in pairs]

    comments = 6 * drafts(
        ("Subscribe me.", "Subscribe to me."),
        ("They ate the country.", "They ruined the country."),
        ("I can go.", "I cannot go."),
    )
    learned = learn(comments, drafts(("We ate rice.", "We ate rice.")))
    english = "Subscribe me. We ate rice. I can go."
    assert changed(english, changes(english, learned, ())) == "Subscribe to me. We ate rice. I can go."


def test_no_shipped_wording_touches_a_negation_a_number_or_a_name():
    assert len(shipped_wordings()) > 500
    for old, (new, _) in shipped_wordings().items():
        changing = (set(old) ^ set(new)) - set(FREE_TO_CHANGE)
        assert not any(is_negation_or_number(word) or word.istitle() for word in changing), old


def test_the_english_of_an_edited_lexeme_stays(analyser, monkeypatch):
    monkeypatch.setattr(wordings, "shipped_wordings", lambda: table(("book", "volume", 1)))
    trace = translate("rules", "mama pothak gaththa", Resources(analyser))
    reworded = wordings.with_usual_wordings(trace)
    assert reworded.english == "I bought a volume."
    assert reworded.chosen[reworded.spans[-1].word].text == "pothak"
    me, book, bought = trace.chosen
    lexeme = replace(book.reading.lexeme, senses=(*book.reading.lexeme.senses, Sense("tome")))
    edited = replace(trace, chosen=(me, replace(book, reading=replace(book.reading, lexeme=lexeme)), bought))
    assert wordings.with_usual_wordings(edited).english == "I bought a book."
