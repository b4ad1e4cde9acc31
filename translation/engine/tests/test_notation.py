import pytest

from benchmarks.data import shipped_lexicon
from translation.engine.types.lexicon import Sense
from translation.engine.types.notation import NotationError, format_senses, parse_forms, parse_senses
from translation.engine.types.tags import form_problems, tag_problems


def test_options_are_read():
    assert parse_senses("listen {object=to; cues=song radio} | rice {mass}") == (
        Sense("listen", prepositions={"object": "to"}, cues=("song", "radio")),
        Sense("rice", countability="mass"),
    )


def test_a_sense_takes_tags():
    (sense,) = parse_senses("tell {addressing; dative=none}")
    assert sense == Sense("tell", prepositions={"dative": "none"}, tags=frozenset({"addressing"}))


def test_shipped_lexemes_use_only_declared_names():
    for lexeme in shipped_lexicon():
        assert tag_problems(lexeme.tags) + form_problems(lexeme.forms) == [], lexeme.sinhala


def test_an_unknown_name_gets_the_nearest_valid_one():
    assert tag_problems(["kin", "femal"]) == ['"femal" is not a tag. Did you mean "female"?']
    assert form_problems(["past", "plurl"]) == ['"plurl" is not the name of a form. Did you mean "plural"?']


def test_shipped_senses_survive_writing_and_reading():
    for lexeme in shipped_lexicon():
        assert parse_senses(format_senses(lexeme.senses)) == lexeme.senses


def test_a_headword_and_part_of_speech_are_shipped_once():
    keys = [(lexeme.sinhala, lexeme.pos) for lexeme in shipped_lexicon()]
    assert len(keys) == len(set(keys)) >= 3000


@pytest.mark.parametrize(
    ("parse", "text", "cause"),
    [
        (parse_senses, " | ", "no English"),
        (parse_senses, "go {towards=to}", "towards"),
        (parse_senses, "go {dative}", "no preposition"),
        (parse_senses, "rice {mass; plural}", "both"),
        (parse_senses, "she {femal}", 'Did you mean "female"'),
        (parse_forms, "plural", "no form"),
    ],
)
def test_a_fault_is_named(parse, text, cause):
    with pytest.raises(NotationError, match=cause):
        parse(text)
