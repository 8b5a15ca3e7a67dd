"""Usage, arranged so that any span of it is quick to add up."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from datetime import date
from decimal import Decimal
from operator import itemgetter
from typing import Any, TypeVar

from voc_engine.entries import Entries, Run
from voc_engine.figures import Figure, total
from voc_engine.materials import Kind
from voc_engine.quantities import Quantity
from voc_engine.spans import Span, hull, month_of
from voc_engine.usage import Entry

T = TypeVar("T")
Question = Callable[[Entries], T]

_CLEANUP_ONLY = frozenset({Kind.CLEANUP})


class Bucket(dict[Question[Any], Any]):
    """Entries, with their answer to each question so far. Thirty rolling spans share each day."""

    __slots__ = ("entries",)

    def __init__(self, entries: Entries) -> None:
        self.entries = entries

    def __missing__(self, question: Question[T]) -> T:
        answer = self[question] = question(self.entries)
        return answer

    @property
    def day(self) -> date:
        return self.entries.day


def answers(buckets: Iterable[Bucket], question: Question[T]) -> list[T]:
    return list(map(itemgetter(question), buckets))


class Counted:
    """The usage that one requirement counts."""

    def __init__(self, runs: Sequence[Run]) -> None:
        self._daily = _buckets(run for run in runs if not run.like.use.is_month_total)
        self.days = [bucket.day for bucket in self._daily]
        totals = _buckets(run for run in runs if run.like.use.is_month_total)
        self._months = {month_of(bucket.day): bucket for bucket in totals}
        self._month_sums: dict[tuple[Span, Quantity], Figure] = {}
        # The months with a total of coating or thinner, which cannot be told day by day.
        self.totalled_months = {
            month_of(each.day) for each in totals if not all(map(is_cleanup, each.entries.likes))
        }
        spans = [*self._months, *(Span(day, day) for day in self.days[:1] + self.days[-1:])]
        self.extent = hull(spans) if spans else None

    def daily(self, span: Span) -> list[Bucket]:
        days = self.days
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


def _buckets(runs: Iterable[Run]) -> list[Bucket]:
    likes: dict[date, list[Entry]] = defaultdict(list)
    quantities: dict[date, list[Decimal]] = defaultdict(list)
    for like, by_day in runs:
        for day, quantity in by_day.items():
            likes[day].append(like)
            quantities[day].append(quantity)
    return [Bucket(Entries(day, likes[day], quantities[day])) for day in sorted(likes)]


def is_cleanup(entry: Entry) -> bool:
    return entry.makeup.kinds <= _CLEANUP_ONLY


def without_cleanup(entry: Entry) -> Entry:
    makeup = entry.makeup
    return Entry(entry.use, entry.coat, makeup.without_cleanup) if makeup.has_cleanup else entry
