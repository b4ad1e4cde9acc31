"""The times in a file of judgments."""

import re
from datetime import UTC, datetime, timedelta, timezone

from django.utils.dateparse import parse_datetime
from django.utils.timezone import make_aware

from translation.common.tabular import parse_number

_GROUPED_DIGITS = re.compile(r"(\d([,.\s'])\d{3}\2\d{3}\2\d{3})([.,]\d+)?")  # 1,665,744,151.35
_GOOGLE_FORMS = re.compile(
    r"(\d{4}/\d\d/\d\d \d\d?:\d\d:\d\d [AP]M) GMT(?:([+-])(\d\d?)(?::(\d\d))?)?", re.IGNORECASE
)
_LAST_TIMESTAMP = 4e9


def parse_moment(text: str) -> datetime | None:
    """ISO 8601 or epoch seconds. 01/02/2026 could be either of two days, and a small number is no date."""
    if not text:
        return None
    if grouped := _GROUPED_DIGITS.fullmatch(text):
        text = re.sub(r"\D", "", grouped[1]) + (grouped[3] or "")
    if (number := parse_number(text)) is not None:
        number /= 1000 if number > 1e12 else 1  # milliseconds
        return datetime.fromtimestamp(number, UTC) if 1e8 < number < _LAST_TIMESTAMP else None
    try:
        moment = (
            _forms_moment(form)
            if (form := _GOOGLE_FORMS.fullmatch(text))
            else parse_datetime(text.replace("/", "-"))
        )
    except ValueError:
        return None
    if moment is None or not 1970 < moment.year < 9999:
        return None
    return moment if moment.tzinfo else make_aware(moment)


def _forms_moment(match: re.Match[str]) -> datetime:
    offset = timedelta(hours=int(match[3] or 0), minutes=int(match[4] or 0))
    zone = timezone(-offset if match[2] == "-" else offset)
    return datetime.strptime(match[1], "%Y/%m/%d %I:%M:%S %p").replace(tzinfo=zone)
