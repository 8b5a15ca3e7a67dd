"""Averaging periods: which spans of days get a result."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from itertools import pairwise

from voc_engine.spans import ONE_DAY, Span, hull, month_of


class Period:
    code: str
    title: str
    # Whether it is made of calendar months, and so can count month totals.
    is_monthly = False
    # Whether there is a result for each day.
    is_daily = False

    def spans(self, days: Span) -> Iterator[Span]:
        """The spans of the results that `days` belong to, in order."""
        raise NotImplementedError

    def reach(self, changed: Span) -> Span:
        """The days that belong to a result which counts any day of `changed`."""
        return changed

    def own_days(self, span: Span) -> Span:
        """The days that a result is for, as against those that it looks back over."""
        return span

    def name(self, span: Span) -> str:
        return str(span)

    def needs(self, changed: Span) -> Span:
        """The whole months of usage that it takes to judge every result `changed` reaches."""
        first, last = self.reach(changed)
        ends = [*self.spans(Span(first, first)), *self.spans(Span(last, last))]
        return whole_months(hull([changed, *ends]))


class _Days(Period):
    is_daily = True

    def __init__(self, code: str, title: str, length: int) -> None:
        self.code, self.title = code, title
        self._look_back = timedelta(days=length - 1)

    def spans(self, days: Span) -> Iterator[Span]:
        return (Span(day - self._look_back, day) for day in days.days())

    def reach(self, changed: Span) -> Span:
        return Span(changed.first, changed.last + self._look_back)

    def own_days(self, span: Span) -> Span:
        # A day's span is longer only where a month total has taken the place of its days.
        return Span(span.last, span.last) if self._look_back else span

    def name(self, span: Span) -> str:
        # Thirty days that happen to be a calendar month must not pass for a monthly result.
        return f"{span.first} to {span.last}" if self._look_back else str(span)


class _Months(Period):
    is_monthly = True

    def __init__(self, code: str, title: str, length: int) -> None:
        self.code, self.title = code, title
        self._look_back = length - 1

    def spans(self, days: Span) -> Iterator[Span]:
        return (Span(month_of(last, -self._look_back).first, last) for _, last in days.months())

    def reach(self, changed: Span) -> Span:
        return Span(changed.first, month_of(changed.last, self._look_back).last)

    def own_days(self, span: Span) -> Span:
        return month_of(span.last)


class AccountingMonths(Period):
    """Each runs from one listed start to the day before the next."""

    code = "accounting-month"
    title = "Accounting month"

    def __init__(self, starts: Sequence[date] = ()) -> None:
        self._starts = sorted(starts)

    def spans(self, days: Span) -> Iterator[Span]:
        if not days.is_empty:
            first = max(0, bisect_right(self._starts, days.first) - 1)
            after = bisect_left(self._starts, days.last + ONE_DAY)
            for start, following in pairwise(self._starts[first : after + 1]):
                yield Span(start, following - ONE_DAY)


def whole_months(span: Span) -> Span:
    return Span(month_of(span.first).first, month_of(span.last).last)


DAY = _Days("day", "Daily", 1)
THIRTY_DAYS = _Days("30-days", "Rolling 30 days", 30)
MONTH = _Months("month", "Calendar month", 1)
TWELVE_MONTHS = _Months("12-months", "Rolling 12 months", 12)

PERIODS: dict[str, Period] = {
    period.code: period for period in (DAY, THIRTY_DAYS, MONTH, AccountingMonths(), TWELVE_MONTHS)
}
