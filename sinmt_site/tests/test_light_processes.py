"""A process that serves only raters stays small, and starts quickly."""

HEAVY = [
    "ctranslate2",
    "lemminflect",
    "matplotlib",
    "numpy",
    "openpyxl",
    "sacrebleu",
    "scipy",
    "torch",
    "translation.engine.analyser",
    "translation.engine.transliteration.counts",
]
RATE = """
import sys
from django.test import Client
from evaluation.models import Judgment, Rater
from sinmt_site.children import web_application

web_application()
rater, client = Rater.objects.first(), Client()
home = client.post(f"/r/{rater.token}/").url
scores = {f"score-{criterion.pk}": 3 for criterion in rater.campaign.criteria.all()}
for assignment, address in zip(rater.assignments.order_by("position"), ["1/", "send/"]):
    client.post(home + address, {"assignment": assignment.pk, **scores}, follow=True)
for address in ["/", "/healthz", home, home + "answers/", f"/join/{rater.campaign.join_token}/"]:
    assert client.get(address, follow=True).status_code == 200
assert Judgment.objects.count() == 2
print(*sys.modules)
"""


def test_serving_raters_loads_no_heavy_library_and_no_engine_model(site):
    loaded = site.command("shell", "--no-imports", "--command", RATE).split()
    assert "evaluation.rating.recording" in loaded
    assert [name for name in HEAVY if name in loaded] == []
