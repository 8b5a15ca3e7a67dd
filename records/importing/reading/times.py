"""A reading's time: with its own offset, in the file's zone, or on the facility's clock."""

import re
from collections import defaultdict
from datetime import date, datetime, time, tzinfo
from zoneinfo import ZoneInfo

from django.core.exceptions import ValidationError

from facilities.fields import validate_day
from facilities.models.facility import time_zones
from records.importing.clock import LocalClock
from records.importing.reading import dates, loggers
from records.importing.reading.grid import Exact
from records.importing.reading.headings import Heading
from records.importing.reading.layout import Layout
from records.importing.reading.notation import Notation
from records.importing.report import quoted

LOCAL = "local"

_SPOKEN_ZONE = re.compile(
    r"\b(?:[ECMP][SD]?T|AK?[SD]T|HST|BST|[CEW]ES?T|Eastern|Central|Mountain|Pacific)\b"
)
# Not zone 1 of an oven.
_ABOUT_THE_CLOCK = re.compile(
    r"(?i)zone(?!\s*\d)|times? (are|in)|times\b|timestamps|(utc|gmt) offset"
)
_BARE_OFFSET = re.compile(r"(?i)(?<=zone):? (?=[+-]\d)")
_CLEAN = re.compile(r"\d{4}-\d\d-\d\d[T ]([01]\d|2[0-3]):\d\d(:\d\d)?([+-]\d\d:\d\d)?", re.ASCII)


def zone_name(text: str) -> str:
    """A time zone's name in its own letter case, or else `text`."""
    wanted = text.casefold().replace(" ", "_")
    return next((name for name in time_zones() if name.casefold() == wanted), text)


def parse_zone(text: str) -> tzinfo | None:
    """None for the facility's own clock."""
    if text.casefold() in ("", LOCAL):
        return None
    if zone := dates.fixed_zone(text):
        return zone
    if zone_name(text) not in time_zones():
        raise ValidationError(f"{quoted(text)} is not UTC, local, or a zone like America/Chicago.")
    return ZoneInfo(zone_name(text))


def zone_stated_in(layout: Layout) -> str:
    """UTC with any offset, a zone's name, or an abbreviation such as CST."""
    headings = [each.text for each in (layout.chosen.get("time"), *layout.time_parts) if each]
    titles = [" ".join(line.filled) for line in layout.top.titles]
    # A title's own time, such as when it was exported, says nothing of the rows.
    about_zones = [_BARE_OFFSET.sub(" UTC", t) for t in titles if _ABOUT_THE_CLOCK.search(t)]
    for text in (*headings, *about_zones):
        named = (zone_name(each) for each in re.findall(r"[A-Za-z]+(?:/[A-Za-z_-]+)+", text))
        known = [each for each in named if each in time_zones()]
        # Windows writes “(UTC-06:00) Central Time” in summer too, so the offset comes last.
        if stated := next(iter(known + _SPOKEN_ZONE.findall(text)), Heading(0, (text,)).zone):
            return stated
    return ""


def is_spoken(zone: str) -> bool:
    """People write CST for Central time all year, and loggers for six hours behind UTC."""
    return bool(_SPOKEN_ZONE.fullmatch(zone))


class Times:
    def __init__(self, notation: Notation, zone: tzinfo | None, layout: Layout) -> None:
        self._has_times_of_day = any(map(loggers.has_time, layout.top.sample))
        self._notation, self._zone = notation, zone
        self._clocks: dict[str, LocalClock] = defaultdict(
            lambda: LocalClock(zone or ZoneInfo("UTC"))
        )

    def clean(self, text: str, device: str, month: date | None) -> str:
        if self._zone is None and _CLEAN.fullmatch(text):
            return str(text)
        moment = dates.counted_time(text) or self._spelled(text, month)
        if self._zone and not moment.tzinfo:
            moment = self._clocks[device].instant(moment)
        return moment.isoformat()

    def _spelled(self, text: str, month: date | None) -> datetime:
        day, of_day = dates.split_time(text)
        when = self._notation.date(day, month) if day else None
        # A spreadsheet's midnight is a date alone.
        if (
            not when
            or when.is_month
            or not (of_day or (isinstance(text, Exact) and self._has_times_of_day))
        ):
            raise ValidationError(f"{quoted(text)} is not a time. Write 2025-03-14 06:30.")
        validate_day(when.day)
        midnight = datetime.combine(when.day, time.min, of_day.zone if of_day else None)
        return midnight + of_day.since_midnight if of_day else midnight
