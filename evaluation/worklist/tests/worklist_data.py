"""A campaign over the small sample corpus, and a short way to rate it."""

from evaluation.campaigns import Design, create_campaign
from evaluation.models import Assignment
from evaluation.rating import Answer, find_rater, record_judgment
from translation.corpus.tests.samples import make_corpus

NAME = "Wickramasinghe"


def make_campaign(corpus=None, systems=("dictionary",), **design):
    return create_campaign("Trial", corpus or make_corpus(), Design(systems=systems, names=[NAME], **design))


def rate(campaign, key, score, **answer):
    """Give every item of that sentence this adequacy, and full fluency."""
    for assignment in Assignment.objects.filter(item__campaign=campaign, item__sentence_key=key):
        scores = {} if "flag" in answer else {"adequacy": score, "fluency": 5}
        record_judgment(find_rater(assignment.rater.token), assignment.pk, Answer(scores, **answer))
