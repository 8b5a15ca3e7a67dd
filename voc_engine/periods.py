"""Averaging periods: which spans of days get a result."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import date, timedelta

from voc_engine.spans import Span, month_of


@dataclass(frozen=True)
class Period:
    code: str
    title: str
    # Whether it is made of whole months, and so can count month totals.
    is_monthly: bool
    # The span of the result that a day belongs to.
    span_at: Callable[[date], Span]
    # The last day whose result still looks back to a given day.
    last_reached_from: Callable[[date], date]

    def spans(self, days: Span) -> Iterator[Span]:
        """The spans of the results that `days` belong to, in order."""
        anchors = (month.last for month in days.months()) if self.is_monthly else days.days()
        return map(self.span_at, anchors)

    def reach(self, changed: Span) -> Span:
        """The days whose results count any day of `changed`."""
        return Span(changed.first, self.last_reached_from(changed.last))

    def needs(self, changed: Span) -> Span:
        """The whole months of usage that it takes to judge every result `changed` reaches."""
        reach = self.reach(changed)
        return Span(month_of(self.span_at(reach.first).first).first, month_of(reach.last).last)


_29_DAYS = timedelta(days=29)

DAY = Period(
    "day",
    "Daily",
    is_monthly=False,
    span_at=lambda day: Span(day, day),
    last_reached_from=lambda day: day,
)
THIRTY_DAYS = Period(
    "30-days",
    "Rolling 30 days",
    is_monthly=False,
    span_at=lambda day: Span(day - _29_DAYS, day),
    last_reached_from=lambda day: day + _29_DAYS,
)
MONTH = Period(
    "month",
    "Calendar month",
    is_monthly=True,
    span_at=month_of,
    last_reached_from=lambda day: month_of(day).last,
)
TWELVE_MONTHS = Period(
    "12-months",
    "Rolling 12 months",
    is_monthly=True,
    span_at=lambda day: Span(month_of(day, -11).first, month_of(day).last),
    last_reached_from=lambda day: month_of(day, 11).last,
)

PERIODS = {period.code: period for period in (DAY, THIRTY_DAYS, MONTH, TWELVE_MONTHS)}
