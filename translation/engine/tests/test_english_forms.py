import pytest

from translation.engine.generation.forms import adverb, graded, indefinite_article, ordinal, plural, verb_form
from translation.engine.generation.plan import Person
from translation.engine.types.lexicon import Sense


@pytest.mark.parametrize("word", ["hour", "egg", "honest", "umbrella", "MP", "18", "8"])
def test_an_goes_before_a_vowel_sound(word):
    assert indefinite_article(word) == "an"


@pytest.mark.parametrize("word", ["university", "house", "one-way", "European", "UN", "180"])
def test_a_goes_before_a_consonant_sound(word):
    assert indefinite_article(word) == "a"


@pytest.mark.parametrize(
    ("sense", "english"),
    [
        (Sense("child"), "children"),
        (Sense("bus stop"), "bus stops"),
        (Sense("point of view"), "points of view"),
        (Sense("rice", countability="mass"), "rice"),
        (Sense("person", forms=("people",)), "people"),
    ],
)
def test_plural(sense, english):
    assert plural(sense) == english


@pytest.mark.parametrize(
    ("lemma", "tag", "pronoun", "english"),
    [
        ("pick up", "VBD", "I", "picked up"),
        ("be late", "VBD", "we", "were late"),
        ("wash one's face", "VBZ", "she", "washes her face"),
        ("whatsapp", "VBG", "I", "whatsapping"),
    ],
)
def test_only_the_head_of_a_verb_inflects(lemma, tag, pronoun, english):
    assert verb_form(Sense(lemma), tag, Person(pronoun)) == english


def test_degrees_adverbs_and_ordinals():
    assert [graded(word, False) for word in ("big", "good", "beautiful")] == [
        "bigger",
        "better",
        "more beautiful",
    ]
    assert [adverb(word) for word in ("happy", "good", "basic")] == ["happily", "well", "basically"]
    assert [ordinal(word) for word in ("21", "12", "twelve", "nine")] == ["21st", "12th", "twelfth", "ninth"]
