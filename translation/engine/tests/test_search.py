from translation.engine.ngram import START, bundled_model
from translation.engine.search import Option, Search


def best(slots, **settings):
    options = [[Option(english, 0.0) for english in slot.split("|")] for slot in slots]
    picks, _ = Search(bundled_model(), **settings).run(options, (START,), ends=True)
    return " ".join(pick.option.english for pick in picks if pick.option.english)


def test_context_chooses_the_sense():
    assert best(["I", "ask|listen to", "music"]) == "I listen to music"
    assert best(["I", "ask|listen to", "questions"]) == "I ask questions"


def test_a_word_is_dropped_only_where_it_fits_badly():
    assert best(["I", "want", "to|", "go", "to|", "home"]) == "I want to go home"


def test_words_move_only_within_the_window():
    assert best(["I", "you", "love"]) == "I you love"
    assert best(["I", "you", "love"], window=2) == "I love you"
    assert not best(["much", "very", "you", "thank"], window=2).startswith("thank")


def test_every_slot_is_used_once_however_long_the_input():
    slots = ["the", "dog", "ran"] * 500
    assert sorted(best(slots, window=3).split()) == sorted(slots)
