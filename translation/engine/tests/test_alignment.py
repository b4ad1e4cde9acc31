from dataclasses import replace

import pytest

from translation.common.errors import UserError
from translation.engine.alignment import Alignment, suggestions, train_alignment
from translation.engine.analyser import Analyser, best_path
from translation.engine.learning import ModelError
from translation.engine.systems import translate
from translation.engine.systems.base import Resources
from translation.engine.types.lexicon import Lexeme, Lexicon, Origin, Sense

# ජරබුල is made up, so that no lexicon will ever list it.
SUBJECTS = {"මම": "I", "අපි": "We", "ඔයා": "You"}
OBJECTS = {"පොත": "novel", "ජරබුල": "lantern", "පුටුව": "chair"}
VERBS = {"දැක්කා": "saw", "ගෙනාවා": "brought"}
PAIRS = [
    (f"{subject} {thing} {verb}.", [f"{SUBJECTS[subject]} {VERBS[verb]} the {OBJECTS[thing]}.", ""])
    for subject in SUBJECTS
    for thing in OBJECTS
    for verb in VERBS
] + [(sinhala, [english]) for sinhala, english in (SUBJECTS | OBJECTS | VERBS).items()]


@pytest.fixture(scope="module")
def alignment(analyser):
    return Alignment.from_bytes(train_alignment(PAIRS, analyser).to_bytes())


@pytest.fixture
def resources(analyser, alignment):
    return Resources(analyser, alignment=alignment)


@pytest.mark.parametrize("text", ["මම ජරබුල දැක්කා.", "mama jarabula dakka."])
def test_aligned_translates_and_reorders_either_script(resources, text):
    assert translate("aligned", text, resources).english == "I saw the lantern."


def test_aligned_takes_its_english_from_the_corpus_alone(resources):
    english = translate("aligned", "potha, wathura, 25", resources).english
    assert english.lower().removeprefix("the ").replace("the ", "") == "novel, wathura, 25"


def test_words_that_only_sound_alike_are_kept_apart(analyser):
    loans = Resources(analyser, alignment=train_alignment([("ණය", ["loan"])], analyser))
    assert [translate("aligned", word, loans).english for word in ("ණය", "නයා")] == ["Loan", "Naya"]


def test_a_word_added_after_training_keeps_its_translation(alignment, counts):
    mended = Analyser(Lexicon([Lexeme("ජරබුල", "NOUN", (Sense("lamp"),))]), counts)
    assert "lantern" in translate("aligned", "ජරබුල", Resources(mended, alignment=alignment)).english.lower()


def test_aligned_says_when_it_is_untrained(analyser):
    with pytest.raises(UserError, match="not trained"):
        translate("aligned", "mama", Resources(analyser))


@pytest.mark.parametrize("word", ["ජරබුල", "ජරබුලෙන්", "jarabulakata"])
def test_an_unseen_inflection_finds_its_stem(analyser, alignment, word):
    (chosen,) = best_path(analyser.analyse(word))
    english, confidence = alignment.likeliest(chosen.reading)
    assert english == "lantern"
    assert 0.5 < confidence <= 1


def test_hybrid_fills_a_gap_and_applies_the_grammar_to_it(resources):
    trace = translate("hybrid", "mama jarabulak dakka", resources)
    assert trace.english == "I saw a lantern."
    assert trace.chosen[1].reading.lexeme.origin is Origin.LEARNED
    assert trace.steps[0].rows[0][:2] == ("jarabulak", "lantern")


def test_a_rejected_pair_fills_no_gap_in_any_inflection(resources):
    wary = replace(resources, rejected=frozenset({("ජරබුල", "lanterns")}))
    assert translate("hybrid", "mama jarabulak dakka", wary).chosen[1].unknown


def test_hybrid_keeps_the_lexicons_word_and_carries_what_nothing_knows(resources):
    assert translate("hybrid", "mama pothak dakka", resources).english == "I saw a book."
    trace = translate("hybrid", "mama sumbaraka dakka", resources)
    assert "sumbara" in trace.english
    assert trace.chosen[1].unknown


def test_suggestions_are_what_the_lexicon_lacks_now(analyser, alignment, counts):
    assert [(s.sinhala, s.english, s.count) for s in suggestions(alignment, analyser)] == [
        ("ජරබුල", "lantern", 7)
    ]
    mended = Analyser(Lexicon([Lexeme("ජරබුල", "NOUN", (Sense("lamp"),))]), counts)
    assert suggestions(alignment, mended) == []


def test_progress_rises_to_its_total(analyser):
    calls = []
    train_alignment(PAIRS[:2], analyser, lambda done, total: calls.append((done, total)))
    assert calls == sorted(calls)
    assert calls[-1][0] == calls[-1][1]


@pytest.mark.parametrize(
    "pairs", [[], [("mama", [])], [("mama", [" "])], [("?", ["!"])], [("mama " * 200, ["I"])]]
)
def test_nothing_to_train_on_is_explained(analyser, pairs):
    with pytest.raises(ModelError, match="nothing to train on"):
        train_alignment(pairs, analyser)


@pytest.mark.parametrize("data", [b"", b"not a model", b"PK\x03\x04cut"])
def test_damaged_bytes_are_explained(data):
    with pytest.raises(ModelError, match="damaged"):
        Alignment.from_bytes(data)
