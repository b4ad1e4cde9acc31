"""Each release's stored database still opens. `releases/__main__.py` makes one."""

from pathlib import Path

import pytest
from django.urls import reverse

from evaluation.models import Campaign, Judgment, StoredReport
from evaluation.rating import Answer, Recorded, find_rater, record_judgment
from evaluation.reports import campaign_report
from sinmt_site.backup import restore_backup
from sinmt_site.tests.everything import ADEQUACY, NOTE
from translation import service


@pytest.mark.parametrize(
    "path", sorted((Path(__file__).parent / "releases").glob("*.zip")), ids=lambda p: p.stem
)
def test_a_release_opens_with_its_work_intact(path, own_key, word_counts_path, client):
    restore_backup(path)
    campaign = Campaign.objects.earliest("pk")
    StoredReport.objects.all().delete()
    systems = campaign_report(campaign)["systems"]
    assert {name: system["human"]["adequacy"]["mean"] for name, system in systems.items()} == ADEQUACY
    judgment = Judgment.objects.earliest("pk")
    assert (judgment.note, judgment.revisions.count()) == (NOTE, 1)
    assert campaign.corpus.history.earliest().history_user.username == "linguist"
    assert "volume" in service.translate("potha", "hybrid+corrector").english.lower()

    client.post(reverse("login"), {"username": "instructor", "password": "instructor-password"})
    assert client.get(campaign.get_absolute_url()).status_code == 200
    rater = campaign.raters.last()
    assignment = rater.assignments.filter(done=False).first()
    answer = Answer({"adequacy": 3, "fluency": 3})
    assert record_judgment(find_rater(rater.token), assignment.pk, answer) == Recorded.STORED
