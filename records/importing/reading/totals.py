"""Total rows, which are no records but show whether any row was misread."""

import re
from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from decimal import Decimal
from functools import lru_cache

from django.core.exceptions import ValidationError

from facilities.numbers import as_typed, parse_number

# Different figures that a tally holds before it sums them anyway, to save memory.
MOST_UNSUMMED = 100_000

_TOTAL = re.compile(
    r"(?:[\w/.-]+ ){0,2}(?:sub-? ?)?totals?(?: (?:for .*|[\w/.()-]+(?: [\w/.()-]+){0,4}))?:?|sum:?",
    re.IGNORECASE,
)
_STATISTIC = re.compile(
    r"(?:average|avg|mean|min|minimum|max|maximum|count|std\.? ?dev)\.?:?", re.IGNORECASE
)


@lru_cache(4096)
def is_total_label(text: str) -> bool:
    return len(text) < 60 and bool(_TOTAL.fullmatch(text))


def is_summary_label(text: str) -> bool:
    return is_total_label(text) or bool(_STATISTIC.fullmatch(text))


class Tally:
    """A column's sum. A total may be of all its rows, or of those since an earlier total."""

    def __init__(self, clean: Callable[[str], str]) -> None:
        self._clean = clean
        # Summed only when a total turns up, which in most files it never does.
        self._cells: Counter[tuple[type, str]] = Counter()
        self._uncounted: list[str] = []
        self._reached = Decimal(0)
        self._sums = [Decimal(0)]
        self._is_whole = True
        self._last = ""

    def add(self, cell: str) -> None:
        self._uncounted.append(cell)
        if len(self._uncounted) >= MOST_UNSUMMED:
            self._count()
            if len(self._cells) >= MOST_UNSUMMED:
                self._sum_up()

    def mismatch(self, total: str) -> str:
        """What is wrong with this total, if anything."""
        self._sum_up()
        reached = self._reached
        candidates = [reached - earlier for earlier in self._sums]
        self._sums.append(reached)
        stated = self._value(total)
        # A cell that cannot be read has a fault of its own.
        if stated is None or not self._is_whole:
            return ""
        leeway = Decimal(5).scaleb(int(stated.as_tuple().exponent) - 1)
        if any(abs(stated - candidate) <= leeway for candidate in candidates):
            return ""
        summed = as_typed(candidates[-1] or candidates[0])
        return f"The total is {as_typed(stated)}, but the entries add up to {summed}."

    def is_a_sum(self, cell: str) -> bool:
        """Of several entries. One that only equals the entry above is as likely a second drum."""
        self._sum_up()
        sums = {self._reached, self._reached - self._sums[-1]} - {self._value(self._last)}
        return self._value(cell) in sums - {0}

    def _count(self) -> None:
        cells, self._uncounted = self._uncounted, []
        self._last = cells[-1] if cells else self._last
        self._cells.update(zip(map(type, cells), cells, strict=True))

    def _sum_up(self) -> None:
        self._count()
        cells, self._cells = self._cells, Counter()
        values = [(self._value(cell), count) for (_, cell), count in cells.items()]
        self._is_whole &= all(value is not None for value, _ in values)
        self._reached += sum(value * count for value, count in values if value)

    def _value(self, cell: str) -> Decimal | None:
        with suppress(ValidationError):
            return parse_number(self._clean(cell))
        return None
