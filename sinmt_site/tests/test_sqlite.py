import sqlite3
import threading

import pytest
from django.db import connection

from sinmt_site.sqlite import write_queue
from sinmt_site.sqlite.long_lists import MAX_VARIABLES
from sinmt_site.sqlite.write_queue import WriteQueue
from translation.corpus.models import Corpus


def test_a_list_longer_than_sqlites_limit_can_be_looked_up_changed_and_deleted(db):
    if connection.vendor == "sqlite":
        assert connection.connection.getlimit(sqlite3.SQLITE_LIMIT_VARIABLE_NUMBER) == 32_766
    kept, gone = (Corpus.objects.create(name=name) for name in ("100% kept", "පොත"))
    numbers = [gone.pk, *range(-MAX_VARIABLES, 0)]
    assert Corpus.objects.filter(name__in=["පොත", *map(str, numbers)]).update(description="%s") == 1
    found = Corpus.objects.filter(description="%s", pk__in=numbers).exclude(name__contains="%")
    assert found.get() == gone
    found.delete()
    assert Corpus.objects.get() == kept


def test_a_long_writer_lets_those_who_waited_go_before_its_next_step(tmp_path, monkeypatch):
    monkeypatch.setattr(write_queue, "YIELD_FACTOR", 1e9)
    monkeypatch.setattr(write_queue, "MAX_YIELD", 60)
    monkeypatch.setattr(write_queue, "LONG_WRITE", 0)
    importer, *raters = (WriteQueue(tmp_path / "database") for _ in range(6))
    order = []

    def write(queue, name):
        queue.enter()
        order.append(name)
        queue.close()

    importer.enter()
    threads = [threading.Thread(target=write, args=[rater, "answer"]) for rater in raters]
    for rater, thread in zip(raters, threads, strict=True):
        rater._processes.start_waiting()
        thread.start()
    importer.leave()
    write(importer, "step")
    assert order == ["answer"] * 5 + ["step"]


def test_a_writer_gives_up_after_a_long_wait(tmp_path, monkeypatch):
    monkeypatch.setattr(write_queue, "MAX_WAIT", 0.01)
    holder, waiter = WriteQueue(tmp_path / "database"), WriteQueue(tmp_path / "database")
    holder.enter()
    with pytest.raises(sqlite3.OperationalError, match="locked"):
        waiter.enter()
    holder.close()
    waiter.enter()
    waiter.close()
