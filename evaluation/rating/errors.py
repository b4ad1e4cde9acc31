"""Why an answer was not stored. The status tells the browser whether to keep it and try again."""

from http import HTTPStatus

from translation.common.errors import UserError


class NotSaved(UserError):
    status: HTTPStatus


class Invalid(NotSaved):
    status = HTTPStatus.BAD_REQUEST


class NoConsent(NotSaved):
    status = HTTPStatus.FORBIDDEN

    def __init__(self) -> None:
        super().__init__("This campaign needs your consent first. Open your private link again.")


class UnknownItem(NotSaved):
    status = HTTPStatus.GONE

    def __init__(self) -> None:
        super().__init__("That item is not among yours.")


class StorageFailure(NotSaved):
    status = HTTPStatus.SERVICE_UNAVAILABLE

    def __init__(self) -> None:
        super().__init__("The server cannot store answers just now: it is busy, or its disk is full.")
