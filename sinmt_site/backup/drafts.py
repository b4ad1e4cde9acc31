"""Hidden folders for a backup or restore under way. The next one removes those whose maker was killed."""

import shutil
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from sinmt_site.locks import try_file_lock

_LOCK = "lock"
_OWN_FILES = ("draft", _LOCK)
_SECONDS_TO_LOCK = 60  # a folder with no lock in it yet may be one that was just made


@contextmanager
def draft_folder(parent: Path, kind: str) -> Iterator[Path]:
    """A folder that only its owner can read. The files put in it must be called draft*."""
    remove_abandoned_drafts(parent)
    with tempfile.TemporaryDirectory(dir=parent, prefix=f".{kind}-") as name:
        folder = Path(name)
        with try_file_lock(folder / _LOCK):
            yield folder


def remove_abandoned_drafts(parent: Path) -> None:
    for folder in [*parent.glob(".backup-*"), *parent.glob(".restore-*")]:
        with suppress(OSError):
            if _is_abandoned(folder):
                shutil.rmtree(folder)


def _is_abandoned(folder: Path) -> bool:
    names = [file.name for file in folder.iterdir()]
    if not all(name.startswith(_OWN_FILES) for name in names):
        return False
    if not set(names) - {_LOCK} and time.time() - folder.stat().st_mtime < _SECONDS_TO_LOCK:
        return False
    with try_file_lock(folder / _LOCK) as free:
        return free
