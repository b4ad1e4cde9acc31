"""Errors that pages and commands show as a message, with no traceback."""

import errno

DISK_FULL = "The server's disk is full, so this was not stored. Free some space on it, and try again."


class UserError(Exception):
    """A mistake that the user can fix. The message names the cause."""


def is_disk_full(error: BaseException | None) -> bool:
    """Whether this error, or one that caused it, is a file's or either database's word for it."""
    if error is None:
        return False
    return (
        getattr(error, "errno", None) in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
        or getattr(error, "sqlite_errorname", None)
        in ("SQLITE_FULL", "SQLITE_IOERR_WRITE", "SQLITE_IOERR_SHMSIZE")
        or getattr(error, "sqlstate", None) == "53100"
        or is_disk_full(error.__cause__)
    )
