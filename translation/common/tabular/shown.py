"""A workbook's number, time or date as its format shows it."""

import datetime
import re
from decimal import ROUND_HALF_UP, Decimal
from fractions import Fraction

from translation.common.tabular.cells import DateCell, ShownCell

_NUMBER_FORMAT = re.compile(r'((?:"[^"]*"|\\.|[^0#"\\])*)([#,0]+)(?:\.(0*)(#*))?(.*)')
_NOT_SHOWN = re.compile(r"\[\$([^\]-]*)[^\]]*\]|\[(?![hms]+\])[^\]]*\]|[_*].", re.IGNORECASE)
_DATE_PART = re.compile(r'"[^"]*"|\\.|am/pm|\[[hms]+\]|y+|m+|d+|h+|s+', re.IGNORECASE)
_DATE_CODES = {"yy": "%y", "yyyy": "%Y", "mmm": "%b", "mmmm": "%B", "ddd": "%a", "dddd": "%A", "am/pm": "%p"}
_READERS_OWN_DATE = "mm-dd-yy"  # Excel shows this format as the reader's country writes dates
_FIRST_DAY = datetime.datetime(1900, 1, 1)

Moment = datetime.date | datetime.time | datetime.timedelta


def shown_number(value: float, number_format: str) -> str:
    plain = str(int(value)) if value == int(value) else str(value)
    if number_format == "General":
        return plain
    pattern = _first_section(number_format)
    if "?/" in pattern:
        return ShownCell(_fraction(value, 10 ** pattern.partition("/")[2].count("?") - 1), plain)
    match = _NUMBER_FORMAT.fullmatch(pattern)
    if match is None or re.search("[0#]", re.sub('"[^"]*"', "", match[5])) or abs(value) >= 1e15:
        return plain
    before, whole, fixed, optional, after = match.groups("")
    number = Decimal(f"{value:.15g}")
    if "%" in re.sub(r'"[^"]*"|\\.', "", before + after):
        number *= 100
        plain = f"{number.normalize():f}%"
    places = min(len(fixed + optional), 10)
    rounded = abs(number).quantize(Decimal(10) ** -places, ROUND_HALF_UP)
    digits, _, decimals = f"{rounded:{',' if ',' in whole else ''}f}".partition(".")
    decimals = decimals.rstrip("0").ljust(len(fixed), "0")
    text = digits.zfill(whole.count("0")) + (f".{decimals}" if decimals else "")
    shown = ("-" if value < 0 else "") + _literal(before) + text + _literal(after)
    return ShownCell(shown, shown if set(pattern) == {"0"} and value == int(value) else plain)  # 7 as 007


def shown_moment(value: Moment, number_format: str) -> DateCell:
    if isinstance(value, datetime.timedelta):
        moment = _FIRST_DAY + datetime.timedelta(seconds=round(abs(value.total_seconds())))
    elif isinstance(value, datetime.time):
        moment = datetime.datetime.combine(_FIRST_DAY, value)
    else:
        moment = datetime.datetime.fromisoformat(value.isoformat())
    pattern = "yyyy-mm-dd" if number_format == _READERS_OWN_DATE else _first_section(number_format)
    hour = (moment.hour - 1) % 12 + 1 if "am/pm" in pattern.lower() else moment.hour
    seconds = int((moment - _FIRST_DAY).total_seconds())
    numbers = {"d": moment.day, "h": hour, "s": moment.second}
    numbers |= {"[h": seconds // 3600, "[m": seconds // 60, "[s": seconds}

    def part(match: re.Match[str]) -> str:
        code = match[0].lower()
        if code in _DATE_CODES:
            return moment.strftime(_DATE_CODES[code])
        if code in ("m", "mm"):  # minutes, beside hours or seconds
            is_time = re.search(r"h\W*$", pattern[: match.start()], re.I) or re.match(
                r"\W*s", pattern[match.end() :], re.I
            )
            return str(moment.minute if is_time else moment.month).zfill(len(code))
        number = numbers.get(code[:2] if code[0] == "[" else code[0])
        return _literal(match[0]) if number is None else str(number).zfill(len(code.strip("[]")))

    exact = str(value) if isinstance(value, datetime.timedelta) else value.isoformat()
    return DateCell(_DATE_PART.sub(part, pattern), exact)


def _first_section(number_format: str) -> str:
    return _NOT_SHOWN.sub(lambda match: f'"{match[1]}"' if match[1] else "", number_format).partition(";")[0]


def _literal(text: str) -> str:
    return re.sub(r'\\(.)|"', r"\1", text)


def _fraction(value: float, largest_denominator: int) -> str:
    whole, rest = divmod(Fraction(abs(value)).limit_denominator(max(largest_denominator, 9)), 1)
    return ("-" if value < 0 else "") + (" ".join(str(part) for part in (whole, rest) if part) or "0")
