"""A spreadsheet's typed cell as text, the way that its format shows it."""

import re
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from functools import lru_cache

from records.importing.reading.dates import stands_for_its_month
from records.importing.reading.grid import PADDING, Exact
from records.importing.reading.vocabulary import unit_named

# What a spreadsheet keeps of a number.
SIGNIFICANT_DIGITS = 15
LONGEST_FORMAT = 255
# For a date that is off the calendar, as a spreadsheet would say it.
NO_SUCH_DATE = "#VALUE!"
HALF_A_SECOND = timedelta(milliseconds=500)


@lru_cache(4096, typed=True)
def as_text(value: object, number_format: str = "") -> str:
    pattern = re.sub(r'"[^"]*"|\\.|\[[^\]]*\]', "", number_format.partition(";")[0]).lower()
    if value is None:
        return ""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int | float):
        literals = re.findall(r'"([^"]*)"|\\(.)', number_format.partition(";")[0])
        unit = unit_named("".join(map("".join, literals)))
        return f"{_number(value, pattern)} {unit}" if unit else _number(value, pattern)
    if isinstance(value, date):
        return _moment(value, pattern)
    if isinstance(value, time):
        return _moment(datetime.combine(date.min, value), "h").partition("T")[2]
    return str(value).replace("\0", "").strip(PADDING)


def _number(value: float, pattern: str) -> str:
    number = Decimal(f"{value:.{SIGNIFICANT_DIGITS}g}")
    if not number.is_finite():
        return str(number)
    sign = "%" if "%" in pattern else ""
    whole, _, decimals = f"{(number * 100).normalize() if sign else number:f}".partition(".")
    # Zeros that the format adds are kept: 0.20 is a stricter limit than 0.2, and 007 is a code.
    shown = re.match(r"[^0.]*(0*)(?:\.(0*))?", pattern)
    assert shown
    decimals = decimals.ljust(len(shown[2] or ""), "0")
    return Exact(whole.zfill(len(shown[1])) + ("." + decimals if decimals else "") + sign)


def _moment(value: date, pattern: str) -> str:
    if isinstance(value, datetime) and value.year < date.max.year:
        # A time is kept as a fraction of a day, and comes back a hair off.
        value = (value + HALF_A_SECOND).replace(microsecond=0)
        if value.time() != time.min or "h" in pattern:
            return Exact(value.isoformat())
    is_month = "m" in pattern and "d" not in pattern and stands_for_its_month(value)
    return Exact(value.isoformat()[: 7 if is_month else 10])
