"""Dates and times as people and programs spell them."""

import re
import unicodedata
from collections.abc import Callable
from datetime import UTC, date, datetime, timedelta, timezone, tzinfo
from typing import NamedTuple

from django.core.exceptions import ValidationError

from facilities.fields import WEEKDAYS
from records.importing.answers import Ask
from records.importing.report import quoted
from voc_engine.spans import month_of

MDY, DMY, YMD = "mdy", "dmy", "ymd"
ORDERS = {MDY: "month first", DMY: "day first", YMD: "year first"}

# Not the calendar module's, which follow the machine's language.
MONTHS = (
    *("january", "february", "march", "april", "may", "june", "july", "august"),
    *("september", "october", "november", "december"),
)
SPREADSHEET_EPOCH = date(1899, 12, 30)
# Two-digit years from this one on are of the 1900s.
PIVOT_YEAR = 70

_WEEKDAY = re.compile(r"\b(mon|tue|wed|thu|fri|sat|sun)(day|s|sday|nesday|r|rs|rsday|urday)?\b\.?")
_TIME = re.compile(
    r"(?P<date>.*?)(?:^|[T\s,_]+)(?P<hour>\d{1,2}):(?P<minute>\d{2})"
    r"(?::(?P<second>\d{2})(?:[.,](?P<fraction>\d+))?)?\s*(?:(?P<half>[ap])\.?m\.?)?"
    r"\s*(?P<zone>[a-z]{0,4}\s?(?:[+-]\d{1,2}:?(?:\d{2})?)?)",
    re.IGNORECASE | re.ASCII,
)
_OFFSET = re.compile(r"(?:UTC|GMT)?\s?([+-])(\d{1,2}):?(\d{2})?", re.IGNORECASE | re.ASCII)
# North America's, and in hours from UTC.
_ABBREVIATIONS = {"Z": 0, "UTC": 0, "GMT": 0, "AKST": -9, "AKDT": -8, "HST": -10} | {
    f"{zone}{season}T": standard + ahead
    for zone, standard in {"E": -5, "C": -6, "M": -7, "P": -8}.items()
    for season, ahead in {"S": 0, "D": 1}.items()
}


class When(NamedTuple):
    day: date
    is_month: bool = False

    def __str__(self) -> str:
        return self.day.isoformat()[: 7 if self.is_month else 10]


class TimeOfDay(NamedTuple):
    since_midnight: timedelta
    zone: tzinfo | None


def readings(text: str, year: int | None = None) -> dict[str, When]:
    """What a date could mean, by the order of its parts. `year` is for dates that have none."""
    plain = _WEEKDAY.sub("", unicodedata.normalize("NFKC", text).casefold())
    plain = re.sub(r"(?<=\d)(st|nd|rd|th)\b|\bof\b", " ", plain)
    if len(plain) > 40 or re.search(r"[^a-z0-9\s/.,'()–-]", plain):
        return {}
    # Mar 10-14 is a week, and no day of 2014.
    if re.fullmatch(r"[a-z]+\.? +\d{1,2} ?[–-] ?\d{1,2}", plain.strip()):
        return {}
    parts = re.findall(r"[a-z]+|[0-9]+", plain)
    if len(parts) == 1 and parts[0] == plain.strip():
        return dict.fromkeys(ORDERS, when) if (when := _from_digits(parts[0])) else {}
    # Excel shows 2025-03 as Mar-25, and a day as 25-Mar.
    if re.fullmatch(r"[a-z]+ ?['-](1[5-9]|[2-9][0-9])", plain.strip()):
        return dict.fromkeys(ORDERS, when) if (when := _valid(parts[1], parts[0])) else {}
    named = any(part.isalpha() for part in parts)
    found = {order: when for order in ORDERS if (when := _in_order(parts, order, year))}
    if found and (named or len(parts[0]) == 4):
        # A month's name, or the year in front, leaves no doubt.
        return dict.fromkeys(ORDERS, next(iter(found.values())))
    return found


def clean_date(text: str, answer: str, files_order: Callable[[], str], year: int | None) -> When:
    found = readings(text, year)
    if answer and found and answer not in found:
        raise ValidationError(f"{quoted(text)} is no date with the {ORDERS[answer]}.", Ask.DATES)
    if answer in found:
        return found[answer]
    # 25/03/14 is year first only if the user says so.
    usual = {order: found[order] for order in (MDY, DMY) if order in found}
    if not usual and readings(text, 2000):
        raise ValidationError(f"{quoted(text)} has no year, and no title gives one.")
    if not usual:
        raise ValidationError(f"{quoted(text)} is not a date. Write it like 2025-03-14.")
    if _may_be_year_first(found):
        message = f"{quoted(text)} could be {found[DMY]} or {found[YMD]}."
        raise ValidationError(message, code=Ask.DATES)
    if len(set(usual.values())) == 1:
        return next(iter(usual.values()))
    if order := files_order():
        return usual[order]
    message = f"{quoted(text)} could be {usual[MDY]} or {usual[DMY]}: the file has both orders."
    raise ValidationError(message, code=Ask.DATES)


def split_time(text: str) -> tuple[str, TimeOfDay | None]:
    """The date's part of `text`, and the time of day if it has one."""
    plain = unicodedata.normalize("NFKC", text)
    parts = _TIME.fullmatch(plain) if ":" in plain and len(plain) < 80 else None
    if not parts:
        return text, None
    hour, minute, second = (int(parts[name] or 0) for name in ("hour", "minute", "second"))
    if minute > 59 or second > 59 or hour > (12 if parts["half"] else 23 + (not minute)):
        raise ValidationError(f"{quoted(text)} is not a time of day.")
    if parts["half"]:
        hour = hour % 12 + (12 if parts["half"].lower() == "p" else 0)
    seconds = second + float(f"0.{parts['fraction'] or 0}")
    zone = fixed_zone(parts["zone"]) if parts["zone"] else None
    if parts["zone"] and zone is None:
        raise ValidationError(f"{quoted(parts['zone'])} is not a known time zone.")
    return parts["date"], TimeOfDay(timedelta(hours=hour, minutes=minute, seconds=seconds), zone)


def is_later(time: str, than: str) -> bool:
    """For two times of day. Not if either cannot be read."""
    try:
        first, second = split_time(than)[1], split_time(time)[1]
    except ValidationError:
        return False
    return bool(first and second and second.since_midnight > first.since_midnight)


def fixed_zone(text: str) -> tzinfo | None:
    if text.upper() in _ABBREVIATIONS:
        return timezone(timedelta(hours=_ABBREVIATIONS[text.upper()]))
    if (parts := _OFFSET.fullmatch(text)) and int(parts[2]) <= 14:
        offset = timedelta(hours=int(parts[2]), minutes=int(parts[3] or 0))
        return timezone(-offset if parts[1] == "-" else offset)
    return None


def counted_time(text: str) -> datetime | None:
    """A time as a number: Unix seconds or milliseconds, or a spreadsheet's days."""
    if re.fullmatch(r"[12][0-9]{9}([0-9]{3})?", text):
        return datetime.fromtimestamp(int(text[:10]), UTC)
    if re.fullmatch(r"[3-6][0-9]{4}([.,][0-9]+)?", text):
        seconds = round(float(text.replace(",", ".")) * 86_400)
        return datetime.combine(SPREADSHEET_EPOCH, datetime.min.time()) + timedelta(seconds=seconds)
    return None


def months_in(text: str) -> set[date]:
    """The months that it gives with their year, as in `Paint log, March 2025`."""
    pattern = r"[a-z]{3,9}\.?[ ,'_-]*\d{4}\b|(?<![\d/.-])(?:\d{4}-\d{2}|\d{1,2}/\d{4})(?![\d/.-])"
    found = (readings(each).get(MDY) for each in re.findall(pattern, text.casefold()))
    return {when.day for when in found if when and when.is_month}


def month_number(name: str) -> int | None:
    starts = (n for n, month in enumerate(MONTHS, 1) if name[2:] and month.startswith(name))
    return next(starts, None)


def stands_for_its_month(day: date) -> bool:
    """A spreadsheet stores a month as its first day, and an accountant as its last."""
    return day.day in (1, month_of(day).last.day)


def is_another_weekday(text: str, when: When) -> bool:
    named = _WEEKDAY.search(text.casefold())
    return bool(named and not when.is_month and named[1] != WEEKDAYS[when.day.weekday()])


def order_named_in(heading: str) -> str:
    """As by `Date (dd/mm/yyyy)`."""
    found = re.search(r"\b([dmy])\1*[/.-]([dmy])\2*[/.-]([dmy])\3*\b", heading.casefold())
    order = "".join(found.groups()) if found else ""
    return order if order in ORDERS else ""


def _may_be_year_first(found: dict[str, When]) -> bool:
    """A recorder's 25/03/14 would otherwise be filed under 2014, where nobody looks."""
    if DMY not in found or YMD not in found:
        return False
    return found[DMY].day.year + 3 < found[YMD].day.year <= datetime.now(UTC).year


def _from_digits(digits: str) -> When | None:
    if re.fullmatch(r"(19|20)[0-9]{6}", digits):
        return _valid(digits[:4], digits[4:6], digits[6:])
    counted = counted_time(digits) if len(digits) == 5 else None
    return When(counted.date()) if counted else None


def _in_order(parts: list[str], order: str, year: int | None) -> When | None:
    if len(parts) == 3:
        placed = dict(zip(order, parts, strict=True))
        return _valid(placed["y"], placed["m"], placed["d"])
    if len(parts) != 2:
        return None
    first, second = parts
    if order == YMD:
        return _valid(first, second) if len(first) == 4 else None
    if second.isdigit() and len(second) == 4:
        return _valid(second, first)
    return _valid(str(year), *(parts if order == MDY else parts[::-1])) if year else None


def _valid(year: str, month: str, day: str = "") -> When | None:
    if len(year) not in (2, 4) or len(day) > 2 or (month.isdigit() and len(month) > 2):
        return None
    try:
        full_year = int(year) + (0 if year[2:] else 1900 if int(year) >= PIVOT_YEAR else 2000)
        return When(date(full_year, month_number(month) or int(month), int(day or 1)), not day)
    except ValueError:
        return None
