import json
import os
import threading
from zipfile import ZipFile

import pytest
from django.apps import apps
from django.contrib.auth.models import User
from django.core.management import CommandError, call_command
from django.db import connection

from sinmt_site.backup import restore_backup, write_backup, writing
from sinmt_site.backup.drafts import draft_folder
from sinmt_site.models import Installation
from translation.common.errors import UserError
from translation.corpus.models import Corpus

pytestmark = pytest.mark.usefixtures("own_key")


def all_rows():
    models = set(apps.get_models(include_auto_created=True)) - {Installation}
    return {model._meta.label: list(model._base_manager.order_by("pk").values()) for model in models}


def rewritten(path, name, change):
    with ZipFile(path) as old:
        members = {each: old.read(each) for each in old.namelist()}
    with ZipFile(path, "w") as new:
        for each, content in members.items():
            new.writestr(each, change(content) if each == name else content)


@pytest.fixture
def backup(tmp_path):
    return tmp_path / "site.zip"


def test_every_row_comes_back_and_what_it_replaces_is_kept(campaign, backup):
    before = all_rows()
    call_command("backup", backup)
    Corpus.objects.create(name="later")
    with pytest.raises(CommandError, match="--overwrite"):
        call_command("restore", backup)
    assert Corpus.objects.filter(name="later").exists()

    kept = restore_backup(backup, overwrite=True)
    assert all_rows() == before
    assert Corpus.objects.create(name="numbering goes on").pk > campaign.corpus.pk
    with ZipFile(kept) as archive:
        assert b"later" in archive.read("corpus_corpus.jsonl")


def test_a_backup_is_of_one_moment_and_holds_up_no_writer(backup, monkeypatch):
    write_table = writing._write_table

    def add_corpus(name):
        Corpus.objects.create(name=name)
        connection.close()

    def after_a_write(archive, model):
        writer = threading.Thread(target=add_corpus, args=[model._meta.db_table])
        writer.start()
        writer.join()
        return write_table(archive, model)

    monkeypatch.setattr(writing, "_write_table", after_a_write)
    tables = write_backup(backup)["tables"]
    assert (tables["corpus_corpus"]["rows"], Corpus.objects.count()) == (0, len(tables))


def newer(manifest):
    return json.dumps(json.loads(manifest) | {"migrations": [["evaluation", "9999_later"]]})


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda path: path.write_bytes(path.read_bytes()[:-200]), "cut short"),
        (lambda path: rewritten(path, "manifest.json", newer), "newer sinmt"),
        (
            lambda path: rewritten(path, "manifest.json", lambda _: '{"format": "sinmt backup 1"}'),
            "not a sinmt",
        ),
        (lambda path: rewritten(path, "corpus_corpus.jsonl", lambda rows: b""), "should have 1 rows"),
        (lambda path: rewritten(path, "corpus_corpus.jsonl", lambda rows: rows * 2), "refuses a row"),
    ],
)
def test_a_bad_backup_changes_nothing(backup, damage, message):
    Corpus.objects.create(name="kept")
    write_backup(backup)
    damage(backup)
    User.objects.create_user("since")
    before = all_rows()
    with pytest.raises(UserError, match=message):
        restore_backup(backup, overwrite=True)
    assert all_rows() == before


def test_a_backup_replaces_only_an_earlier_backup(backup):
    write_backup(backup)
    write_backup(backup)
    backup.write_text("a thesis")
    with pytest.raises(UserError, match="not an earlier backup"):
        write_backup(backup)
    assert backup.read_text() == "a thesis"


def test_a_missing_file_or_folder_is_named(backup):
    with pytest.raises(CommandError, match=r"site\.zip"):
        call_command("restore", backup)
    with pytest.raises(CommandError, match="no folder"):
        call_command("backup", backup / "inside.zip")


def test_a_killed_backups_draft_goes_with_the_next_and_the_file_is_private(backup, tmp_path, capsys):
    for name in (".backup-killed/draft", ".restore-killed/draft.sqlite3", ".backup-mine/thesis.txt"):
        (tmp_path / name).parent.mkdir()
        (tmp_path / name).touch()
    with draft_folder(tmp_path, "backup") as under_way:
        (under_way / "draft").touch()
        call_command("backup", backup)
        assert {path.name for path in tmp_path.glob(".*")} == {".backup-mine", under_way.name}
    assert "secret key" in capsys.readouterr().err
    assert os.name == "nt" or backup.stat().st_mode & 0o777 == 0o600
