"""Files as MQM's, WMT's, Appraise's and Pearmut's programs write them."""

import gzip
import io
import json
import tarfile

import pytest

from evaluation.campaigns.tests.campaign_data import make_corpus
from evaluation.files.exports import campaign_sheet
from evaluation.files.imports import import_judgments
from evaluation.files.tests.sheets import load, marked, saved, scores, tally
from evaluation.models import Campaign, Item, Judgment
from evaluation.reports import campaign_report
from translation.common.errors import UserError
from translation.common.tabular import Source

pytestmark = pytest.mark.django_db
MQM_ROWS = [
    ("a", "talk", 1, "r1", "Eins zwei.", '"One <v>too</v>.', "Accuracy/Mistranslation", "Major"),
    ("a", "talk", 1, "r1", "Eins <v>zwei</v>.", '"One too.', "Accuracy/Omission", "minor."),
    ("a", "talk", 1, "r1", "Eins zwei.", '"One too.<v> </v>', "Fluency/Punctuation", "Minor"),
    ("a", "news", 1, "r1", "Drei.", "<v>Tree.", "Non-translation!", "Major"),
    ("b", "talk", 1, "r1", "Eins zwei.", 'One two."', "No-error", "No-error"),
    ("b", "news", 1, "r1", "Drei.", "Three.", "Found", "HOTW-test"),
    ("b", "news", 1, "r1", "Drei.", "<v>Three</v>.", "Style/Odd", "Neutral"),
]


def mqm_file(header, last=""):
    rows = ([system, doc, 1, segment, *rest, last] for system, doc, segment, *rest in MQM_ROWS)
    return "".join("\t".join(map(str, row)) + "\n" for row in [header.split(), *rows]).encode()


def in_archive(content):
    file = io.BytesIO()
    with tarfile.open(fileobj=file, mode="w") as archive:
        member = tarfile.TarInfo("folder/mqm.tsv")
        member.size = len(content)
        archive.addfile(member, io.BytesIO(content))
    return gzip.compress(file.getvalue())


def human(measure):
    return {
        name: own["human"][measure]
        for name, own in campaign_report(Campaign.objects.get())["systems"].items()
    }


@pytest.mark.parametrize(
    "content",
    [
        mqm_file("system doc doc_id seg_id rater source target category severity comment"),
        in_archive(
            mqm_file(
                "system doc docSegId globalSegId rater source target category severity metadata #about",
                '{"a": 1}',
            )
        ),
    ],
    ids=["2021", "2023"],
)
def test_mqm_s_rows_become_spans(content):
    assert tally(load(content)) == (4, 0, 0)
    assert tally(load(content)) == (0, 0, 4)
    assert {name: own["mean"] for name, own in human("mqm").items()} == pytest.approx({"a": 15.55, "b": 0})
    assert marked() == [" ", "Three", "Tree.", "too", "zwei"]


ESA = """\
u1,a,7,TGT,eng,jpn,50,d1,False,"[{""start_i"":1,""end_i"":3,""severity"":""major""}]",1750000000,1750000005
u1,b,7,TGT,eng,jpn,10,d1,False,[],1750000000,1750000005
u1,b,7,TGT,eng,jpn,90,d1,False,"[{""start_i"":""missing"",""end_i"":""missing"",""severity"":""minor""}]",1750000010,1750000015
u1,a,7,BAD,eng,jpn,5,d1#bad,False,[],1750000020,1750000025
u1,a,8,TGT,eng,jpn,0,d2#incomplete,False,[],1750000030,1750000035
u2,a,7,TGT,eng,zho,70,d1,False,[],1750000000,1750000005
"""


def test_esa_s_offsets_are_utf_16_units_with_their_end():
    corpus = make_corpus(sentences=1, systems=["a", "b"])
    corpus.sentences.update(key="7")
    corpus.runs.get(system__name="a").outputs.update(text="😅有😅!")
    with pytest.raises(UserError, match="--language-pair eng-jpn"):
        load(ESA, corpus=corpus)
    load(ESA, corpus=corpus, language_pair="eng-jpn")
    assert [(row[1], *row[4:]) for row in scores()] == [
        ("a", 5, "BAD_REF"),
        ("a", 50, "SYSTEM"),
        ("b", 90, "SYSTEM"),
    ]
    assert marked() == ["", "😅有😅"]
    assert '""start_i"":0,""end_i"":4' in saved(campaign_sheet(Campaign.objects.get(), "appraise")).decode()


def test_a_pairwise_export_s_errors_are_no_document():
    load(
        "u1,a,1,TGT,eng,deu,80,None,,1750000000,1750000009\nu1,b,1,TGT,eng,deu,40,wrong "
        "word,,1750000000,1750000009\n"
    )
    assert [row[:2] for row in scores()] == [("1", "a"), ("1", "b")]
    assert sorted(Judgment.objects.values_list("note", "seconds")) == [("", 9), ("wrong word", 9)]


def test_the_wmt_layout_has_three_letters_whole_scores_and_a_row_for_each_system():
    load("u1,a+b,1,TGT,en,zh-TW,80.5,0,0\n")
    exported = saved(campaign_sheet(Campaign.objects.get(), "wmt")).decode()
    assert exported == "u1,a,1,TGT,eng,zho,81,0,0\r\nu1,b,1,TGT,eng,zho,81,0,0\r\n"


PAIRS = "srclang,trglang,srcIndex,segmentId,judgeID,system1Id,system1rank,system2Id,system2rank,rankingID\n"
RANKINGS = {
    "pairs": PAIRS
    + "deu,eng,5,5,j,a,1,b,1,1\ndeu,eng,5,5,j,a,1,c,3,1\n"
    + "DEU,eng,5,5,j,b,１,c,3.0,1\ndeu,eng,5,5,j,a,2,c,1,2\n",
    "collapsed": PAIRS + "deu,eng,5,5,j,a+b,1,c,3,1\ndeu,eng,5,5,j,a,2,c,1,2\ndeu,eng,6,6,j,a,-1,c,-1,3\n",
    "several in a row": "srclang,trglang,srcIndex,documentId,segmentId,judgeId,"
    "system1Number,system1Id,system2Number,system2Id,system3Number,system3Id,system1rank,system2rank,system3rank\n"
    "German,English,5,-1,-1,j,-1,a,-1,b,-1,c,1,1,3\nGerman,English,5,-1,-1,j,-1,a,-1,b,-1,c,2,-1,1\n",
    "xml": """<appraise-results><result source-language="deu" target-language="eng">
        <ranking-item id="0" src-id="5" user="j" duration="00:00:10.5">
        <translation rank="1" system="a b"/><translation rank="3" system="c"/></ranking-item>
        <ranking-item id="1" src-id="5" user="j">
        <translation rank="2" system="a"/><translation rank="1" system="c"/>
        </ranking-item><ranking-item id="2" src-id="6" user="j" skipped="true"/>
        </result></appraise-results>""",
    "wmt's xml": """<WMT15-results><HIT source-language="deu" target-language="eng"><ranking-task id="5">
        <ranking-result user="j"><translation system="a,b" rank="1"/><translation system="c" rank="3"/>
        </ranking-result>
        <ranking-result user="j"><translation system="a" rank="2"/><translation system="c" rank="1"/>
        </ranking-result></ranking-task></HIT></WMT15-results>""",
}


@pytest.mark.parametrize("layout", RANKINGS)
def test_each_ranking_expands_to_its_pairs(layout):
    load(RANKINGS[layout])
    assert tally(load(RANKINGS[layout]))[:2] == (0, 0)
    counts = {name: (own["wins"], own["losses"], own["ties"]) for name, own in human("ranking").items()}
    assert counts == {"a": (1, 1, 1), "b": (1, 0, 1), "c": (1, 2, 0)}
    assert set(Item.objects.values_list("sentence_key", flat=True)) == {"5"}


def pearmut_entry(rater, score, spans=(), item_i=0, **item):
    return {
        "annotation": [{"m1": {"score": score, "error_spans": list(spans), "textfield": None}}],
        "actions": [{"time": 1750000000.0, "action": "load"}, {"time": 1750000004.0, "action": "submit"}],
        "item": [{"src": "Hallo", "tgt": {"m1": "😅 Hi there"}, **item}],
        "user_id": rater,
        "item_i": item_i,
    }


@pytest.mark.parametrize("downloaded", [False, True])
def test_pearmut_s_last_answers_stand(downloaded):
    spans = [
        {"start_i": 3, "end_i": 4, "severity": "minor"},
        {"start_i": 11, "end_i": 11, "severity": "major"},
    ]
    log = [
        pearmut_entry("reset", 1),
        {"user_id": "reset", "annotation": "__RESET__"},
        pearmut_entry("u", 0, item_i="welcome_0"),
        pearmut_entry("u", 2, item_i=1, validation={"m1": {"score": [0, 10]}}),
        pearmut_entry("u", 3),
        pearmut_entry("u", 4, spans),
    ]
    content = json.dumps({"study": log}) if downloaded else "\n".join(map(json.dumps, log))
    import_judgments("study", Source("annotations.json", content.encode()))
    assert [row[1:5] for row in scores()] == [("m1", "u", "adequacy", 4)]
    campaign = Campaign.objects.get()
    assert (campaign.protocol, campaign.criteria.get().highest, marked()) == ("esa", 100, ["", "Hi"])
