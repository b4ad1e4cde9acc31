"""An answer that a browser is told is saved is in the restored site, or in the safety backup."""

import threading
from zipfile import ZipFile

import pytest
from django.core.signals import request_started
from playwright.sync_api import expect

from evaluation.rating.tests.rating_data import expect_status, make_rater, press, start, stored
from sinmt_site.backup import restore_backup, restoring, write_backup


@pytest.mark.both_databases
def test_an_answer_given_during_a_restore_is_stored_in_the_restored_site(
    own_key, live_server, new_context, tmp_path, monkeypatch
):
    rater = make_rater(items=4)
    write_backup(tmp_path / "site.zip")
    page = start(new_context(base_url=live_server.url).new_page(), rater)
    press(page, "1", "2", "Enter")
    expect(page.locator("#saving")).to_have_text("Saved", timeout=60_000)
    safety_backup, arrived = restoring.safety_backup, threading.Event()

    def note_arrival(**arguments):
        arrived.set()

    def then_rate(reason):
        kept = safety_backup(reason)
        request_started.connect(note_arrival)
        press(page, "3", "4", "Enter")
        expect_status(page, "Saving…")
        assert arrived.wait(60)
        return kept

    monkeypatch.setattr(restoring, "safety_backup", then_rate)
    kept = restore_backup(tmp_path / "site.zip", overwrite=True)
    expect(page.locator("#saving")).to_have_text("Saved", timeout=60_000)
    assert stored(rater) == {2: (3, 4)}
    with ZipFile(kept) as archive:
        assert len(archive.read("evaluation_judgment.jsonl").splitlines()) == 1
