import pytest

from translation.common.tabular import Column, FileError, read_table
from translation.common.tabular.tests.samples import read, source

TMX = """<?xml version="1.0" encoding="{}"?><!DOCTYPE tmx SYSTEM "tmx14.dtd">
<tmx version="1.4"><header srclang="{}"/><body><tu tuid="a">
<tuv xml:lang="en-GB"><seg>The <bpt>&lt;b></bpt>café<ept>&lt;/b></ept> &amp; <hi>more</hi></seg></tuv>
<tuv xml:lang="{}"><seg>{}</seg></tuv></tu></body></tmx>"""
WMT = """<dataset id="test"><collection><doc id="d1">
<src lang="de"><p><seg id="1">Eins</seg><seg id="2">Zwei</seg></p></src>
<ref translator="A"><p><seg id="1">One</seg><seg id="2">Two</seg></p></ref>
<ref translator="B"><p><seg id="2">A pair</seg></p></ref>
<hyp system="alpha"><p><seg id="1">Won</seg></p></hyp></doc>
<doc id="d2"><src><p><seg id="1">Drei</seg></p></src></doc></collection></dataset>"""


@pytest.mark.parametrize(
    ("encoding", "declared", "language", "text"),
    [
        ("utf-8", "en-GB", "si-LK", "කඩේ"),
        ("utf-16", "*all*", "si", "කඩේ"),
        ("iso-8859-2", "pl", "pl", "była"),
    ],
)
def test_tmx_gives_sources_and_references(encoding, declared, language, text):
    content = TMX.format(encoding, declared, language, text).encode(encoding)
    assert read(content) == [["a", text, "The café & more"]]


def test_wmt_segments_are_numbered_within_their_documents():
    assert read(WMT) == [["d1:1", "Eins", "One"], ["d1:2", "Zwei", "Two", "A pair"], ["d2:1", "Drei"]]


def test_wmt_hypotheses_are_outputs():
    table = read_table(source(WMT), [Column("id"), Column("system"), Column("output")], lines_as="output")
    assert [dict(row) for row in table] == [{"id": "d1:1", "system": "alpha", "output": "Won"}]


@pytest.mark.parametrize("entity", ['"ha"', 'SYSTEM "other.txt"'])
def test_entities_are_refused(entity):
    with pytest.raises(FileError, match="Entities are not expanded"):
        read(f"<!DOCTYPE tmx [<!ENTITY a {entity}>]><tmx>&a;</tmx>")
