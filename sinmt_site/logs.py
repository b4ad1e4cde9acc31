"""Whoever reads the log must not be able to act as a rater, or take up an invitation."""

import logging
import re

# The second form is a link inside a query string: ?next=%2Fr%2F...
_PRIVATE_LINK = re.compile(r"((?:/|%2F)(?:r|join|welcome)(?:/|%2F)+)[^\s/'\"]+", re.IGNORECASE)


class PrivateFormatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        return _PRIVATE_LINK.sub(r"\1[hidden]", super().format(record))
