"""Files that look like one thing and hold another."""

import gzip
import json

import pytest

from translation.common.errors import UserError
from translation.common.tabular import Source, parse_choices
from translation.common.tabular.archives import packed
from translation.common.tabular.tests.samples import source
from translation.corpus.models import Corpus
from translation.files.imports import import_corpus, import_outputs
from translation.files.imports.sentences import run_texts, stored_sentences
from translation.models import Run

pytestmark = pytest.mark.django_db
PAIRS = [("Guten Tag.", ["Good day."]), ("Wie geht es?", ["How are you?"])]
SOURCES = [(text, []) for text, _ in PAIRS]
TMX = '<tmx><header srclang="en"/><body><tu>{}</tu></body></tmx>'.format(
    "".join(f'<tuv xml:lang="{tag}"><seg>{tag}</seg></tuv>' for tag in ("en-US", "zh-CN", "zh-TW"))
)
CORPORA = {
    "a.srt": (
        "1\n00:00:01,000 --> 00:00:02,000\n<i>Guten\nTag.</i>\n\n2\n00:00:03,000 --> "
        "00:00:04,000\nWie geht es?\n",
        SOURCES,
    ),
    "a.vtt": (
        "WEBVTT\n\n00:01.000 --> 00:02.000 line:0\n<v Ann>Guten Tag.\n\n00:03.000 --> "
        "00:04.000\nWie geht es?",
        SOURCES,
    ),
    "numbered.txt": ("1. Guten Tag.\n2. Wie geht es?\n", SOURCES),
    "list.json": ('["Guten Tag.", "Wie geht es?"]', SOURCES),
    "align.txt": ("Guten Tag. ||| Good day.\nWie geht es? ||| How are you?\n", PAIRS),
    "ids.tsv": ("s1\tGuten Tag.\tGood day.\ns2\tWie geht es?\tHow are you?\n", PAIRS),
    "fenced.txt": ("```txt\nGuten Tag.\tGood day.\nWie geht es?\tHow are you?\n```\n", PAIRS),
    "titled.txt": ("# Week 3\n# Today\nGuten Tag.\tGood day.\nWie geht es?\tHow are you?\n", PAIRS),
    "quoted.txt": ('"Guten Tag."\t"Good day."\n"Wie geht es?"\t"How are you?"\n', PAIRS),
    "commas.txt": ("Guten Tag.,Good day.\nWie geht es?,How are you?\n", PAIRS),
    "named.csv": ("German,English\nGuten Tag.,Good day.\nWie geht es?,How are you?\n", PAIRS),
    "hub.jsonl": (
        "".join(json.dumps({"translation": {"de": de, "en": en}}) + "\n" for de, (en,) in PAIRS),
        PAIRS,
    ),
    "a.txt.gz": (gzip.compress(b"Guten Tag.\nWie geht es?\n"), SOURCES),
    "total.csv": ("source,words\nGuten Tag.,2\nWie geht es?,3\nTotal,5\n", SOURCES),
    "a.xlf": (
        '<xliff><file source-language="de" target-language="en"><trans-unit id="1">'
        "<source>Guten<x/>Tag.</source><target>Good day.</target></trans-unit></file></xliff>",
        PAIRS[:1],
    ),
}


def load(content, name, *columns, **settings):
    import_corpus("c", source(content, name, columns=parse_choices(columns)), settings=settings)
    return Corpus.named("c").pairs()


def runs():
    return {run.system.name: list(run_texts(run).values()) for run in Run.objects.current(Corpus.named("c"))}


@pytest.mark.parametrize("name", CORPORA)
def test_a_corpus_holds_only_the_sentences(name):
    assert load(CORPORA[name][0], name) == CORPORA[name][1]


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("a.conllu", "# text = Tag\n1\tTag\tTag\tNOUN\t_\t_\t0\troot\t_\t_\n", "is CoNLL-U"),
        ("a.properties", "menu.open=Open\nmenu.close=Close\n", "keys and values"),
        ("a.txt", "Guten Tag.;Good day.;x\nWie geht es?;How are you?;y\n", "--column NUMBER=source"),
        ("a.txt", "uu f.or hkjd\nwms n;a lkjd\n", "not in Sinhala script"),
        ("a.csv", "source,text\nnews,Guten Tag.\nnews,Wie geht es?\n", "holds labels.*--column text=source"),
        ("a.csv", "id,source\n1,{'de': 'Tag'}\n", "lists or objects"),
        ("a.csv", "id,talk,source\n1,a,Tag\n1,b,Nacht\n", 'column "talk" tells them apart'),
        ("a.tmx", TMX, "several target languages: zh-CN, zh-TW"),
    ],
)
def test_a_refusal_says_what_the_file_is(name, text, cause):
    with pytest.raises(UserError, match=cause):
        load(text, name)


def test_lines_can_be_taken_as_they_are():
    import_corpus("c", source("a\tb\nc\td\n", "a.txt", header_row=0))
    assert Corpus.named("c").pairs() == [("a\tb", []), ("c\td", [])]


@pytest.mark.parametrize(
    ("name", "text", "languages", "pair"),
    [
        ("a.tmx", TMX, ("", "zh-Hant"), ("en-US", ["zh-TW"])),
        ("a.tmx", TMX, ("zh", "en"), ("zh-CN", ["en-US"])),
        ("a.csv", "English,Deutsch,French\nDay.,Tag.,Jour.\n", ("de", "fr"), ("Tag.", ["Jour."])),
        ("a.csv", "English,Sinhala\nDay.,දවස\n", ("en", ""), ("Day.", ["දවස"])),
        ("a.csv", "English,Sinhala\nDay.,දවස\n", ("", "si"), ("Day.", ["දවස"])),
        ("a.csv", "English,Sinhala\nDay.,දවස\n", ("", ""), ("දවස", ["Day."])),
        ("a.po", 'msgid "Day."\nmsgstr "දවස"\n', ("en", "si"), ("Day.", ["දවස"])),
    ],
)
def test_the_languages_choose_the_sides(name, text, languages, pair):
    settings = {
        side: tag for side, tag in zip(("source_language", "target_language"), languages, strict=True) if tag
    }
    assert load(text, name, **settings) == [pair]


def test_parallel_files_may_come_in_any_order_but_must_line_up():
    files = [
        source("I go.\nWe eat.\n", "a.en"),
        source("මම යනවා\nඅපි කනවා\n", "a.si"),
        source("Go\nEat\n", "bing.hyp"),
    ]
    assert load(packed(files), "three") == [("මම යනවා", ["I go."]), ("අපි කනවා", ["We eat."])]
    assert runs() == {"bing": ["Go", "Eat"]}
    with pytest.raises(UserError, match=r"a\.en has 2 lines, but b\.si has 1"):
        import_corpus("d", Source("two", packed([files[0], source("මම\n", "b.si")])))


def test_a_document_keeps_the_file_s_order_when_a_sentence_joins_it():
    load("doc_id,id,source,domain\nd1,1,A,news\nd1,3,C,news\nd2,1,D,chat\n", "a.csv")
    load("doc_id,id,source\nd1,1,A\nd1,2,B\nd1,3,C\n", "a.csv")
    found = [(each.key, each.domain) for each in stored_sentences(Corpus.named("c")).values()]
    assert found == [("d1:1", "news"), ("d1:2", ""), ("d1:3", "news"), ("d2:1", "chat")]


def test_a_partial_upload_updates_unless_it_is_the_whole_run():
    load("id,source,Google,Bing\n1,a,A,AA\n2,b,B,BB\n", "a.csv", "Google=output,system=google", "Bing=output")
    corpus, fix = Corpus.named("c"), source("id,system,output\n2,google,Be\n")
    assert import_outputs(corpus, fix).replaces == ["1 output of google"]
    assert runs() == {"Bing": ["AA", "BB"], "google": ["A", "Be"]}
    assert "loses 1 output" in import_outputs(corpus, fix, whole_run=True).replaces[0]
    assert runs()["google"] == ["Be"]


@pytest.mark.parametrize(
    ("name", "text", "expected"),
    [
        (
            "a.csv",
            "id,Google,Bing MT,notes\n2,B b,Be be,is odd\n1,A a,Ay ay,\n",
            {"Bing": ["Ay ay", "Be be"], "Google": ["A a", "B b"]},
        ),
        ("a.csv", "src,mt\nwie geht es ?,B\nguten tag .,A\n", {"a": ["A", "B"]}),
        ("a.csv", "id,system,mt\n1,hybrid,A\n", {"hybrid (uploaded)": ["A"]}),
    ],
)
def test_outputs_go_to_their_own_sentences_and_systems(name, text, expected):
    load("Guten Tag.\nWie geht es?\n", "a.txt")
    import_outputs(Corpus.named("c"), source(text, name))
    assert runs() == expected


def test_outputs_that_do_not_line_up_are_pointed_out():
    load(CORPORA["named.csv"][0], "a.csv")
    result = import_outputs(Corpus.named("c"), source("How are you\nGood day\n", "a.txt"), system="a")
    assert "may not line up" in result.notices[-1]
    with pytest.raises(UserError, match='the source of "2", not of "1"'):
        import_outputs(Corpus.named("c"), source("id,source,mt\n1,Wie geht es?,How\n"))
