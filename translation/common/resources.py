"""Where the templates, static files and fixtures are."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[1]
# A wheel carries the three folders inside this package; a checkout has them at its root.
RESOURCE_DIR = _PACKAGE / "bundled" if (_PACKAGE / "bundled").is_dir() else _PACKAGE.parent
FIXTURE_DIR = RESOURCE_DIR / "fixtures"
