import pytest

from translation.common.errors import UserError
from translation.engine import Pick, translate_with_picks, with_contractions
from translation.engine.systems import translate
from translation.engine.systems.base import Resources
from translation.engine.types.spans import joined, moved


def sources(trace):
    return {trace.english[span.start : span.end]: trace.chosen[span.word].text for span in trace.spans}


@pytest.mark.parametrize("system", ["rules", "hybrid"])
@pytest.mark.parametrize("contractions", [False, True])
def test_spans_name_the_word_that_wrote_each_stretch(analyser, system, contractions):
    trace = translate(
        system, "mama poth kiyewwe na. eya giya", Resources(analyser, contractions=contractions)
    )
    wanted = {"I": "mama", "books": "poth", "read": "kiyewwe", "He": "eya", "went": "giya"}
    assert wanted.items() <= sources(trace).items()


@pytest.mark.parametrize("system", ["shuffled", "lemmas", "dictionary", "transposition", "statistical"])
def test_the_baselines_have_spans(analyser, system):
    assert sources(translate(system, "mama potha gaththa", Resources(analyser)))["I"] == "mama"


def test_spans_follow_words_that_move_inflect_or_are_replaced():
    old, spans = joined(
        [("Today", 0), (" the", None), (" boy", 1), (" walked", 2), (" to", None), (" town", 3)]
    )
    new = "The lad walks into town today!"
    found = {new[span.start : span.end]: span.word for span in moved(spans, old, new)}
    assert found == {"lad": 1, "walks": 2, "town": 3, "today": 0}


@pytest.mark.parametrize("system", ["rules", "hybrid", "dictionary"])
def test_a_picked_sense_is_written(analyser, system):
    resources = Resources(analyser)
    trace = translate(system, "eya enawa", resources)
    reading = trace.words[0].readings.index(trace.chosen[0].reading)
    senses = [sense.english for sense in trace.chosen[0].reading.lexeme.senses]
    picked = translate_with_picks(system, "eya enawa", resources, [Pick(0, reading, senses.index("she"))])
    assert picked.english.lower().startswith("she ")
    assert picked.chosen[0].sense.english == "she"
    assert picked.words == trace.words
    with pytest.raises(UserError, match="no longer offered"):
        translate_with_picks(system, "eya enawa", resources, [Pick(2, 0)])


@pytest.mark.parametrize(
    ("short", "full"),
    [
        ("I'm here, but he can't come.", "I am here, but he cannot come."),
        ("Let's go. They won't let us in.", "Let us go. They will not let us in."),
        ("It's Nimal's, isn't it?", "It is Nimal's, isn't it?"),
        ("Don't go", "Do not go"),
    ],
)
def test_contractions_go_both_ways(short, full):
    assert with_contractions(full) == short
    assert with_contractions(short, contract=False) == full


def test_expanding_keeps_english_word_order():
    assert with_contractions("Don't you know he's been here?", False) == "Do you not know he has been here?"
