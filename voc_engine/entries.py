"""Many entries, kept as columns. A million rows then need no million objects."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Mapping
from datetime import date
from decimal import Decimal
from itertools import groupby
from operator import attrgetter, mul
from typing import NamedTuple

from voc_engine.figures import ZERO, Figure
from voc_engine.makeup import Measure
from voc_engine.usage import Entry, Resolver, Use

# Notes name records in the order in which they are met, so that order is fixed.
_ORDER = attrgetter(
    *("like.product.code", "like.lot", "like.coat", "like.application"),
    *("like.bypassed", "like.unit", "like.quantity"),
)


class Series(NamedTuple):
    """Uses that are `like` one in all but their day and quantity."""

    like: Use
    quantities: Mapping[date, Decimal]

    @classmethod
    def of(cls, use: Use) -> "Series":
        return cls(use, {use.day: use.quantity})

    def uses(self) -> Iterator[Use]:
        return (self.like.on(day, quantity) for day, quantity in self.quantities.items())


class Run(NamedTuple):
    """The part of a series in which one makeup holds."""

    like: Entry
    quantities: Mapping[date, Decimal]

    @property
    def series(self) -> Series:
        return Series(self.like.use._replace(quantity=ZERO), self.quantities)

    def entries(self) -> Iterator[Entry]:
        return (self.like.on(day, quantity) for day, quantity in self.quantities.items())


def runs_of(series: Iterable[Series]) -> Iterator[Run]:
    resolver = Resolver()
    for like, quantities in sorted(series, key=_ORDER):
        days = sorted(quantities)
        while days:
            first = resolver.entry(like.on(days[0], quantities[days[0]]))
            count = 1 if like.is_month_total else bisect_right(days, first.makeup.days.last)
            if count == len(quantities):
                yield Run(first, quantities)
                break
            yield Run(first, {day: quantities[day] for day in days[:count]})
            del days[:count]


class Entries:
    """Those of one day, or the totals of one month."""

    __slots__ = ("_spelled_out", "day", "likes", "quantities")

    def __init__(self, day: date, likes: list[Entry], quantities: list[Decimal]) -> None:
        # For month totals, the first of the month.
        self.day = day
        # Each stands for an entry in all but its day and quantity.
        self.likes = likes
        self.quantities = quantities
        self._spelled_out: list[Entry] | None = None

    def __iter__(self) -> Iterator[Entry]:
        if self._spelled_out is None:
            pairs = zip(self.likes, self.quantities, strict=True)
            self._spelled_out = [like.on(self.day, quantity) for like, quantity in pairs]
        return iter(self._spelled_out)

    def amounts(self, measure: Measure) -> Iterator[Figure]:
        """How much of it each entry holds."""
        return map(mul, self.quantities, [like.makeup.rates[measure] for like in self.likes])

    def split(self, key: "attrgetter[object]") -> Iterator["Entries"]:
        """Wherever an entry differs in `key` from the one before it."""
        start = 0
        for _, alike in groupby(self.likes, key):
            likes = list(alike)
            yield Entries(self.day, likes, self.quantities[start : start + len(likes)])
            start += len(likes)
