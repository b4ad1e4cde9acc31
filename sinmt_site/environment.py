"""What the settings read from the environment and the data folder, with a clear error for each mistake."""

import os
import secrets
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

import dj_database_url
from platformdirs import user_data_path

from translation.common.errors import UserError

KEY_FILE = "secret.key"


def data_dir() -> Path:
    named = os.environ.get("SINMT_DATA_DIR")
    folder = Path(named).expanduser().resolve() if named else user_data_path("sinmt", appauthor=False)
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise UserError(f"The data folder {folder} cannot be made: {error.strerror}.") from error
    return folder


def secret_key(folder: Path) -> str:
    if given := os.environ.get("SINMT_SECRET_KEY"):
        return given
    path = folder / KEY_FILE
    try:
        kept = path.read_text(encoding="utf-8").strip() if path.exists() else ""
        return kept or keep_secret_key(folder, secrets.token_urlsafe(48))
    except OSError as error:
        raise UserError(f"The secret key cannot be kept in {path}: {error.strerror}.") from error


def keep_secret_key(folder: Path, key: str) -> str:
    draft = folder / f"{KEY_FILE}.{os.getpid()}"
    draft.touch(mode=0o600)
    draft.write_text(key, encoding="utf-8")
    draft.replace(folder / KEY_FILE)
    return key


def site_url() -> str:
    """The site's public address, or "" where none is stated."""
    url = os.environ.get("SINMT_SITE_URL", "").strip().rstrip("/")
    parts = urlsplit(url)
    if url and (parts.scheme not in ("http", "https") or not parts.hostname or parts.path or parts.query):
        raise UserError(f"SINMT_SITE_URL must be like https://rate.example.org, with no path. It is {url}.")
    return url


def database(folder: Path) -> dict[str, Any]:
    if url := os.environ.get("DATABASE_URL"):
        if not url.startswith(("postgres://", "postgresql://")):
            raise UserError("DATABASE_URL must begin with postgresql://. Leave it unset to use SQLite.")
        try:
            parsed: dict[str, Any] = dict(
                dj_database_url.parse(url, conn_max_age=None, conn_health_checks=True)
            )
        except ValueError as error:
            raise UserError(f"DATABASE_URL cannot be read. {error}") from error
        # `restore` finds the site's other connections by this name.
        parsed["OPTIONS"] = {"application_name": "sinmt"} | parsed.get("OPTIONS", {})
        return parsed
    return {
        "ENGINE": "sinmt_site.sqlite",
        "NAME": folder / "sinmt.sqlite3",
        "CONN_MAX_AGE": None,
        "OPTIONS": {
            # FULL puts a rating on disk before it is acknowledged. macOS needs fullfsync for the same.
            "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL; PRAGMA fullfsync=ON",
            "timeout": 20,
        },
    }


def time_zone() -> str:
    name = os.environ.get("SINMT_TIME_ZONE") or "UTC"
    try:
        ZoneInfo(name)
    except (ZoneInfoNotFoundError, ValueError, OSError) as error:
        raise UserError(f"SINMT_TIME_ZONE must be a name like Asia/Colombo. It is {name}.") from error
    return name


def whole_number(name: str, default: int) -> int:
    text = os.environ.get(name) or str(default)
    if not text.isdecimal() or int(text) < 1:
        raise UserError(f"{name} must be a whole number above zero. It is {text}.")
    return int(text)
