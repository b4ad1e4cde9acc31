"""The one kind of error that pages and commands show as a message, with no traceback."""


class UserError(Exception):
    """A mistake that the user can mend. The message names the cause."""
