"""Export, edit in a spreadsheet, import: only what was edited changes."""

import csv
import io
import shutil

import pytest
from playwright.sync_api import expect

from benchmarks.workbench.spreadsheet import round_trip
from translation.common.errors import UserError
from translation.common.tabular import Source, write_table
from translation.corpus import versions
from translation.corpus.deleting import delete_rows
from translation.corpus.models import Lexeme
from translation.corpus.tests.samples import admin_url, make_lexicon, senses
from translation.files.lexicon.exports import lexicon_sheet
from translation.files.lexicon.imports import import_lexicon
from translation.files.lexicon.rows import stored_lexemes

pytestmark = pytest.mark.django_db


def parsed(data):
    return list(csv.DictReader(io.StringIO(data.decode("utf-8-sig"), newline="")))


def export():
    """The rows, by their first sense."""
    return {row["english"].split(" | ")[0]: row for row in parsed(b"".join(write_table(lexicon_sheet())))}


def as_csv(rows):
    rows, text = list(rows), io.StringIO(newline="")
    writer = csv.DictWriter(text, rows[0])
    writer.writeheader()
    writer.writerows(rows)
    return text.getvalue().encode()


def load(rows, **options):
    result = import_lexicon(Source("lexicon.csv", as_csv(rows)), **options)
    return result.added, result.changed, result.conflict


def colleague_edits(lexeme, english="", **fields):
    with versions.recorded(lexeme, None, "Edited"):
        Lexeme.objects.filter(pk=lexeme.pk).update(**fields or {"pos": lexeme.pos})
        if english:
            lexeme.senses.filter(rank=1).update(english=english)


def test_edits_of_other_cells_merge_and_edits_of_one_cell_conflict():
    lexemes, rows = make_lexicon(), export()
    colleague_edits(lexemes["book"], "tome")
    colleague_edits(lexemes["chair"], "seat")
    colleague_edits(lexemes["watch"], "see")
    delete_rows(Lexeme.objects.filter(pk__in=[lexemes["dog"].pk, lexemes["seek"].pk]), None)
    rows["book"]["note"], rows["chair"]["english"], rows["dog"]["english"] = "mine", "stool", "hound"
    assert load(rows.values()) == (0, 1, 2)
    stored = {row.english: row.note for _, row in stored_lexemes()}
    assert stored == {"I": "", "tome | volume": "mine", "seat": "", "see": ""}
    rows["chair"]["version"] = rows["dog"]["version"] = ""
    assert load(rows.values()) == (1, 1, 0)
    assert {row.english for _, row in stored_lexemes()} == {"I", "tome | volume", "stool", "see", "hound"}


def test_a_new_headword_or_part_of_speech_is_the_same_lexeme_and_a_copied_row_is_another():
    lexemes, rows = make_lexicon(), export()
    rows["book"]["sinhala"], rows["chair"]["pos"], rows["watch"]["sinhala"] = "ග්‍රන්ථය", "ADJ", "හොයනවා"
    copy = rows["dog"] | {"sinhala": "පූසා", "english": "cat"}
    assert load([copy, *rows.values()]) == (1, 2, 1)
    assert load([copy, *rows.values()]) == (0, 0, 1)
    stored = dict(stored_lexemes())
    assert (stored[lexemes["book"].pk].sinhala, stored[lexemes["chair"].pk].pos) == ("ග්‍රන්ථය", "ADJ")
    assert (senses(lexemes["dog"]), len(stored)) == (["dog"], 7)
    with pytest.raises(UserError, match="Rows 2 and 3 have one id"):
        load([rows["dog"], rows["dog"] | {"english": "hound"}])


def test_a_file_can_be_edited_further_and_imported_again_by_the_same_person(linguist, instructor):
    lexemes, rows = make_lexicon(), export()
    new = dict.fromkeys(rows["dog"], "") | {"sinhala": "පූසා", "pos": "NOUN"}
    for english, user, expected in (
        ("a", linguist, (1, 1, 0)),
        ("b", linguist, (0, 2, 0)),
        ("c", instructor, (0, 0, 2)),
    ):
        assert load([rows["dog"] | {"english": english}, new | {"english": english}], user=user) == expected
    assert senses(lexemes["dog"]) == ["b"]


def test_an_old_mistake_or_a_missing_column_changes_nothing():
    lexemes = make_lexicon()
    colleague_edits(lexemes["dog"], "1/2", tags="femal", spellings="a, b", note="one\r\ntwo")
    rows = export()
    assert rows["1/2 {}"]["tags"] == "femal"  # the braces keep it from becoming a date
    assert load(rows.values()) == (0, 0, 0)
    assert load({name: text for name, text in row.items() if name != "tags"} for row in rows.values()) == (
        0,
        0,
        0,
    )


def test_the_page_lists_every_change_and_a_colleague_s_conflict(
    live_server, new_context, sign_in, make_user, word_counts_path, tmp_path
):
    dog = make_lexicon()["dog"]
    import_lexicon(Source("more.csv", as_csv({"sinhala": f"පොත{n}", "english": f"w{n}"} for n in range(12))))
    first, second = new_context().new_page(), new_context().new_page()
    sign_in(first, make_user("first", "linguist"))
    sign_in(second, make_user("second", "linguist"))
    first.goto(f"{live_server.url}/import/lexicon/")
    with first.expect_download() as download:
        first.get_by_role("link", name="CSV", exact=True).click()
    rows = [row | {"english": f"new {row['english']}"} for row in parsed(download.value.path().read_bytes())]
    (tmp_path / "edited.csv").write_bytes(as_csv(rows))

    second.goto(live_server.url + admin_url(dog))
    second.locator("[name=senses-0-english]").fill("hound")
    with second.expect_navigation():
        second.locator("[name=_save]").click()

    first.locator("[type=file]").set_input_files(tmp_path / "edited.csv")
    first.get_by_role("button", name="Preview").click()
    for shown in ("new w11", "Its english changed after the export, by second", "hound"):
        expect(first.locator("main")).to_contain_text(shown)
    first.get_by_role("button", name="Import", exact=True).click()
    expect(first.locator("main")).to_contain_text("17 changed")
    assert senses(dog) == ["hound"]


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed.")
def test_through_libreoffice_only_the_edited_rows_change(tmp_path):
    """The benchmark does this with the whole shipped lexicon."""
    awkward = ["true", "false", "007", "1/2", "10%", "=sum", "-ish", "1e5", '"so" he said', "a, b; c"]
    words = enumerate([*awkward, *(f"word {number} {{mass}} | thing" for number in range(30))])
    import_lexicon(
        Source("a.csv", as_csv({"sinhala": f"පොත{n}", "pos": "NOUN", "english": w} for n, w in words))
    )
    assert round_trip(tmp_path) == dict.fromkeys(("csv", "xlsx"), (0, 15, True))
