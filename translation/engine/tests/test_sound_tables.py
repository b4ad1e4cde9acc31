import random
from dataclasses import replace

from translation.engine.analyser import Analyser
from translation.engine.morphology.sound_tables import SoundTables
from translation.engine.tests.readings import best
from translation.engine.types.lexicon import Lexeme, Lexicon, Sense


def contents(tables):
    lists = (tables.stems, tables.compounds, tables.latin_spellings, tables.latin_phrases)
    return [{key: list(entries) for key, entries in table.items()} for table in lists], list(tables._starts)


def test_updated_tables_equal_new_ones_and_leave_the_earlier_alone(analyser):
    chance = random.Random(1)
    helpers = ("දෙනවා", "ගන්නවා")
    sample = [each for each in analyser.lexicon if each.sinhala in helpers or chance.random() < 0.06]
    tables = SoundTables(Lexicon(sample))
    for absent in (*helpers, "", ""):
        sample = [replace(each) if chance.random() < 0.005 else each for each in sample]
        lexicon = Lexicon(each for each in sample if each.sinhala != absent and chance.random() > 0.005)
        before, updated = contents(tables), SoundTables(lexicon, tables)
        assert contents(updated) == contents(SoundTables(lexicon))
        assert contents(tables) == before
        assert any(entries is tables.stems.get(key) for key, entries in updated.stems.items())
        tables = updated


def test_a_new_word_is_read_by_the_next_analyser_alone(analyser, counts):
    added = Lexeme("ජරබුල", "NOUN", (Sense("lantern"),))
    later = Analyser(Lexicon([*analyser.lexicon, added]), counts, analyser)
    assert best(later, "jarabulak")[0].lexeme is added
    assert best(analyser, "jarabulak")[0].lexeme.origin == "unknown"
