import json
import shutil
from dataclasses import replace
from zipfile import ZipFile

import pytest

from benchmarks.sites import free_port


def ask(site, code):
    return site.command("shell", "--verbosity", 0, "--command", code).strip()


@pytest.mark.database
def test_a_new_site_has_its_examples_and_no_ratings_or_password(site):
    facts = json.loads(
        ask(
            site,
            """import json; print(json.dumps([
                Lexeme.objects.count(), Sentence.objects.count(), Corpus.objects.get().description,
                Assignment.objects.count(), LearnedModel.objects.count(), Judgment.objects.count(),
                User.objects.get().has_usable_password()]))""",
        )
    )
    lexemes, sentences, description, assignments, models, judgments, has_password = facts
    assert lexemes > 1000 and sentences >= 100 and "model-written" in description
    assert assignments and models and not judgments and not has_password


@pytest.mark.database
def test_setup_again_keeps_edits_and_deletions_even_when_the_shipped_files_change(site):
    book = "Sense.objects.filter(lexeme__sinhala='පොත', lexeme__pos='NOUN').first()"
    ask(site, f"s = {book}; s.english = 'tome'; s.save(); Campaign.objects.update(name='mine')")
    ask(site, "Installation.objects.update(fixtures={})")
    assert "Lexemes: 0 added, 0 changed" in site.attempt("setup").stderr
    assert site.attempt("setup").stderr == ""
    assert ask(site, f"print({book}, Campaign.objects.get())") == "tome mine"


@pytest.mark.database
def test_an_older_database_is_backed_up_before_it_is_migrated(site):
    site.command("migrate", "sessions", "zero")
    assert 'Run the "setup" command' in site.attempt("serve", "--port", free_port()).stderr
    site.command("setup")
    (backup,) = (site.folder / "backups").iterdir()
    with ZipFile(backup) as archive:
        assert "django_session.jsonl" not in archive.namelist()
    site.command("restore", backup)
    assert ask(site, "print(Session.objects.count(), Campaign.objects.get())") == "0 demo"


def test_the_data_folder_can_be_moved(site, tmp_path):
    links = site.command("setup")
    moved = replace(site, folder=shutil.move(site.folder, tmp_path / "moved ශ්රී"))
    assert moved.command("setup").splitlines()[-1] == links.splitlines()[-1]


def test_a_damaged_database_is_named_and_can_be_restored_over(site, tmp_path):
    site.command("backup", tmp_path / "site.zip")
    (site.folder / "sinmt.sqlite3").write_text("not a database " * 100)
    for command in (["setup"], ["restore", tmp_path / "site.zip"]):
        refusal = site.attempt(*command)
        assert (
            refusal.returncode == 1
            and "not a database" in refusal.stderr
            and "Traceback" not in refusal.stderr
        )
    site.command("restore", "--overwrite", tmp_path / "site.zip")
    assert ask(site, "print(Campaign.objects.get())") == "demo"
    assert next(site.folder.glob("backups/*/sinmt.sqlite3")).read_text().startswith("not a database")
