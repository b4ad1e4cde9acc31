"""From nothing, or from an older version, to a site that is ready to use. Each step is done once."""

import hashlib
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from django.core.management import call_command
from django.db import transaction

from evaluation.campaigns import Design, create_campaign
from evaluation.campaigns.links import rater_link
from evaluation.models import Campaign, Rater
from sinmt_site import schema
from sinmt_site.backup import safety_backup
from sinmt_site.installation import count_rows, share_secret_key
from sinmt_site.locks import try_lock
from sinmt_site.models import Installation
from sinmt_site.people import first_instructor, welcome_link
from sinmt_site.roles import Role, group_for
from translation import service
from translation.common.errors import UserError
from translation.common.resources import FIXTURE_DIR
from translation.corpus.models import Corpus, Split
from translation.files.imports import load_shipped_corpus
from translation.files.lexicon.imports import load_shipped_lexicon
from translation.models import LearnedModel

Say = Callable[[str], None]

CORPUS = "everyday"
CORPUS_DESCRIPTION = "Everyday sentences. The Singlish, the Sinhala and both references are model-written."
DEMO = "demo"


def set_up(say: Say) -> None:
    with _alone(say):
        applied = schema.applied_migrations()
        _migrate(applied, say)
        share_secret_key()
        for role in Role:
            group_for(role)
        service.build_caches(say)
        _load_fixtures(say)
        if not Installation.get().examples_made:
            _make_examples(say)
        if not applied:
            Installation.objects.update(starting_rows=count_rows())


def prepare_to_serve(say: Say) -> None:
    """A new site sets itself up. An upgrade is left to `setup`, since other servers may be at work."""
    applied = schema.applied_migrations()
    if not applied:
        set_up(say)
    elif applied != schema.all_migrations():
        raise UserError('The database is from an earlier version of sinmt. Run the "setup" command first.')
    share_secret_key()
    service.build_caches(say)


def first_links(base_url: str) -> str:
    """What a newcomer needs, until the first instructor has chosen a password."""
    instructor = first_instructor()
    if instructor is None:
        return ""
    link = welcome_link(instructor, base_url)
    text = f"Choose the first instructor's password (the link works once):\n  {link}\n"
    if rater := Rater.objects.filter(campaign__name=DEMO, campaign__owner=None).first():
        text += f"Try rating, in the demo campaign:\n  {rater_link(rater, base_url)}\n"
    return text


@contextmanager
def _alone(say: Say) -> Iterator[None]:
    told = False
    while True:
        with try_lock("setup") as free:
            if free:
                yield
                return
        if not told:
            say("Waiting for another setup to finish.")
            told = True
        time.sleep(0.5)


def _migrate(applied: set[schema.Key], say: Say) -> None:
    if applied == schema.all_migrations():
        return
    if applied:
        say(f"Upgrading the database. It is kept as it was in {safety_backup('upgrade')}.")
    call_command("migrate", verbosity=0, skip_checks=True)


def _load_fixtures(say: Say) -> None:
    lexicon = sorted((FIXTURE_DIR / "lexicon").glob("*.tsv"))
    corpus = FIXTURE_DIR / "corpus" / f"{CORPUS}.tsv"
    loaded, shipped = Installation.get().fixtures, {"lexicon": _digest(lexicon), "corpus": _digest([corpus])}
    if loaded.get("lexicon") != shipped["lexicon"]:
        say(str(load_shipped_lexicon(lexicon)))
    if loaded.get("corpus") != shipped["corpus"]:
        say(str(load_shipped_corpus(CORPUS, corpus, CORPUS_DESCRIPTION)))
    if loaded != shipped:
        Installation.objects.update(fixtures=shipped)


def _digest(paths: Iterable[Path]) -> str:
    return hashlib.sha256(b"".join(path.read_bytes() for path in paths)).hexdigest()


@transaction.atomic
def _make_examples(say: Say) -> None:
    """Only at the first set-up, so that a demo that was deleted stays deleted."""
    if corpus := Corpus.objects.filter(name=CORPUS, description=CORPUS_DESCRIPTION).first():
        if not LearnedModel.objects.exists():
            say(f"Training on the train split of {CORPUS}.")
            service.train(corpus)
        if not Campaign.objects.filter(name=DEMO).exists():
            say(f"Making the campaign {DEMO}.")
            design = Design(systems=["dictionary", "rules"], raters=3, per_item=2, split=Split.TEST, sample=9)
            create_campaign(DEMO, corpus, design)
    Installation.objects.update(examples_made=True)
