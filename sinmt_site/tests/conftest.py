"""Real sites, made and served by the commands in processes of their own."""

import os
import shutil

import pytest

from benchmarks.sites import Site, scratch_database
from sinmt_site.tests.everything import fill_site


@pytest.fixture(scope="session")
def _set_up_once(tmp_path_factory, word_counts_path):
    site = Site(tmp_path_factory.mktemp("set-up"))
    site.command("setup")
    site.command("backup", site.folder / "new.zip")
    return site.folder


@pytest.fixture
def site(tmp_path, _set_up_once):
    """As `setup` leaves it; on PostgreSQL, where the tests are."""
    if url := os.environ.get("DATABASE_URL"):
        with scratch_database(url) as scratch:
            site = Site(tmp_path / "site", scratch)
            site.command("restore", _set_up_once / "new.zip")
            yield site
    else:
        yield Site(shutil.copytree(_set_up_once, tmp_path / "site"))


@pytest.fixture
def campaign(db, word_counts_path):
    """The rated campaign of a site that has a little of everything."""
    return fill_site()


@pytest.fixture
def own_key(transactional_db, settings, tmp_path):
    """For a test that restores in this process, which may change the secret key and its file."""
    settings.DATA_DIR = tmp_path
    settings.SECRET_KEY = settings.SECRET_KEY
