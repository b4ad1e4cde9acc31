from hypothesis import given, settings
from hypothesis import strategies as st

from benchmarks.data import shipped_lexicon
from translation.engine.analyser import best_path, sinhala_text
from translation.engine.morphology import generate
from translation.engine.tests.readings import analyser_of, best
from translation.engine.transliteration import romanize
from translation.engine.types.lexicon import Origin

seeded = settings(derandomize=True, deadline=None, database=None, max_examples=150)
LEXICON = shipped_lexicon()
lexemes = st.integers(0, len(LEXICON) - 1).map(LEXICON.lexemes.__getitem__)
sinhala = st.text(st.sampled_from([*map(chr, range(0xD80, 0xE00)), *"\u200d  ්්ායර"]), max_size=30)
latin = st.text("aaeiouhtdnmkwyrgAE'- .1é", max_size=30)
any_text = st.lists(st.text(st.characters()) | sinhala | latin, max_size=4).map("".join)


def letters_and_digits(text):
    return [character for character in text if character.isalnum()]


@settings(seeded, max_examples=400)
@given(any_text)
def test_any_text_is_read_and_nothing_is_lost(analyser, text):
    words = analyser.analyse(text)
    assert all(word.candidates and any(reading.span == 1 for reading in word.readings) for word in words)
    path = best_path(words)
    assert letters_and_digits("".join(chosen.text for chosen in path)) == letters_and_digits(text)
    assert all(chosen.reading.lexeme.english for chosen in path)
    assert bool(sinhala_text(path)) == bool(words)


@seeded
@given(lexemes)
def test_every_generated_form_analyses_back(analyser, lexeme):
    forms = generate(lexeme, LEXICON)
    assert forms
    for form, features in forms:
        words = analyser.analyse(form)
        found = [
            (r.lexeme.sinhala, r.lexeme.pos, r.features) for r in words[0].readings if r.span == len(words)
        ]
        assert (lexeme.sinhala, lexeme.pos, features) in found, form


@seeded
@given(st.lists(lexemes, min_size=1, max_size=5), st.randoms(use_true_random=False))
def test_case_and_spacing_do_not_change_known_words(analyser, sentence, random):
    words = " ".join(romanize(lexeme.sinhala) for lexeme in sentence).split()
    expected = best(analyser, " ".join(words))
    changed = "".join(
        random.choice([str.upper, str.title, str.lower])(word) + random.choice([" ", "   ", "\t", "\u00a0"])
        for word in words
    )
    if all(reading.lexeme.origin is Origin.CURATED for reading in expected):
        assert [(r.lexeme, r.features) for r in best(analyser, changed)] == [
            (r.lexeme, r.features) for r in expected
        ]


@seeded
@given(sinhala | latin, st.sampled_from(["", "NOUN", "VERB", "PRON", "NUM", "ADV"]), st.booleans(), sinhala)
def test_any_lexeme_can_be_indexed(counts, headword, pos, animate, form):
    forms = f"past={form}; plural={form}; stem={form}; noun={form}; perfect={form}" if form.strip() else ""
    row = {"sinhala": headword, "pos": pos, "english": "x", "animacy": "human" * animate, "forms": forms}
    for ending in ("", "නවා"):
        analyser = analyser_of(counts, row | {"sinhala": headword + ending})
        for generated, _ in generate(analyser.lexicon.lexemes[0], analyser.lexicon)[:3]:
            assert all(word.readings for word in analyser.analyse(generated))
