"""`grammar.tsv` has one model-written sentence for each construction; `other-words.tsv` varies the words."""

from pathlib import Path

import pytest

from translation.engine.systems import translate
from translation.engine.systems.base import Resources

ROWS = [
    line.split("\t")
    for path in sorted(Path(__file__).with_name("sentences").glob("*.tsv"))
    for line in path.read_text(encoding="utf-8").splitlines()[1:]
]


@pytest.mark.parametrize("system", ["rules", "hybrid"])
@pytest.mark.parametrize(("construction", "source", "accepted"), ROWS, ids=[row[1] for row in ROWS])
def test_construction(analyser, system, construction, source, accepted):
    assert translate(system, source, Resources(analyser)).english in accepted.split(" | "), construction


@pytest.mark.parametrize(
    ("source", "english"),
    [
        ("mama gedara yanawa", "I'm going home."),
        ("mata enna ba", "I can't come."),
        ("eyala awe na", "They didn't come."),
        ("api gedara yamu", "Let's go home."),
    ],
)
def test_contractions_are_an_option(analyser, source, english):
    assert translate("rules", source, Resources(analyser, contractions=True)).english == english
