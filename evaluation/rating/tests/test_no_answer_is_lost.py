"""A seeded stateful property test. Raters answer online, offline, on two devices and on sheets, while the
instructor changes everything that can be changed and the server fails.

`SINMT_TEST_SEEDS=1000` runs more seeds, and `DATABASE_URL` runs them on PostgreSQL.
"""

import json
import os
import time
from contextlib import suppress
from datetime import timedelta
from itertools import count, groupby
from random import Random

import pytest
from django.db import OperationalError, connection
from django.http import QueryDict
from django.urls import reverse
from django.utils import timezone

from evaluation import campaigns
from evaluation.campaigns.tests.campaign_data import make_campaign, make_corpus, open_assignments
from evaluation.files.exports import rater_sheet
from evaluation.files.tests.sheets import load, rows_of, saved_rows
from evaluation.models import Assignment, Campaign, Judgment, Revision
from evaluation.questions import Answer, Span, questions_of, stored_answers
from evaluation.rating.forms import GivenAnswer, read_answer, write_row
from evaluation.rating.tests.rating_data import signed_in
from translation.common.errors import UserError

SEEDS = int(os.environ.get("SINMT_TEST_SEEDS", "4"))
STEPS = 50
DESIGNS = [
    {"control_rate": 20},
    {"protocol": "esa", "by_document": True},
    {"protocol": "ranking"},
    {"protocol": "mqm", "side_by_side": True},
    {"by_document": True},
    {"paired": False},
]


class Device:
    """Does what the page's script does: holds items, and sends its answers oldest first."""

    def __init__(self, world, rater):
        self.world, self.rater, self.client = world, rater, signed_in(rater)
        self.rows, self.outbox, self.seen = [], [], {}

    def post(self, body):
        address = reverse("rate_send", args=[self.rater.pk])
        return self.client.post(address, body, content_type="application/x-www-form-urlencoded")

    def fetch(self):
        items = self.post("count=8").json()["items"]
        rows = [[item["assignment"] for item in row] for _, row in groupby(items, lambda item: item["row"])]
        self.rows = [row for row in self.rows if self.is_answered(row) and row not in rows] + rows
        waiting = {given.assignment for row, _ in self.outbox for given in row}
        for item in items:
            if "saved" in item and item["assignment"] not in waiting:
                self.seen[item["assignment"]] = read_answer(self.world.questions, QueryDict(item["saved"]))

    def is_answered(self, row):
        return all(assignment in self.seen for assignment in row)

    def answer(self, again):
        rows = [
            row for row in self.rows if self.is_answered(row) == again and not self.world.on_sheet & {*row}
        ]
        if rows:
            row = self.world.random.choice(rows) if again else rows[0]
            self.queue(
                [GivenAnswer(pk, self.world.new_answer(self.rater, pk), self.seen.get(pk)) for pk in row]
            )

    def queue(self, row):
        form = write_row(self.world.questions, row)
        form["given"] = str(int(time.time() * 1000))
        self.outbox.append((row, form.urlencode()))
        self.seen |= {given.assignment: given.answer for given in row}

    def flush(self, reply_is_lost=False):
        while self.outbox:
            row, body = self.outbox[0]
            reply = self.post(body).json()
            assert "outcome" in reply, reply
            self.world.arrived(row)
            if reply_is_lost:
                return
            self.outbox.pop(0)
            if "conflict" in reply and not self.outbox and self.world.random.random() < 0.5:
                assert self.post(reply["conflict"]["fields"]).json()["outcome"] == "revised"
                self.world.standing |= {given.assignment: given.answer for given in row}

    def meet_a_crash(self):
        """The server stops at one of the request's writes."""
        writes, stop_at = count(), self.world.random.randrange(4)

        def crash(execute, sql, *arguments):
            if sql.split()[0] in ("INSERT", "UPDATE", "DELETE") and next(writes) == stop_at:
                raise OperationalError("killed")
            return execute(sql, *arguments)

        for row, body in self.outbox[:1]:
            with connection.execute_wrapper(crash):
                if self.post(body).status_code != 503:
                    self.world.arrived(row)
        connection.close()


class World:
    def __init__(self, corpus, seed):
        self.random = random = Random(seed)
        design = DESIGNS[seed % len(DESIGNS)] | {
            "raters": random.randint(2, 4),
            "per_item": random.randint(1, 2),
        }
        self.campaign = make_campaign(
            corpus, name=f"Seed {seed}", systems=["alpha", "beta"], seed=seed, **design
        )
        self.questions = questions_of(self.campaign)
        self.devices, self.sheets, self.on_sheet = {}, [], set()
        self.numbers = count(1)
        self.given = {}  # by its note, which no other answer has: the rater and the assignment
        self.delivered = set()
        self.standing = {}  # by assignment: the last deliberate answer

    def new_answer(self, rater, assignment):
        note, random = f"answer {next(self.numbers)}", self.random
        self.given[note] = (rater.pk, assignment)
        return Answer(
            {each.name: random.randint(1, 5) for each in self.questions if each.kind == "scale"},
            note=note,
            spans=self.spans() if self.campaign.asks_spans else None,
            rank=random.randint(1, 2) if self.campaign.protocol == "ranking" else None,
        )

    def spans(self):
        category = "Other" if self.campaign.protocol == "mqm" else ""
        return (Span("target", 0, self.random.randint(1, 5), "minor", category),)[: self.random.randrange(2)]

    def arrived(self, row):
        """A first answer stands. A further one does if the rater had the standing one in front of them."""
        if row[0].answer.note in self.delivered:
            return
        self.delivered |= {given.answer.note for given in row}
        further = [given for given in row if given.assignment in self.standing]
        deliberate = all(given.replaces == self.standing[given.assignment] for given in further)
        self.standing |= {each.assignment: each.answer for each in row if deliberate or each not in further}

    def rater(self):
        return self.random.choice(self.campaign.raters.all())

    def device(self):
        if self.devices and self.random.random() < 0.7:
            return self.random.choice(list(self.devices.values()))
        rater = self.rater()
        key = rater.pk, self.random.randrange(2)
        if key not in self.devices:
            self.devices[key] = Device(self, rater)
            self.devices[key].fetch()
        return self.devices[key]

    def rate_online(self):
        device = self.device()
        device.answer(again=False)
        device.flush()
        device.fetch()

    def rate_offline(self):
        device = self.device()
        for _ in range(self.random.randint(1, 4)):
            device.answer(again=False)

    def revise(self):
        self.device().answer(again=True)

    def lose_a_reply(self):
        self.device().flush(reply_is_lost=True)

    def restart(self):
        self.device().meet_a_crash()

    def fill_in_a_sheet(self):
        if self.campaign.protocol != "scales":
            return
        rater = self.rater()
        if not (assignments := list(open_assignments(rater))):
            return
        answered = {assignment for _, assignment in self.given.values()}
        rows, answers = rows_of(rater_sheet(rater)), {}
        for row, assignment in list(zip(rows, assignments, strict=True))[: self.random.randint(1, 6)]:
            if assignment.pk not in answered:
                answers[assignment.pk] = answer = self.new_answer(rater, assignment.pk)
                row |= {name.title(): score for name, score in answer.scores.items()} | {"Notes": answer.note}
        if answers:
            self.sheets.append((saved_rows(rows), answers))
            self.on_sheet |= answers.keys()

    def return_a_sheet(self):
        if self.sheets:
            content, answers = self.sheets.pop(0)
            for _ in range(self.random.randint(1, 2)):
                load(content, self.campaign.name)
            self.standing |= answers
            self.on_sheet -= answers.keys()

    def change_people(self):
        campaign, rater, name = self.campaign, self.rater(), f"Newcomer {next(self.numbers)}"
        changes = [
            lambda: campaigns.add_raters(campaign, [name], places=self.random.randrange(2)),
            lambda: campaigns.drop_raters(campaign, [rater]),
            lambda: campaigns.bring_back(rater),
            lambda: campaigns.set_excluded(rater, not rater.excluded),
            lambda: campaigns.replace_rater(rater, name, exclude=self.random.random() < 0.5),
            lambda: campaigns.add_system(campaign, self.random.choice(["gamma", "delta"])),
        ]
        with suppress(UserError):  # it refuses what cannot be done
            self.random.choice(changes)()

    def change_times(self):
        campaign = Campaign.objects.get(pk=self.campaign.pk)
        past = timezone.now() - timedelta(minutes=1)
        state, deadline = self.random.choice(
            [("paused", None), ("closed", None), ("open", past), *[("open", None)] * 4]
        )
        Campaign.objects.filter(pk=campaign.pk).update(state=state, deadline=deadline)
        campaigns.set_count_late(campaign, self.random.random() < 0.5)

    def run(self):
        steps = {
            **{
                self.rate_online: 6,
                self.rate_offline: 5,
                self.revise: 4,
                self.lose_a_reply: 2,
                self.restart: 2,
            },
            **{self.fill_in_a_sheet: 2, self.return_a_sheet: 1, self.change_people: 4, self.change_times: 2},
        }
        for step in self.random.choices(list(steps), list(steps.values()), k=STEPS):
            step()
        for device in self.devices.values():
            device.flush()
        while self.sheets:
            self.return_a_sheet()
        campaigns.set_count_late(Campaign.objects.get(pk=self.campaign.pk), True)

    def check(self):
        judgments = Judgment.objects.filter(assignment__rater__campaign=self.campaign)
        assert stored_answers(judgments) == self.standing
        place = "judgment__assignment__rater", "judgment__assignment"
        kept = [*Revision.objects.filter(judgment__in=judgments).values_list("answer", *place)]
        kept += [
            ({"note": note}, *own)
            for note, *own in judgments.values_list("note", "assignment__rater", "assignment")
        ]
        assert {answer["note"]: tuple(own) for answer, *own in kept} == self.given

        assignments = Assignment.objects.filter(rater__campaign=self.campaign)
        assert set(assignments.filter(done=True).values_list("pk", flat=True)) == self.standing.keys()
        for rater in self.campaign.raters.all():
            own = list(assignments.filter(rater=rater).exclude(position=None).order_by("position"))
            assert [each.position for each in own] == list(range(1, rater.total + 1))
            assert sum(each.done for each in own) == rater.answered


@pytest.mark.django_db(transaction=True)
def test_every_answer_is_stored_once_under_its_rater_with_the_last_deliberate_value():
    corpus = make_corpus(8, systems=["alpha", "beta", "gamma", "delta"], document_length=2)
    answers = 0
    for seed in range(SEEDS):
        world = World(corpus, seed)
        try:
            world.run()
            world.check()
        except Exception as error:
            error.add_note(f"seed {seed}")
            raise
        answers += len(world.given)
    print(json.dumps({"database": connection.vendor, "seeds": SEEDS, "answers": answers}))
    assert answers > 10 * SEEDS
