"""Small files that were once misread, each through the commands that a user would type."""

import csv
import io
import json
import shlex
from pathlib import Path

import pytest
from django.core.management import CommandError, call_command

from evaluation.files.tests.sheets import marked, scores
from evaluation.models import Campaign, Item, Judgment
from translation.corpus.models import Corpus
from translation.models import Run

pytestmark = pytest.mark.django_db
GOING, EATING = ("මම ගෙදර යනවා", "I am going home."), ("අපි බත් කනවා", "We are eating rice.")
OUTPUTS = ["I go home now.", "We eat rice today.", "She reads the book."]


@pytest.fixture
def run(monkeypatch):
    """Runs commands, and returns the last one's output. `run.said` has all their messages."""
    monkeypatch.chdir(Path(__file__).parent / "cases")

    def commands(line):
        for command in line.split(" ; "):
            out, err = io.StringIO(), io.StringIO()
            call_command(*shlex.split(command), stdout=out, stderr=err)
            commands.said += err.getvalue()
        return out.getvalue()

    commands.said = ""
    return commands


def table(text, *columns):
    return [tuple(row[column] for column in columns) for row in csv.DictReader(io.StringIO(text))]


def means(report, criterion="adequacy"):
    return {name: own["human"][criterion]["mean"] for name, own in json.loads(report)["systems"].items()}


CORPORA = {
    "a1_pairs.txt": ("source reference", [("mama gedara yanawa", GOING[1]), ("api bath kanawa", EATING[1])]),
    "a2_src.sgm": ("id source", [("d1:1", GOING[0]), ("d1:2", EATING[0])]),
    "a3_alternating.txt": (
        "source sinhala",
        [("mama gedara yanawa", GOING[0]), ("api bath kanawa", EATING[0]), ("eya natanawa", "එයා නටනවා")],
    ),
    "a4_ui.po": ("source reference", [("විවෘත කරන්න", "Open")]),
    "b1.si --references b1.en": ("source reference", [GOING, EATING]),
    "c1_en_si.csv --source-language en --target-language si": ("reference source sinhala", [(*GOING, "")]),
    "c3_three.tmx --source-language en --target-language fr": (
        "source reference",
        [("Good night.", "Bonne nuit.")],
    ),
    "c4_en_zh.tmx": ("source", [("I go home",), ("Line one line two",)]),
    "c5_two_languages.xml --target-language de": ("id reference", [("d1:1", "Guten Morgen.")]),
    "g1_provenance.csv": ("source", [GOING[:1], EATING[:1], ("එයා නටනවා",), ("ඔයා බොනවා",)]),
    "n1_break.tmx": ("reference", [("Open the door Close the window",)]),
    "n2_same_tuid.tmx": ("source", [("Hallo",), ("Danke",)]),
    "n3_unit_srclang.tmx": ("source reference", [("Hallo", "Hello")]),
    "o1_plain.txt": (
        "source",
        [("Sinhala, English and Tamil are spoken here.",), ("Good morning.",), ("Good night.",)],
    ),
    "s3_merged.xlsx": ("id reference", [("1", GOING[1]), ("2", GOING[1])]),
    "s5_src.txt": ("source", [("mama dan gedara yanawa",), ("api bath kanawa",), ("eya potha kiyawanawa",)]),
    "s7_quote.csv": ("reference", [('"I am coming.',), ("We should go.",), ('Hurry up."',), ("He left.",)]),
}


@pytest.mark.parametrize("arguments", CORPORA)
def test_a_corpus_is_read_for_what_it_is(run, arguments):
    columns, rows = CORPORA[arguments]
    exported = run(f"import_corpus c {arguments} ; export_corpus c")
    assert table(exported, *columns.split())[: 2 if "s3" in arguments else None] == rows
    assert "reference2" not in exported


@pytest.mark.parametrize(
    ("corpus", "outputs", "texts"),
    [
        ("corpus.csv", "a5_fairseq_H.txt", OUTPUTS),
        ("corpus.csv", "i1_sorted.csv", OUTPUTS),
        ("corpus.csv", "j1_nested.jsonl", OUTPUTS),
        ("i2_src.txt", "i2_out.txt", ["I go.", "We eat.", "She dances."]),
    ],
)
def test_outputs_find_their_sentences(run, corpus, outputs, texts):
    exported = run(
        f"import_corpus c {corpus} ; import_outputs c {outputs} --system x ; export_corpus c --outputs"
    )
    assert table(exported, "id", "output") == list(zip("123", texts, strict=True))


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("import_corpus c c5_two_languages.xml", r"several target languages: cs, de.*--target-language"),
        ("import_corpus c l1_legacy.csv", "is not in Sinhala script"),
        ("import_judgments c p1_system_fourth.csv", r'no "id" column \(or .*source.*--column'),
    ],
)
def test_a_refusal_names_the_true_cause(run, command, cause):
    with pytest.raises(CommandError, match=cause):
        run(command)
    assert not (Corpus.with_drafts.exists() or Campaign.with_drafts.exists())


def test_the_second_file_of_a_parallel_pair_does_not_become_more_sources(run):
    with pytest.raises(CommandError, match="--column 1=reference"):
        run("import_corpus c b1.si ; import_corpus c b1.en")
    exported = run("import_corpus c b1.en --column 1=reference ; export_corpus c")
    assert table(exported, "source", "reference") == [GOING, EATING]


@pytest.mark.parametrize("options", ["--source-language en --target-language zh", ""])
def test_chinese_is_scored_with_its_own_tokenizer(run, options):
    run(f"import_corpus c c2_zh.csv {options} ; import_outputs c c2_zh.txt --system x")
    report = run("report --corpus c --json")
    assert "tok:zh" in report
    assert json.loads(report)["systems"]["x"]["metrics"]["bleu"] == pytest.approx(72.28, abs=0.01)


@pytest.mark.parametrize(
    ("arguments", "settings"),
    [
        ("c4_en_zh.tmx", ("en", "zh", "zh")),
        ("s6_ar.csv --source-language English --target-language ar", ("en", "ar", "13a")),
    ],
)
def test_the_corpus_gets_its_languages(run, arguments, settings):
    run(f"import_corpus c {arguments}")
    assert Corpus.objects.values_list("source_language", "target_language", "tokenizer").get() == settings


def test_subword_marks_are_named(run):
    run("import_corpus c corpus.csv ; import_outputs c k1_bpe.txt --system x")
    assert 'subword marks ("@@ ")' in run.said
    assert Run.objects.count() == 1


def test_a_second_rater_s_sheet_never_replaces_the_first(run):
    with pytest.raises(CommandError, match="--rater"):
        run("import_judgments c d1_first.csv ; import_judgments c d1_second.csv")
    report = run("import_judgments c d1_second.csv --rater second ; report --campaign c --json")
    assert (means(report), means(report, "fluency"), Judgment.objects.count()) == (
        {"system": 3},
        {"system": 3.5},
        4,
    )


JUDGMENTS = {
    "e1_raters.csv": "1 system Rater_1 2, 1 system Rater_2 4, 2 system Rater_1 3, 2 system Rater_2 5",
    "e2_systems.csv": "1 Alpha rater 2, 1 Beta rater 4, 2 Alpha rater 3, 2 Beta rater 5",
    "e3_suffix.csv": "1 system R1 2, 1 system R2 4",
    "f1_model.csv": "1 good r1 5, 1 poor r1 1, 2 good r1 5, 2 poor r1 1",
    "f2_document.csv": "d1:1 a r1 5, d1:2 a r1 5, d2:1 a r1 2",
    "g2_row_id.csv": "10 a r1 5, 10 a r2 5, 11 a r1 2, 11 a r2 2",
    "h1_tutorial.csv": "d1:1 a u1 90, d1:1 b u1 70, d1:2 a u1 90, d1:2 b u1 70",
    "h2_batch_info.csv": "1 a u1 80, 1 a u2 80, 2 a u1 30, 2 a u2 30",
    "h3_resubmitted.csv": "1 a u1 90, 1 b u1 60",
    "h4_system_in_docid.csv": "d1:1 a u1 90, d1:1 b u1 50",
    "h5_header.csv": "1 a u1 80, 1 b u1 40",
    "o2_average.csv": "1 system rater 3, 2 system rater 5",
}
NOTICES = {"h1": "1 tutorial row", "h3": "1 earlier answer", "o2": 'totals or averages: row 4 ("Average")'}


@pytest.mark.parametrize("file", JUDGMENTS)
def test_each_score_gets_its_sentence_system_and_rater(run, file):
    run(f"import_judgments c {file}")
    found = [
        f"{key} {system} {rater.replace(' ', '_')} {score:g}" for key, system, rater, _, score, _ in scores()
    ]
    assert ", ".join(found) == JUDGMENTS[file]
    assert {row[3::2] for row in scores()} == {("adequacy", "SYSTEM")}
    assert NOTICES.get(file[:2], "") in run.said
    if file.startswith("h2"):
        assert set(Judgment.objects.values_list("seconds", flat=True)) == {12}
    if file.startswith("e2"):
        assert Item.objects.get(sentence_key="1", entries__name="Alpha").translation == "Me go."


def test_batch_numbers_do_not_hide_documents(run):
    run("import_judgments c h6_batch_info_spans.csv")
    assert {row[:2] for row in scores()} == {
        (key, system) for key in ("docX:0", "docX:1", "docY:0", "docY:1") for system in ("sysA", "sysB")
    }


def test_workbook_scores_are_read_as_shown(run):
    assert means(run("import_judgments c s3_merged_scores.xlsx ; report --campaign c --json")) == {
        "A": 4.5,
        "B": 1.5,
    }
    exported = run("import_judgments p s4_percent.xlsx ; export p --layout long")
    assert table(exported, "score") == [("80",), ("35",), ("100",)]


def test_penalties_rank_the_right_way_round(run):
    run("import_judgments higher s8_penalty.csv")
    assert "higher is taken as better" in run.said
    report = run("import_judgments c s8_penalty.csv --lower-is-better ; report --campaign c --json")
    human = {name: own["human"]["MQM penalty"] for name, own in json.loads(report)["systems"].items()}
    assert [(human[name]["mean"], human[name]["rank"]) for name in ("clean", "faulty")] == [
        (0.5, 1),
        (14.5, 2),
    ]


@pytest.mark.parametrize(("protocol", "spans"), [("esa", ["", "dog"]), ("da", [])])
def test_logs_that_pearmut_wrote(run, protocol, spans):
    """Saved by Pearmut 1.1.6, with a script at its page."""
    report = run(f"import_judgments c pearmut_{protocol}.jsonl ; report --campaign c --json")
    assert (means(report), marked()) == ({"A": 35, "B": 55}, spans)
