"""Every route, as every role. A new route fails here until it has a rule."""

import logging
from fnmatch import fnmatch

import pytest
from django.apps import apps
from django.contrib.auth.models import User
from django.db import connection, transaction
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.urls import URLResolver, get_resolver, reverse

from evaluation.campaigns import Design, create_campaign
from evaluation.campaigns.changes import Change
from evaluation.campaigns.proposals import propose
from evaluation.models import Item
from sinmt_site.people import invite, welcome_link
from sinmt_site.roles import Role
from sinmt_site.tests.everything import MARKUP
from translation.corpus.models import Lexeme
from translation.corpus.versions import checkpoint, versions
from translation.models import Job, Training, Upload

ADMINISTRATOR = {"administrator"}
OWNER = ADMINISTRATOR | {"instructor"}
INSTRUCTORS = OWNER | {"other instructor"}
LINGUISTS = INSTRUCTORS | {"linguist"}
EVERYONE = LINGUISTS | {"stranger", "rater", "other rater"}

# The first pattern that fits a route's name gives its rule.
RULES = {
    "home health login logout translate rate_worker rate_signed_out admin:login": EVERYONE,
    "welcome rater_link join": EVERYONE,  # who has the link
    "rate_preview": INSTRUCTORS,
    "rate_preview_campaign": OWNER,
    "rate rate_*": {"rater"},
    "import_*_preview": {"instructor"},  # who uploaded the file
    "campaigns campaign_create import_judgments import_spans people": INSTRUCTORS,
    "campaign campaign_* rater_* criterion* practice*": OWNER,
    "person_invitation": INSTRUCTORS,  # who made the link
    "person_* admin:auth_*": ADMINISTRATOR,
    "password job job_* jobs corpora corpus corpus_* run run_changes changes edit_changes": LINGUISTS,
    "worklist* translate_* training": LINGUISTS,
    "import_corpus import_metric import_outputs import_lexicon export_*": LINGUISTS,
    "admin:corpus_* admin:index admin:app_list admin:logout admin:password_change* admin:jsi18n": LINGUISTS,
}
# These refuse even an administrator, for the rows that this site has. They must still keep others out.
MAY_REFUSE_ALL = "admin:autocomplete admin:view_on_site admin:*_suggestion_add admin:*_delete admin:*_restore"
MAY_REFUSE_ALL += " person_invitation"


def fits(name, patterns):
    return any(fnmatch(name, pattern) for pattern in patterns.split())


def routes(patterns=None, prefix="", arguments=()):
    for entry in get_resolver().url_patterns if patterns is None else patterns:
        names = (*arguments, *entry.pattern.regex.groupindex)
        if isinstance(entry, URLResolver):
            yield from routes(entry.url_patterns, f"{entry.namespace}:" if entry.namespace else prefix, names)
        elif entry.name or not prefix:  # the admin's nameless routes only redirect
            yield f"{prefix}{entry.name}", names


@pytest.fixture
def clients(campaign, client_for, make_user, monkeypatch):
    # Jobs run at once in tests, and each role would fine-tune the neural model.
    monkeypatch.setattr("translation.training.views.try_training", lambda *_: Training.objects.first())
    monkeypatch.setattr(logging.getLogger("django.request"), "disabled", True)  # a traceback for each refusal
    users = {name: User.objects.get(username=name) for name in ("instructor", "linguist")}
    users["other instructor"] = make_user("other", "instructor")
    users["administrator"] = User.objects.create_superuser("administrator")
    found = {role: client_for(user) for role, user in users.items()} | {"stranger": Client()}
    for role, rater in zip(("rater", "other rater"), campaign.raters.all(), strict=True):
        found[role] = Client()
        found[role].post(reverse("rater_link", args=[rater.token]))
    return found


def known_arguments(name, campaign):
    rater = campaign.raters.first()
    if name.startswith("admin:"):
        app, model, *_ = [*name.removeprefix("admin:").split("_"), ""]
        row = apps.get_model(app, model).objects.first() if app in ("corpus", "auth") else campaign.corpus
        row.save()  # gives it a version in its history
        version = row.history.first().pk if hasattr(row, "history") else 1
        return {
            "object_id": row.pk,
            "id": row.pk,
            "pk": row.pk,
            "version": version,
            "app_label": "corpus",
            "content_type_id": 1,
        }
    keys = {
        "job job_*": Job.objects.first,
        "import_*_preview": lambda: Upload.objects.create(user=campaign.owner, kind=name[:-8], name=MARKUP),
        "corpus* export_*": lambda: campaign.corpus,
        "run*": campaign.corpus.runs.filter(system__name="rules").last,
        "edit_changes": lambda: checkpoint(Lexeme.objects.all()) or versions(Lexeme).first(),
        "training": Training.objects.first,
        "person_*": User.objects.filter(username="linguist").get,
        "*": lambda: campaign,
    }
    tokens = {"join": campaign.join_token, "rater_link": rater.token}
    if name == "welcome":
        tokens[name] = welcome_link(invite("invited", Role.LINGUIST), "").split("/")[-2]
    return {
        "pk": next(find for patterns, find in keys.items() if fits(name, patterns))().pk,
        "rater_id": rater.pk,
        "rater": rater.pk,
        "position": 1,
        "change_id": propose(campaign, Change(places=1)).pk if name == "campaign_change" else None,
        "criterion_id": campaign.criteria.first().pk,
        "item_id": campaign.items.get(kind=Item.Kind.PRACTICE).pk,
        "name": "report.html",
        "token": tokens.get(name),
    }


def address_of(name, arguments, known):
    if name.endswith("_simple_history"):
        return reverse(name, args=[known["object_id"], known["version"]])
    return reverse(name, kwargs={argument: known[argument] for argument in arguments})


def visit(client, method, address):
    """Whether it was let in, whether it wrote, and the response. Nothing that it did is kept."""
    cookies = client.cookies.output(header="", sep=";")
    connection.queries_log.clear()  # once it is full, nothing more is captured
    with transaction.atomic(), CaptureQueriesContext(connection) as queries:
        response = getattr(client, method)(address)
        response.body = response.getvalue().decode(errors="replace")
        transaction.set_rollback(True)
    client.cookies.load(cookies)
    to_sign_in = response.get("Location", "").startswith((reverse("login"), reverse("admin:login")))
    wrote = any(query["sql"].split()[0] in ("INSERT", "UPDATE", "DELETE") for query in queries)
    return not to_sign_in and response.status_code not in (403, 404, 405), wrote, response


def faults_of(name, address, role, client, secrets):
    allowed = next((roles for patterns, roles in RULES.items() if fits(name, patterns)), None)
    if allowed is None and not fits(name, MAY_REFUSE_ALL):
        yield "has no rule"
        return
    visits = [visit(client, method, address) for method in ("get", "post")]
    entered = any(let_in for let_in, _, _ in visits)
    if role not in (allowed or LINGUISTS):
        # Signing out of the admin sends anyone on.
        if (entered and name != "admin:logout") or any(wrote for _, wrote, _ in visits):
            yield "lets in"
    elif not entered and not fits(name, MAY_REFUSE_ALL):
        yield "keeps out"
    for _, _, response in visits:
        if "html" in response.get("Content-Type", "") and MARKUP in response.body:
            yield "shows markup unescaped to"
        entitled = role in OWNER or fits(name, "rate rate_* rater_link join")
        if not entitled and any(secret in response.body for secret in secrets):
            yield "shows a rater's name or link to"


def test_each_route_lets_in_its_roles_alone_and_keeps_text_as_text(campaign, clients):
    secrets = ["test rater", campaign.join_token, *campaign.raters.values_list("token", flat=True)]
    faults = set()
    for name, arguments in routes():
        address = address_of(name, arguments, known_arguments(name, campaign))
        for role, client in clients.items():
            faults |= {f"{name} {fault} {role}" for fault in faults_of(name, address, role, client, secrets)}
    assert not faults, "\n".join(sorted(faults))


def test_ones_own_campaign_is_no_way_to_anothers_raters_criteria_or_items(campaign, clients):
    owner = User.objects.get(username="other")
    own = create_campaign("other", campaign.corpus, Design(["rules"]), owner=owner)
    nested = [(name, names) for name, names in routes() if "pk" in names and set(names) - {"pk", "name"}]
    assert nested
    for name, arguments in nested:
        address = address_of(name, arguments, known_arguments(name, campaign) | {"pk": own.pk})
        for method in ("get", "post"):
            assert visit(clients["other instructor"], method, address)[:2] == (False, False), name


def test_an_id_too_large_for_the_database_is_not_found(campaign, clients):
    for name, arguments in routes():
        known = known_arguments(name, campaign)
        for argument in (each for each in arguments if isinstance(known[each], int) and ":" not in name):
            address = address_of(name, arguments, known | {argument: 10**30})
            client = clients["rater" if fits(name, "rate rate_*") else "administrator"]
            for method in ("get", "post"):
                assert visit(client, method, address)[2].status_code in (302, 400, 403, 404, 405, 410), name
