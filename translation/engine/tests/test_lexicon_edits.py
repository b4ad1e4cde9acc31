"""A linguist's edit changes the word that was edited, and moves no rule."""

import re
from dataclasses import replace
from functools import cache
from pathlib import Path

import pytest

from benchmarks.data import read_rows
from translation.common.resources import FIXTURE_DIR
from translation.engine.analyser import Analyser
from translation.engine.generation.forms import is_be, plural
from translation.engine.systems import translate
from translation.engine.systems.base import Resources
from translation.engine.types.lexicon import Origin, Sense

FILES = (*sorted(Path(__file__).with_name("sentences").glob("*.tsv")), FIXTURE_DIR / "corpus/everyday.tsv")
SENTENCES = [row["singlish"] for path in FILES for row in read_rows(path) if row.get("split") != "test"]
ARTICLES = re.compile(r"\b(?:an?|the)\b")


class Edited(Analyser):
    """The shipped analysis with some lexemes edited, which spares building an index for each edit."""

    def __init__(self, analyser, edit):
        self.lexicon, self._analyser, self._edit = analyser.lexicon, analyser, cache(edit)

    def analyse(self, text):
        return tuple(
            replace(word, readings=tuple(replace(r, lexeme=self._edit(r.lexeme)) for r in word.readings))
            for word in self._analyser.analyse(text)
        )


def with_senses(analyser, lexeme, senses):
    return Resources(
        Edited(analyser, lambda other: replace(other, senses=senses) if other is lexeme else other)
    )


@pytest.fixture(scope="module")
def traces(analyser):
    return [translate("rules", text, Resources(analyser)) for text in SENTENCES]


@pytest.mark.parametrize("gloss", ["zzyzx", "be", "I", "she", "let", "tell", "since", "home", "because"])
def test_a_last_sense_on_every_lexeme_changes_nothing(analyser, traces, gloss):
    edited = Resources(Edited(analyser, lambda each: replace(each, senses=(*each.senses, Sense(gloss)))))
    for trace in traces if gloss == "zzyzx" else traces[len(gloss) :: 6]:
        assert translate("rules", trace.source, edited).english == trace.english


def is_regular(lexeme, sense):
    """Not one whose English has a grammar of its own: "be late", "pick up", "sheep", "I", "can"."""
    if lexeme.origin is not Origin.CURATED or sense.forms or not sense.english.isalpha() or is_be(sense):
        return False
    if lexeme.pos == "NOUN":
        return bool(sense.countability) or plural(sense) != sense.english
    return lexeme.pos in ("VERB", "ADJ", "ADV", "ADP", "SCONJ", "CCONJ", "PROPN", "NUM")


def without(trace, lexeme):
    """The English with a dash for each stretch that the lexeme wrote, and no articles."""
    english = trace.english
    for span in reversed(trace.spans):
        if trace.chosen[span.word].reading.lexeme.sinhala == lexeme.sinhala:
            english = f"{english[: span.start]}-{english[span.end :]}"
    return ARTICLES.sub("", english.lower()).split()


def test_rewording_a_regular_sense_changes_only_that_word(analyser, traces):
    tried, moved = set(), []
    for trace in traces:
        for item in trace.chosen:
            lexeme, sense = item.reading.lexeme, item.sense
            use = (lexeme, sense, item.reading.features.form)
            if use in tried or not is_regular(lexeme, sense):
                continue
            tried.add(use)
            senses = tuple(replace(each, english="omp") if each is sense else each for each in lexeme.senses)
            reworded = translate("rules", trace.source, with_senses(analyser, lexeme, senses))
            if without(reworded, lexeme) != without(trace, lexeme):
                moved.append((sense.english, trace.english, reworded.english))
    assert len(tried) > 700
    assert not moved, "\n".join(map(str, moved))


def test_the_perfect_does_not_depend_on_the_english_of_its_helper(analyser):
    (be,) = (each for each in analyser.lexicon if (each.sinhala, each.pos) == ("තියෙනවා", "VERB"))
    resources = with_senses(analyser, be, (Sense("exist"),))
    assert translate("rules", "mama liyala thiyenawa", resources).english == "I have written."


@pytest.mark.parametrize("system", ["rules", "hybrid"])
@pytest.mark.parametrize("text", ["mama kathawa liyanawa", "මම කතාව ලියමි", "niyama kathawa"])
def test_the_sense_that_is_ranked_first_is_used(analyser, system, text):
    (story,) = (each for each in analyser.lexicon if (each.sinhala, each.pos) == ("කතාව", "NOUN"))
    senses = story.senses[::-1]
    assert senses[0].english in translate(system, text, with_senses(analyser, story, senses)).english


def test_every_shipped_word_that_a_cue_names_has_its_topic_tag(analyser):
    cues = {cue for lexeme in analyser.lexicon for sense in lexeme.senses for cue in sense.cues}
    for lexeme in analyser.lexicon:
        if lexeme.pos not in ("PHRASE", "INTJ", "PROPN"):
            topics = {f"#{word}" for word in lexeme.english.lower().split() if word in cues}
            assert topics <= lexeme.tags, lexeme.sinhala
