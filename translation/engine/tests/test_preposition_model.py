import subprocess
import sys

import pytest

from translation.engine.prepositions import THRESHOLDS, PrepositionModel, train_prepositions
from translation.engine.prepositions.examples import examples
from translation.engine.systems import translate
from translation.engine.systems.base import Resources

PAIRS = [
    (f"{subject} {source}", [f"{english} {reference}"])
    for subject, english in (("mama", "I"), ("api", "We"), ("oya", "You"), ("eyala", "They"))
    for source, reference in (
        ("pansalata giya", "went to the temple."),
        ("pihiyen kapuwa", "cut with the knife."),
        ("kaden awa", "came from the shop."),
    )
]


def found(analyser, source, reference):
    return {
        e.site.place.phrase.head.english: e.preposition for e in examples((source, [reference]), analyser)
    }


@pytest.mark.parametrize(
    ("source", "reference", "expected"),
    [
        ("mama loku pansalata giya", "I went into the big old temple.", {"temple": "into"}),
        ("mama wassa nisa awa", "I came because of the rain.", {"rain": "because of"}),
        ("mama eyalata dunna", "I gave it to them.", {"they": "to"}),
        ("mama potha kiyewwa", "I sat down to read the book.", {}),
        ("mama ballage kamarayata giya", "I went to the dog's room.", {"room": "to"}),
        ("mama pansalata giya", "I went to the shrine of a god.", {}),
    ],
)
def test_an_example_is_the_preposition_before_the_phrases_translation(analyser, source, reference, expected):
    assert found(analyser, source, reference) == expected


def test_coordinated_phrases_share_their_case_governor_and_preposition(analyser):
    pair = ("mama balla saha pusata kama dunna", ["I gave food to the dog and the cat."])
    seen = {(e.site.marker, e.site.place.governor.english, e.preposition) for e in examples(pair, analyser)}
    assert seen == {("dative", "give", "to")}
    assert set(found(analyser, pair[0], pair[1][0])) == {"dog", "cat"}


def test_a_stored_model_ranks_by_what_it_learned(analyser):
    model = PrepositionModel.from_bytes(train_prepositions(PAIRS, analyser).to_bytes())
    for pair in [
        ("nangi kaden awa", ["She came from the shop."]),
        ("nangi pihiyen kapuwa", ["She cut with a knife."]),
    ]:
        (example,) = examples(pair, analyser)
        assert model.rank(example.site)[0][0] == example.preposition


def test_hybrid_always_offers_no_preposition_too(analyser):
    resources = Resources(analyser, prepositions=train_prepositions(PAIRS, analyser))
    trace = translate("hybrid", "mama pansalata giya", resources)
    assert trace.english == "I went to the temple."
    assert any("preposition" in row and "(none)" in row[-1] for row in trace.steps[-1].rows)


def test_a_corpus_without_prepositions_gives_a_model_that_changes_nothing(analyser):
    model = PrepositionModel.from_bytes(train_prepositions([("mama awa", ["I came."])], analyser).to_bytes())
    with_model = translate("hybrid", "mama kaden awa", Resources(analyser, prepositions=model))
    assert with_model.steps == translate("hybrid", "mama kaden awa", Resources(analyser)).steps


def test_the_three_cuts():
    offers = [("in", 0.25), ("on", 0.125), ("at", 0.0625), ("by", 0.0625)]  # C = 0.5
    assert len(THRESHOLDS["best N"](offers, 3)) == 3
    assert len(THRESHOLDS["f·C"](offers, 0.75)) == 3  # two reach 0.375, but do not pass it
    assert len(THRESHOLDS["f·C²"](offers, 0.75)) == 1
    assert len(THRESHOLDS["f·C²"]([(str(n), 0.5) for n in range(20)], 0.75)) == 15


def test_translating_imports_no_training_library():
    code = "import sys, translation.engine.systems.hybrid; print({'scipy', 'sklearn'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
