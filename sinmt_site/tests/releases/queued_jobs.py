"""Made 1.0.0-queued.sql.gz: that release's database, with a job of each kind waiting.

A backup holds no queue, so this is the database itself. Run it in a checkout of 1.0.0, on a new site:

    python manage.py migrate && python manage.py shell < queued_jobs.py
"""

import gzip
from dataclasses import asdict

from django.db import connection
from translation.jobs import start_job
from translation.uploads.work import process

from evaluation.campaigns import Design, jobs
from evaluation.reports.store import _compute_in_background
from evaluation.worklist.views import _translate_again
from sinmt_site.tests.everything import fill_site
from translation import service
from translation.models import Upload
from translation.views.corpora import _run_systems, _train
from translation.views.profile import _make_profile

service.build_caches(print)
campaign = fill_site()
corpus, owner, rater = campaign.corpus.pk, campaign.owner.pk, campaign.raters.last().pk
upload = Upload.objects.create(
    user=campaign.owner,
    kind="import_corpus",
    name="queued.csv",
    content=b"id,source,reference\n1,potha,The book.\n",
    options={"name": "queued", "encoding": "", "worksheet": ""},
    confirmed=True,
)
form = "translation.uploads.forms.CorpusForm"
design = asdict(Design(["rules", "dictionary"], raters=2, seed=3))
for function, arguments in [
    (jobs.make_campaign, {"name": "queued", "corpus": corpus, "design": design, "owner": owner}),
    (jobs.add_raters, {"campaign": campaign.pk, "names": ["test rater three"], "seats": 1, "head_count": 2}),
    (jobs.drop_raters, {"campaign": campaign.pk, "raters": [rater]}),
    (jobs.bring_back, {"rater": rater}),
    (_compute_in_background, {"corpus": corpus, "campaign": campaign.pk, "split": "", "next_url": "/"}),
    (_translate_again, {"pk": campaign.corpus.runs.filter(system__name="rules").last().pk}),
    (_run_systems, {"pk": corpus, "names": ["lemmas"]}),
    (_train, {"pk": corpus}),
    (_make_profile, {"pk": corpus}),
    (jobs.make_follow_up, {"campaign": campaign.pk, "owner": owner}),
    (process, {"form_path": form, "upload_id": str(upload.pk), "store": True}),
]:
    start_job(f"queued {function.__name__}", function, **arguments)
with gzip.open("1.0.0-queued.sql.gz", "wt", encoding="utf-8") as file:
    file.writelines(f"{line}\n" for line in connection.connection.iterdump())
