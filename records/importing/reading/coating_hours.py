"""When the line coats, for a temperature log that has no run signal."""

import re
from datetime import datetime, timedelta
from typing import NamedTuple

from django.core.exceptions import ValidationError

from facilities.fields import parse_workdays
from records.importing.report import quoted

ALWAYS = "always"
DAY = timedelta(days=1)

_SHIFT = re.compile(r"(?:([a-z, -]+?)\s+)?(\d\d?)(?::([0-5]\d))?\s*-\s*(\d\d?)(?::([0-5]\d))?")


class Shift(NamedTuple):
    # Those on which it begins.
    weekdays: frozenset[int]
    start: timedelta
    length: timedelta

    def holds(self, time: datetime) -> bool:
        begun = time.replace(tzinfo=None) - self.start
        since = begun - begun.replace(hour=0, minute=0, second=0, microsecond=0)
        return begun.weekday() in self.weekdays and since < self.length


def parse_shifts(text: str) -> list[Shift]:
    """From `mon-fri 06:00-22:00; sat 06:00-12:00`. A shift may run past midnight."""
    shifts = []
    for part in text.lower().replace("–", "-").replace(ALWAYS, "0-24").split(";"):
        found = _SHIFT.fullmatch(part.strip())
        hours = (
            [timedelta(hours=int(found[n]), minutes=int(found[n + 1] or 0)) for n in (2, 4)]
            if found
            else []
        )
        if not found or max(hours) > DAY:
            raise ValidationError(f"{quoted(text)} is not hours. Write mon-fri 06:00-22:00.")
        start, end = hours
        shifts.append(
            Shift(parse_workdays(found[1] or "mon-sun"), start, (end - start) % DAY or DAY)
        )
    return shifts
