import pytest
from django.core.management import call_command

from translation.common.errors import UserError
from translation.common.tabular import write_table
from translation.common.tabular.tests.samples import source
from translation.corpus.models import Lexeme, LexiconRevision
from translation.corpus.snapshot import current_snapshot
from translation.engine.types.notation import format_senses
from translation.files.lexicon.exports import lexicon_sheet
from translation.files.lexicon.imports import import_lexicon
from translation.files.lexicon.rows import stored_lexemes

pytestmark = pytest.mark.django_db
ASK = "listen {object=to; cues=song music} | ask | hear {stative; forms=heard,heard}"
FILE = f"""sinhala\tpos\tenglish\tinflection\tanimacy\ttags\tforms\tspellings\tnote
අහනවා\tVERB\t{ASK}\tbalanawa\t\tspeech\tpast=ඇහුවා\tahnw\t=checked
පොත\tnoun\tbook|volume
"""


def load(text, **options):
    outcome = import_lexicon(source(text), **options)
    return outcome.added, outcome.changed, outcome.skipped


def as_the_engine_has_it():
    return [(x.sinhala, x.pos, x.origin, format_senses(x.senses)) for x in current_snapshot().lexicon]


def test_lexemes_reach_the_engine_and_a_second_import_changes_nothing():
    assert load(FILE) == (2, 0, 0)
    assert as_the_engine_has_it() == [
        ("අහනවා", "VERB", "curated", ASK),
        ("පොත", "NOUN", "curated", "book | volume"),
    ]
    revision = LexiconRevision.current()
    assert (load(FILE), LexiconRevision.current()) == ((0, 0, 2), revision)


def test_a_dry_run_stores_nothing():
    assert (load(FILE, dry_run=True), Lexeme.objects.count()) == ((2, 0, 0), 0)


def test_a_row_with_a_part_of_speech_updates_only_its_own_columns():
    load(FILE)
    as_the_engine_has_it()
    assert load('{"අහනවා": {"en": "ask", "pos": "VERB"}}') == (0, 1, 0)
    assert as_the_engine_has_it()[0][3] == "ask | " + ASK.replace("ask | ", "")
    assert load("sinhala,pos,english,note\nඅහනවා,v,Listen|ask,\n") == (0, 1, 0)
    assert as_the_engine_has_it()[0][3] == ASK
    assert Lexeme.objects.filter(tags="speech", note="=checked").exists()


def test_a_word_list_strips_no_curated_sense_but_a_whole_row_replaces_them(tmp_path):
    load("sinhala,pos,english\nගෙදර,NOUN,home {bare; locative=at} | house\nබත්,NOUN,rice {mass}\n")
    assert load('{"ගෙදර": {"en": "home", "pos": "NOUN"}, "බත්": {"en": "rice", "pos": "NOUN"}}') == (0, 0, 2)
    load("sinhala,pos,english,inflection,animacy,tags,forms,spellings\nගෙදර,NOUN,home,,,,,\n")
    (tmp_path / "a.csv").write_text("Wort;Art;Bedeutung\nබත්;NOUN;meal {the}\n", encoding="utf-8")
    roles = [f"--column={role}" for role in ("Wort=sinhala", "Art=pos", "Bedeutung=english")]
    call_command("import_lexicon", tmp_path / "a.csv", *roles)
    assert [senses for *_, senses in as_the_engine_has_it()] == ["home", "meal {the}"]


def test_an_export_of_1_0_0_leaves_the_senses_their_tags():
    header = "sinhala,pos,english,inflection,animacy,tags,forms,spellings,origin,note"
    load(f"{header}\nකියනවා,VERB,say | tell {{addressing}},,,,,,curated,\n")
    load(f"{header}\nකියනවා,VERB,tell,,,,,,curated,\n")
    assert as_the_engine_has_it()[0][3] == "tell {addressing}"


@pytest.mark.parametrize(
    ("cells", "message"),
    [
        ("femal,", 'Did you mean "female"'),
        (",plurl=පොත්", 'Did you mean "plural"'),
        (",plural=poth", "script"),
    ],
)
def test_what_the_admin_refuses_is_refused(cells, message):
    with pytest.raises(UserError, match=message):
        load(f"sinhala,english,pos,tags,forms\nපොත,book,NOUN,{cells}\n")


def test_a_gloss_overwrites_no_curated_lexeme():
    load(FILE)
    Lexeme.objects.create(sinhala="ගස").senses.create(english="tree")
    assert load("sinhala,english\nපොත,tome\nපොත,bark|tome\nගස,trunk\n") == (1, 0, 1)
    assert as_the_engine_has_it()[1:] == [
        ("පොත", "NOUN", "curated", "book | volume"),
        ("ගස", "", "curated", "tree"),
        ("පොත", "", "dictionary", "tome | bark"),
    ]


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("පොත,,NOUN,", 'column "english": There is no English sense'),
        ("book,පොත,NOUN,", 'column "sinhala": "book" is not in Sinhala script'),
        ("???,book,NOUN,", "saved as question marks"),
        ("පොත,book,THING,", '"THING" is not one of NOUN, PROPN'),
        ("පොත,book,NOUN,third", '"third" is not one of potha'),
        ("පොත,book,NOUN,balanawa", "a class of verbs"),
        ("පොත,book {heavy},NOUN,", '"heavy" is not an option'),
        ("පොත," + "x" * 501 + ",NOUN,", "longer than 500 characters"),
        ("ගස,trunk,NOUN,rata", "is in row 2 too"),
    ],
)
def test_a_fault_is_named_and_nothing_is_stored(row, message):
    with pytest.raises(UserError, match=f"Row 3, .*{message}"):
        load(f"sinhala,english,pos,inflection\nගස,tree,NOUN,\n{row}\n")
    assert not Lexeme.objects.exists()


@pytest.mark.parametrize("format", ["csv", "tsv", "xlsx"])
def test_another_site_s_export_brings_every_field(format, settings):
    load(FILE + "ගස\t\ttree\n")
    before = [row for _, row in stored_lexemes()]
    exported = b"".join(write_table(lexicon_sheet(), format))
    Lexeme.objects.all().delete()
    settings.SECRET_KEY = "another site"
    load(exported)
    assert [row for _, row in stored_lexemes()] == before


def test_queries_come_in_batches(django_assert_max_num_queries):
    with django_assert_max_num_queries(40):
        load("sinhala,english\n" + "".join(f"පොත{number},book|tome\n" for number in range(500)))
