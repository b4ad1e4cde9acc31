from dataclasses import replace

import pytest

from translation.engine.analyser import Analyser
from translation.engine.morphology import INFLECTIONS, generate, guess_inflection
from translation.engine.morphology.endings import ENDINGS, TAILS
from translation.engine.tests.readings import analyses, best, describe
from translation.engine.types.lexicon import Lexicon, Origin
from translation.engine.types.notation import parse_lexeme
from translation.engine.types.words import Case, Clitic, Form

FORMS = """
    පොත: පොතක් indefinite; පොතේ genitive; පොතෙහි genitive; පොත්වලින් ablative plural; පොතකි indefinite +copula
    පොත: පොතකුත් indefinite +also; පොතටමද dative +emphasis +question; පොතක්වත් indefinite +any
    කාමරය: කාමරේ; කාමරේ genitive; කාමරෙ genitive; කාමරේට dative; කාමරයන්හි genitive plural
    ගෙදර: ගෙදරින් ablative; ගෙදරදී locative
    රට: රටවල් plural; රටවලට dative plural
    බල්ලා: බල්ලෙකුගේ genitive indefinite; බල්ලන්ට dative plural; බල්ලව accusative; බලු stem
    අම්මා: අම්මේ vocative; අම්මලගෙන් ablative plural; අම්මයි +and_or_is
    ගුරුවරයා: ගුරුවරු plural; ගුරුවරුන් accusative plural
    බලනවා: බැලුවා past; බැලුවේ past_emphatic; බලන්ඩ infinitive; බලල perfect; බලනව present; බැලුවොත් conditional
    බලනවා: බැලුවත් concessive; බලද්දී while; බැලුවහම when; බලනකම් until; බලපන් imperative; බලනු gerund
    බලනවා: බලමි present 1; බලති present plural 3; බැලීය past 3; බැලිය infinitive; බැලීමෙන් noun ablative
    බලනවා: නොබලා perfect negated; බලවනවා present causative; බැලුණා past involitive; බලන්නකෝ infinitive +please
    වැටෙනවා: වැටුණා past; වැටුනා past; වැටිලා perfect; වැටිච්ච past_participle; වැටේ present 3; වැටිණි past 3
    යනවා: ගියාවේ permissive; යන්නං volitive; යමු hortative; යාවි prediction; යනවලු present +hearsay; ගොස් perfect
    මම: මමත් +also; මටනම් dative +if
    නැහැ: නැද්ද +question
    තුන: තුනක් indefinite; තුනට dative; තුන් stem
    හොඳ: හොඳයිනේ +and_or_is +tag; හොදයි +and_or_is
"""


@pytest.mark.parametrize(
    ("headword", "form", "features"),
    [
        (headword.strip(), *entry.strip().partition(" ")[::2])
        for headword, entries in (line.split(":") for line in FORMS.strip().splitlines())
        for entry in entries.split(";")
    ],
)
def test_forms_are_read(analyser, headword, form, features):
    assert (headword, features) in analyses(analyser, form)


@pytest.mark.parametrize(
    ("headword", "pos", "animacy", "expected"),
    [
        ("හදනවා", "VERB", "", {"හැදුවා": "past", "හදලා": "perfect", "හැදීම": "noun"}),
        ("හොයනවා", "VERB", "", {"හෙව්වා": "past", "හොයන්නම්": "volitive"}),
        ("බඳිනවා", "VERB", "", {"බැන්දා": "past", "බැඳලා": "perfect"}),
        ("කැඩෙනවා", "VERB", "", {"කැඩුණා": "past", "කැඩිලා": "perfect"}),
        ("පුටුව", "NOUN", "", {"පුටු": "plural", "පුටුවකට": "dative indefinite"}),
        ("අකුර", "NOUN", "", {"අකුරු": "plural"}),
        ("පූසා", "NOUN", "animal", {"පූසෝ": "plural", "පූසෙක්": "indefinite"}),
    ],
)
def test_regular_forms_need_only_a_headword(headword, pos, animacy, expected):
    lexeme = parse_lexeme({"sinhala": headword, "pos": pos, "english": "x", "animacy": animacy})
    forms = {(form, describe(features)) for form, features in generate(lexeme, Lexicon([lexeme]))}
    assert set(expected.items()) <= forms
    assert guess_inflection(headword, pos, animacy) in INFLECTIONS


def test_a_compound_inflects_as_its_last_verb(analyser):
    lexeme = parse_lexeme({"sinhala": "පාඩම් කරනවා", "pos": "VERB", "english": "study"})
    assert "පාඩම් කළා" in dict(generate(lexeme, analyser.lexicon))


def test_the_tables_cover_every_feature():
    features = [e.features for slot, endings in ENDINGS.items() if slot[0] != "=" for e in endings]
    assert {f.form for f in features} == set(Form)
    assert {f.case for f in features} == set(Case)
    assert {clitic for tail in TAILS for clitic in tail.clitics} == set(Clitic)


def test_an_imported_gloss_inflects_and_ranks_below_a_curated_lexeme(counts):
    curated = parse_lexeme({"sinhala": "පොත", "pos": "NOUN", "english": "book"})
    glosses = [
        replace(parse_lexeme({"sinhala": sinhala, "english": english}), origin=Origin.DICTIONARY)
        for sinhala, english in (("පොත", "tome"), ("කපනවා", "cut"), ("සේනාංකය", "brigade"))
    ]
    readings = best(Analyser(Lexicon([*glosses, curated]), counts), "සේනාංකයේ පොතක් කැපුවා")
    assert [reading.lexeme.english for reading in readings] == ["brigade", "book", "cut"]
