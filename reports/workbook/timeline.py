"""Adding up the rows of a sheet that is in order of date."""

from bisect import bisect_left, bisect_right
from dataclasses import dataclass, replace
from datetime import date

from reports.workbook.formulas import UNKNOWN, UNKNOWN_WORD
from reports.workbook.sheets import Row, Rows, Sheet
from voc_engine.spans import Span


@dataclass(frozen=True)
class Matching:
    """Those of some rows that meet conditions.

    A condition is a number or one of the workbook's own words. A code would not do: spreadsheets
    read `A*` as a pattern, `>5` as a comparison, and `007` as equal to `7`.
    """

    rows: Rows
    conditions: tuple[tuple[str, str | int], ...] = ()

    def where(self, **conditions: str | int) -> "Matching":
        return replace(self, conditions=(*self.conditions, *conditions.items()))

    def count(self) -> str:
        return f"COUNTIFS({self._criteria})" if self.rows.length else "0"

    def sum(self, key: str) -> str:
        """Unknown, if any of the figures is."""
        if not self.rows.length:
            return "0"
        column = self.rows(key)
        total = f"SUMIFS({column},{self._criteria})" if self.conditions else f"SUM({column})"
        return f"IF({self.where(**{key: UNKNOWN_WORD}).count()}>0,{UNKNOWN},{total})"

    def highest(self, key: str, in_units_of: str) -> str:
        """Of the figures that are known."""
        highest = f"_xlfn.MAXIFS({self.rows(key)},{self._criteria})/{in_units_of}"
        return f"IF({self.where(**{key: '>=0'}).count()}>0,{highest},{UNKNOWN})"

    @property
    def _criteria(self) -> str:
        return ",".join(
            f'{self.rows(key)},"{wanted}"'
            if isinstance(wanted, str)
            else f"{self.rows(key)},{wanted}"
            for key, wanted in self.conditions
        )


class Timeline:
    """Where each day's rows begin. A month total is dated on the first of its month."""

    def __init__(self, sheet: Sheet) -> None:
        self._sheet = sheet
        self._days: list[date] = []
        self._first_rows: list[int] = []

    def note(self, day: date, row: Row) -> None:
        if not self._days or self._days[-1] != day:
            self._days.append(day)
            self._first_rows.append(row.number)

    def over(self, span: Span, *, with_month_totals: bool) -> Matching:
        first = self._first_row(bisect_left(self._days, span.first))
        after = self._first_row(bisect_right(self._days, span.last))
        rows = Matching(Rows(self._sheet, first, after - 1))
        return rows if with_month_totals else rows.where(is_month_total="no")

    def _first_row(self, index: int) -> int:
        return self._first_rows[index] if index < len(self._days) else self._sheet.length + 2
