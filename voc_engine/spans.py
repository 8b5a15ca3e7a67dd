"""Runs of calendar days."""

import calendar
from collections.abc import Iterable, Iterator
from datetime import date, timedelta
from functools import cache
from typing import NamedTuple

ONE_DAY = timedelta(days=1)


class Span(NamedTuple):
    """The days from `first` to `last`, both included. It is empty if `last` comes first."""

    first: date
    last: date

    def __str__(self) -> str:
        if self.first == self.last:
            return self.first.isoformat()
        if self == month_of(self.first):
            return f"{self.first:%Y-%m}"
        return f"{self.first} to {self.last}"

    @property
    def is_empty(self) -> bool:
        return self.last < self.first

    @property
    def length(self) -> int:
        return max(0, (self.last - self.first).days + 1)

    def holds(self, day: date) -> bool:
        return self.first <= day <= self.last

    def overlaps(self, other: "Span") -> bool:
        return (
            self.first <= other.last
            and other.first <= self.last
            and not (self.is_empty or other.is_empty)
        )

    def within(self, other: "Span") -> "Span":
        return Span(max(self.first, other.first), min(self.last, other.last))

    def days(self) -> Iterator[date]:
        return map(date.fromordinal, range(self.first.toordinal(), self.last.toordinal() + 1))

    def months(self) -> Iterator["Span"]:
        """Every calendar month that the span touches, whole."""
        first, last = self
        numbers = range(first.year * 12 + first.month, last.year * 12 + last.month + 1)
        return map(_month_numbered, numbers if first <= last else ())


# Every date that Coatledger accepts. It stands in for an open end.
ALL_TIME = Span(date(1900, 1, 1), date(2199, 12, 31))


def between(first: date | None, last: date | None) -> Span:
    """The span between two dates, either of which may be left open."""
    return Span(first or ALL_TIME.first, last or ALL_TIME.last)


def month_of(day: date, offset: int = 0) -> Span:
    """The month that holds `day`, or the one `offset` months from it."""
    return _month_numbered(day.year * 12 + day.month + offset)


@cache
def _month_numbered(number: int) -> Span:
    year, index = divmod(number - 1, 12)
    length = calendar.monthrange(year, index + 1)[1]
    return Span(date(year, index + 1, 1), date(year, index + 1, length))


def hull(spans: Iterable[Span]) -> Span:
    """The shortest span that holds all of `spans`."""
    firsts, lasts = zip(*spans, strict=True)
    return Span(min(firsts), max(lasts))


def merged(spans: Iterable[Span]) -> list[Span]:
    """The same days in order, with spans that overlap or touch joined."""
    runs: list[Span] = []
    for span in sorted(spans):
        if runs and span.first <= runs[-1].last + ONE_DAY:
            runs[-1] = hull([runs[-1], span])
        else:
            runs.append(span)
    return runs
