"""Extracts that are as small as the question allows."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from datetime import date
from decimal import Decimal
from typing import Any

from django.db.models import Case, Expression, F, Func, IntegerField, Min, Q, Sum, Value, When
from django.db.models.functions import Coalesce

from facilities.grouping import by_hashing
from records.catalogue.ledgers import ALIKE, Extract, Sums
from records.catalogue.plant import Catalogue
from voc_engine import turning_days
from voc_engine.devices import Device, Monitoring
from voc_engine.ledger import KnownGaps, Ledger
from voc_engine.makeup import changes_of
from voc_engine.planning.supposing import connected
from voc_engine.plant import Operation
from voc_engine.spans import ALL_TIME, Span, hull, merged


class LinesExtract(Extract):
    """Of some lines and those connected to them. Its ledger knows of no others."""

    def __init__(
        self, catalogue: Catalogue, lines: Iterable[Operation], spans: Iterable[Span]
    ) -> None:
        group = connected(catalogue.plant, lines)
        is_all = len(group) == len(catalogue.operations)
        super().__init__(catalogue, None if is_all else group[0].ref, merged(spans))
        self.plant = replace(catalogue.plant, operations=tuple(group))
        self.lines = group
        self.devices = list(dict.fromkeys(device for line in group for device in line.devices))


class CondensedExtract(LinesExtract):
    """For periods of a month or more, where it gives the same results from far fewer rows.

    The database adds up each run of days in which nothing changes how usage counts, and puts the
    sum on the first of them. So its ledger must be told which days lack a record.
    """

    def __init__(
        self,
        catalogue: Catalogue,
        lines: Iterable[Operation],
        spans: Iterable[Span],
        also_split_at: Iterable[date] = (),
    ) -> None:
        super().__init__(catalogue, lines, spans)
        self._splits = turning_days.of_calendar(self.plant, hull(self.spans)).union(also_split_at)

    def ledger(
        self, monitoring: Mapping[Device, Monitoring] | None = None, gaps: KnownGaps | None = None
    ) -> Ledger:
        return super().ledger(monitoring, gaps or {})

    def _sums(self) -> Iterator[Sums]:
        # A supply is shared out differently each day. A use of nothing lacks no figure, so it
        # must not give its date to a sum that does.
        apart = {"on": Case(When(supply__isnull=False, then=F("day"))), "is_nil": Q(quantity=0)}
        runs = self._usage(self.lines).order_by().values(*ALIKE, run=self._run(), **apart)
        sums = runs.annotate(first=Min("day"), amount=Sum("quantity"))
        by_kind: dict[tuple[Any, ...], dict[date, Decimal]] = defaultdict(dict)
        for row in by_hashing(sums.values_list("first", "amount", *ALIKE)):
            days = by_kind[row[2:]]
            # Only a use of nothing can share its day with another sum.
            days[row[0]] = row[1] or days.get(row[0], row[1])
        return iter(by_kind.items())

    def _run(self) -> Expression:
        """A number that goes up at each turning day of a row's own line and product."""
        catalogue, span = self.catalogue, hull(self.spans)
        changes = {
            "operation": {pk: turning_days.of_line(x) for pk, x in catalogue.operations.items()},
            "material": {pk: changes_of(each) for pk, each in catalogue.materials.items()},
            "mix": {pk: changes_of(each) for pk, each in catalogue.mixes.items()},
        }
        run: Expression = _how_many_up_to(F("day"), sorted(self._splits))
        for column, by_record in changes.items():
            # One timeline for all the records, each of which has a stretch of it to itself.
            marks = sorted(
                pk * ALL_TIME.length + (day - ALL_TIME.first).days
                for pk, days in by_record.items()
                for day in days
                if span.holds(day)
            )
            if marks:
                place = Coalesce(column, 0, output_field=IntegerField()) * ALL_TIME.length
                run = run + _how_many_up_to(place + _days_since(ALL_TIME.first), marks)
        return run


def _how_many_up_to(value: Expression | F, marks: list[date] | list[int]) -> Func:
    return Func(value, Value(marks), function="width_bucket", output_field=IntegerField())


def _days_since(first: date) -> Func:
    return Func("day", Value(first), function="date_mi", output_field=IntegerField())
