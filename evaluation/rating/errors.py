"""Why an answer was not stored. The status tells the browser whether to keep it and try again."""

from http import HTTPStatus

from translation.common.errors import UserError


class NotSaved(UserError):
    status: HTTPStatus


class Invalid(NotSaved):
    status = HTTPStatus.BAD_REQUEST


class CampaignClosed(NotSaved):
    status = HTTPStatus.CONFLICT


class ItemMoved(NotSaved):
    status = HTTPStatus.GONE

    def __init__(self) -> None:
        super().__init__("That item is not among yours. The instructor may have given it to another rater.")


class StorageFailure(NotSaved):
    status = HTTPStatus.SERVICE_UNAVAILABLE
