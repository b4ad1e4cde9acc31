"""A large import is written in short steps. Nobody sees it until the last, and a failure leaves nothing."""

import pytest

from evaluation.campaigns.tests.campaign_data import make_campaign, rate
from evaluation.files.exports import rater_sheet
from evaluation.files.imports import storing
from evaluation.files.tests.sheets import load, rows_of, saved_rows, tally
from evaluation.models import Campaign, Item, Judgment, Revision
from translation.corpus.models import Corpus, Sentence
from translation.files.imports import writing
from translation.models import Output

pytestmark = pytest.mark.django_db
SHEET = "ID,Source,MT,Adequacy\n1,mama,I,4\n2,oya,You,3\n"


class Stop(Exception):
    pass


def stop(*arguments):
    raise Stop


def counts():
    return [model._base_manager.count() for model in (Corpus, Sentence, Output, Campaign, Item, Judgment)]


def test_nothing_shows_before_the_last_step_and_a_failure_leaves_nothing(monkeypatch):
    seen = []

    def fail(*arguments):
        seen.append((Campaign.objects.count(), Judgment.objects.count()))
        raise Stop

    monkeypatch.setattr(storing, "publish", fail)
    with pytest.raises(Stop):
        load(SHEET)
    assert (seen, counts()) == ([(0, 2)], [0] * 6)


def test_what_a_killed_import_left_is_hidden_and_then_cleared(monkeypatch):
    with monkeypatch.context() as killed:
        killed.setattr(storing, "draft_campaign", stop)
        killed.setattr(writing, "_discard", lambda draft: None)
        with pytest.raises(Stop):
            load(SHEET)
    assert (Corpus.objects.count(), Sentence.objects.count()) == (0, 2)
    monkeypatch.setattr(writing, "_ABANDONED_AFTER", -10)
    load(SHEET)
    assert counts() == [1, 2, 2, 1, 2, 2]


def test_an_answer_given_while_a_sheet_is_checked_is_kept_in_the_history():
    rater = make_campaign(raters=1).raters.get()
    rows = [row | {"Adequacy": 1, "Fluency": 1} for row in rows_of(rater_sheet(rater))]
    meanwhile = [lambda: rate(rater, 1, score=lambda item: 5)]
    result = load(saved_rows(rows), progress=lambda done, total: meanwhile and meanwhile.pop()())
    assert tally(result) == (len(rows) - 1, 1, 0)
    assert Revision.objects.get().answer["scores"]["adequacy"] == 5


def test_a_campaign_that_exists_gains_all_of_a_file_or_none(monkeypatch):
    more = "ID,Source,MT,System,Rater,Adequacy,Fluency\n3,eya,He,system,rater,2,1\n1,mama,Me,b,new,5,2\n"
    load(SHEET)
    before = counts()
    with monkeypatch.context() as failing:
        failing.setattr(storing, "note_change", stop)
        with pytest.raises(Stop):
            load(more)
    assert counts() == before
    load(more)
    campaign = Campaign.with_drafts.get()
    assert list(campaign.raters.values_list("name", "total", "answered")) == [("rater", 3, 3), ("new", 1, 1)]
    assert [own.count() for own in (campaign.items, campaign.entries, campaign.criteria)] == [4, 2, 2]
