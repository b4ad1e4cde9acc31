"""How long work says how far it has come."""

from collections.abc import Callable

Progress = Callable[[int, int], None]  # called with (done, total)


def no_progress(done: int, total: int) -> None:
    pass


def stage(progress: Progress | None, start: int, end: int) -> Progress:
    """Reports one stage's progress as that stretch of a hundred steps."""

    def report(done: int, total: int) -> None:
        if progress:
            progress(start + (end - start) * done // max(total, 1), 100)

    return report
