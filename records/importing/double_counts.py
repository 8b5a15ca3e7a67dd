"""Finding the new rows that leave a month with both a total and daily entries of one thing."""

from array import array
from collections import defaultdict
from collections.abc import Iterator
from datetime import date
from functools import lru_cache
from operator import itemgetter
from typing import Any

from records.importing.rows import Job
from voc_engine.spans import month_of


class DoubleCounts:
    def __init__(self, job: Job) -> None:
        self._job = job
        model = job.sheet.table.model
        self._live = model.objects.of(job.editor.facility).live().order_by()
        self._columns = [model._meta.get_field(name).attname for name in model.of_what]
        self._kind_of = itemgetter(*self._columns, "is_month_total")
        # The numbers of the new rows: by month, then by what they are of and how they are kept.
        self._rows: dict[date, dict[tuple[Any, ...], array[int]]] = defaultdict(
            lambda: defaultdict(lambda: array("I"))
        )

    def watch(self, row: int, record: Any) -> None:
        fields = record.__dict__
        self._rows[_first_of_month(fields["day"])][self._kind_of(fields)].append(row)

    def refuse(self) -> None:
        """Call it once the rows are stored."""
        totals = self._live.filter(is_month_total=True, day__in=self._rows)
        for month in sorted(totals.values_list("day", flat=True).distinct()):
            for rows, message in self._clashes_in(month):
                for row in rows:
                    self._job.fault(row, "date", message)

    def _clashes_in(self, month: date) -> Iterator[tuple["array[int]", str]]:
        fields = [*self._columns, "is_month_total"]
        entries = self._live.filter(day__range=month_of(month))
        kinds = set(entries.values_list(*fields).distinct())
        for kind, rows in self._rows[month].items():
            *of_what, is_total = kind
            if (*of_what, not is_total) in kinds:
                entry = entries.filter(**dict(zip(fields, kind, strict=True)))[0]
                yield rows, entry.double_count().message


@lru_cache(4096)
def _first_of_month(day: date) -> date:
    return day.replace(day=1)
