"""Store this release's database, to which every later migration is then held.

Run `python -m sinmt_site.tests.releases` once for each release, and commit the file that it writes.
"""

import tempfile
import tomllib
from pathlib import Path

from benchmarks.sites import Site

HERE = Path(__file__).parent
FILL = "from sinmt_site.tests.everything import *; service.build_caches(print); fill_site()"
KEY = "from sinmt_site.installation import share_secret_key; share_secret_key()"

version = tomllib.loads((HERE.parents[2] / "pyproject.toml").read_text("utf-8"))["project"]["version"]
with tempfile.TemporaryDirectory() as folder:
    site = Site(Path(folder))
    site.command("migrate")
    site.command("shell", "--no-imports", "--command", f"{FILL}; {KEY}")
    site.command("backup", HERE / f"{version}.zip")
