"""Small corpora with uploaded outputs, so that campaigns can be made without the engine."""

from itertools import cycle, islice, product

from evaluation.campaigns import Design, create_campaign
from evaluation.models import Assignment, Judgment, Rater
from evaluation.rating import Answer, find_rater, record_judgment
from translation.corpus.models import Corpus, Reference, Sentence
from translation.models import Output, Run, System

WHO = {"amma": "Mother", "thaththa": "Father", "malli": "Brother", "akka": "Sister", "seeya": "Grandfather"}
WHAT = {"pothak": "book", "bayisikalayak": "bicycle", "kudayak": "parasol", "putuwak": "chair"}
DID = {"gaththa": "bought", "genawa": "brought", "dakka": "saw", "wikka": "sold", "hoyagaththa": "found"}


def make_corpus(sentences=6, systems=("alpha", "beta"), references=2, name="class", document_length=0):
    corpus = Corpus.objects.create(name=name)
    parts = list(islice(cycle(product(WHO, WHAT, DID)), sentences))
    rows = Sentence.objects.bulk_create(
        Sentence(
            corpus=corpus,
            key=f"s{number}",
            source=" ".join(words),
            document=f"d{(number - 1) // document_length + 1}" if document_length else "",
        )
        for number, words in enumerate(parts, 1)
    )
    english = [f"{WHO[who]} {DID[did]} a {WHAT[what]}" for who, what, did in parts]
    Reference.objects.bulk_create(
        Reference(sentence=sentence, text=text + ending)
        for sentence, text in zip(rows, english, strict=True)
        for ending in (".", " that day.")[:references]
    )
    for place, system in enumerate(systems):
        upload(corpus, system, [f"{text}{' now' * place}." for text in english])
    return corpus


def upload(corpus, system, texts):
    run = Run.objects.create(system=System.objects.get_or_create(name=system)[0], corpus=corpus)
    Output.objects.bulk_create(
        Output(run=run, sentence=sentence, text=text)
        for sentence, text in zip(corpus.sentences.all(), texts, strict=False)
    )
    return run


def make_campaign(corpus=None, owner=None, name="Week 1", **design):
    return create_campaign(name, corpus or make_corpus(), Design(**{"seed": 1, **design}), owner)


def rate(rater, count=None, score=lambda item: 4, **answer):
    """Answer the rater's next open items, giving each criterion the same score, and finding no errors."""
    for assignment in open_assignments(rater)[:count]:
        record_judgment(find_rater(rater.token), assignment.pk, answer_to(assignment, score, **answer))
    rater.refresh_from_db()


def open_assignments(rater):
    waiting = rater.assignments.filter(done=False, position__isnull=False)
    return waiting.select_related("item").order_by("position")


def answer_to(assignment, score=lambda item: 4, **answer):
    campaign = assignment.rater.campaign
    if answer.get("flag"):
        return Answer(**answer)
    if campaign.asks_spans:
        answer.setdefault("spans", ())
    if campaign.protocol == "ranking":
        answer.setdefault("rank", 1)
    return Answer({each.name: score(assignment.item) for each in campaign.criteria.all()}, **answer)


def mark_answered(rater, count=None):
    """For tests of plans, which need no scores: many times quicker than `rate`."""
    pks = list(open_assignments(rater).values_list("pk", flat=True)[:count])
    Judgment.objects.bulk_create(Judgment(assignment_id=pk) for pk in pks)
    Assignment.objects.filter(pk__in=pks).update(done=True)
    Rater.objects.filter(pk=rater.pk).recount_answers()
    rater.refresh_from_db()
