"""Ledgers of some lines, as small as the question allows."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from datetime import date

from django.db.models import Case, F, Func, IntegerField, Min, Sum, Value, When

from records.catalogue import Catalogue
from records.catalogue.ledgers import Extract
from voc_engine import scope
from voc_engine.devices import Device, Monitoring
from voc_engine.ledger import Ledger
from voc_engine.materials import Material, Mix
from voc_engine.periods import THIRTY_DAYS
from voc_engine.planning.supposing import connected
from voc_engine.planning.turning_days import turning_days
from voc_engine.plant import Operation, Plant, Requirement
from voc_engine.spans import Span, between, hull, merged, month_of
from voc_engine.usage import Use


class LinesExtract(Extract):
    """Of some lines and those connected to them. Its ledger knows of no others."""

    def __init__(
        self, catalogue: Catalogue, lines: Iterable[Operation], spans: Iterable[Span]
    ) -> None:
        group = connected(catalogue.plant, lines)
        is_all = len(group) == len(catalogue.operations)
        super().__init__(catalogue, None if is_all else group[0].ref, merged(spans))
        self.lines = group
        self.devices = list(dict.fromkeys(device for line in group for device in line.devices))

    def ledger(self, monitoring: Mapping[Device, Monitoring] | None = None) -> Ledger:
        plant = replace(self.catalogue.plant, operations=tuple(self.lines))
        return Ledger(plant, self.uses(), self.recoveries(), monitoring)


class CondensedExtract(LinesExtract):
    """For periods of a month or more, where it gives the same values from far fewer rows.

    The database adds up each run of days in which nothing changes how usage counts, and puts the
    sum on one of them. So its ledger cannot tell which days lack a record.
    """

    def __init__(
        self,
        catalogue: Catalogue,
        lines: Iterable[Operation],
        spans: Iterable[Span],
        also_split_at: Iterable[date] = (),
    ) -> None:
        super().__init__(catalogue, lines, spans)
        products: list[Material | Mix] = [*catalogue.materials.values(), *catalogue.mixes.values()]
        turning = turning_days(catalogue.plant, self.lines, products, hull(self.spans))
        self._splits = sorted({*turning, *also_split_at})

    def uses(self) -> Iterator[Use]:
        run = Func("day", Value(self._splits), function="width_bucket", output_field=IntegerField())
        # A supply is shared out differently each day.
        supply_day = Case(When(supply__isnull=False, then=F("day")))
        what = "operation", "supply", "material", "mix"
        how = "unit", "is_month_total", "lot", "coat", "application", "bypassed"
        runs = self._usage(self.lines).order_by().values(*what, *how, run=run, on=supply_day)
        sums = runs.annotate(first=Min("day"), amount=Sum("quantity"))
        return self._uses(
            sums.values_list(*what[:2], "first", *what[2:], *how, "amount"), self.lines
        )


def lines_under(plant: Plant, limits: Iterable[Requirement]) -> list[Operation]:
    return [line for limit in limits for line in plant.operations_under(limit)]


def days_needed(plant: Plant, limits: Iterable[Requirement], days: Span) -> list[Span]:
    """For the results that are for any of `days`, as against those that look back on them."""

    def needed(limit: Requirement) -> Span:
        counted = hull([days, *plant.period_of(limit).spans(days)])
        if limit.period == THIRTY_DAYS.code and limit.exempt_below_mg is None:
            return counted
        return scope.needed(plant, limit, days).within(between(None, month_of(counted.last).last))

    return [needed(limit) for limit in limits]
