"""Usage, arranged so that any span of it is quick to add up."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from datetime import date
from operator import itemgetter
from typing import Any, TypeVar

from voc_engine.figures import Figure, total
from voc_engine.materials import Kind
from voc_engine.quantities import Quantity
from voc_engine.spans import Span, hull
from voc_engine.usage import Entry

T = TypeVar("T")
Question = Callable[[Sequence[Entry]], T]

_CLEANUP_ONLY = frozenset({Kind.CLEANUP})


class Bucket(dict[Question[Any], Any]):
    """The counted entries of one day, or the month totals of one month.

    It remembers its answer to each question, since thirty rolling spans share each day.
    """

    __slots__ = ("day", "entries")

    def __init__(self, day: date, entries: list[Entry]) -> None:
        # For month totals, the first of the month.
        self.day = day
        self.entries = entries

    def __missing__(self, question: Question[T]) -> T:
        answer = self[question] = question(self.entries)
        return answer


def answers(buckets: Iterable[Bucket], question: Question[T]) -> list[T]:
    return list(map(itemgetter(question), buckets))


class Counted:
    """The usage that one requirement counts."""

    def __init__(self, entries: Iterable[Entry]) -> None:
        days: dict[date, list[Entry]] = defaultdict(list)
        months: dict[Span, list[Entry]] = defaultdict(list)
        for entry in entries:
            use = entry.use
            (months[use.span] if use.is_month_total else days[use.day]).append(entry)
        self._days = sorted(days)
        self._daily = [Bucket(day, days[day]) for day in self._days]
        self._months = {month: Bucket(month.first, totals) for month, totals in months.items()}
        self._month_sums: dict[tuple[Span, Quantity], Figure] = {}
        # The months with a total of coating or thinner, which cannot be told day by day.
        self.totalled_months = {
            month for month, totals in months.items() if not all(map(is_cleanup, totals))
        }
        spans = [*months, Span(self._days[0], self._days[-1])] if days else list(months)
        self.extent = hull(spans) if spans else None

    def daily(self, span: Span) -> list[Bucket]:
        days = self._days
        return self._daily[bisect_left(days, span.first) : bisect_right(days, span.last)]

    def monthly(self, span: Span) -> list[Bucket]:
        """The totals of the months that `span` touches."""
        if not self._months:
            return []
        return [self._months[month] for month in span.months() if month in self._months]

    def month_sum(self, month: Span, quantity: Quantity) -> Figure:
        if (month, quantity) not in self._month_sums:
            buckets = self.daily(month) + self.monthly(month)
            self._month_sums[month, quantity] = total(answers(buckets, quantity))
        return self._month_sums[month, quantity]


def is_cleanup(entry: Entry) -> bool:
    return entry.makeup.kinds <= _CLEANUP_ONLY


def without_cleanup(entry: Entry) -> Entry:
    makeup = entry.makeup
    return Entry(entry.use, entry.coat, makeup.without_cleanup) if makeup.has_cleanup else entry
