"""The dated records of some months: usage and recovery."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import date
from decimal import Context, Decimal
from functools import cached_property
from typing import Any

from django.contrib.postgres.aggregates import ArrayAgg
from django.db.models import Q, QuerySet

from facilities.grouping import by_hashing
from records.catalogue.plant import Catalogue
from records.models import Recovery, SupplyShare, Usage
from records.models.dated import touching
from voc_engine import devices, supplies
from voc_engine.entries import Series
from voc_engine.figures import ZERO
from voc_engine.ledger import KnownGaps, Ledger
from voc_engine.materials import Mix
from voc_engine.plant import Operation
from voc_engine.spans import ONE_DAY, Span, month_of
from voc_engine.usage import Entry, Use

# Rows of one day that agree in these are one use. The last six are in the order of `Use`.
ALIKE = (
    *("operation", "supply", "material", "mix"),
    *("unit", "is_month_total", "lot", "coat", "application", "bypassed"),
)
# Sums lose no digit, as in the database.
EXACT = Context(prec=100)

# The values of `ALIKE`, and how much was used on each day.
Sums = tuple[Sequence[Any], Mapping[date, Decimal]]


class Extract:
    """What it takes to judge one operation, or the whole facility, over `spans`."""

    def __init__(
        self, catalogue: Catalogue, operation_id: int | None, spans: Sequence[Span]
    ) -> None:
        self.catalogue = catalogue
        self.spans = spans
        self._is_whole_facility = operation_id is None
        self._dated = Q(*map(touching, spans), _connector=Q.OR)
        self.plant = plant = catalogue.plant
        self._own = [catalogue.operations[operation_id]] if operation_id else list(plant.operations)
        self.lines = plant.with_neighbours(self._own[0]) if operation_id else self._own
        self.devices = list(dict.fromkeys(device for line in self._own for device in line.devices))

    def ledger(
        self,
        monitoring: Mapping[devices.Device, devices.Monitoring] | None = None,
        gaps: KnownGaps | None = None,
    ) -> Ledger:
        return Ledger(self.plant, self.series(), self.recoveries(), monitoring, gaps)

    def uses(self) -> Iterator[Use]:
        return (use for series in self.series() for use in series.uses())

    def series(self) -> Iterator[Series]:
        return (series for sums in self._sums() for series in self._series_of(sums, self.lines))

    def recoveries(self) -> list[devices.Recovery]:
        by_id = {device.ref: device for device in self.devices if device.recovers}
        return [
            devices.Recovery(
                by_id[each.device_id],
                each.day,
                each.quantity,
                each.unit,
                each.is_month_total,
                each.density,
                each.density_unit,
                each.pk,
            )
            for each in self._recovered_by(list(by_id))
        ]

    def entries_behind(self, entries: Iterable[Entry], span: Span) -> QuerySet[Usage]:
        """The stored entries of `span` that went into `entries`."""
        counted = {
            (e.use.product, e.makeup.days, e.use.coat, e.use.is_month_total) for e in entries
        }
        materials: dict[tuple[str, bool], set[int | None]] = defaultdict(set)
        mixes = []
        for product, days, coat, is_total in counted:
            # What a mix counts as can change with its recipe. A material counts always or never.
            if isinstance(product, Mix):
                dated = _months_ending_in(days) if is_total else days
                mixes.append(
                    Q(mix=product.ref, coat=coat, is_month_total=is_total, day__range=dated)
                )
            else:
                materials[coat, is_total].add(product.ref)
        matches = (
            Q(material__in=refs, coat=coat, is_month_total=is_total)
            for (coat, is_total), refs in materials.items()
        )
        return self._usage(self._own).filter(touching(span), Q(*matches, *mixes, _connector=Q.OR))

    def uses_of(self, entry: Usage) -> list[Use]:
        """One entry on its own, or the parts of it that a shared supply gave these operations."""
        alike = [entry.serializable_value(name) for name in ALIKE]
        parts = self._series_of((alike, {entry.day: entry.quantity}), self._own)
        return [use for series in parts for use in series.uses()]

    def _sums(self) -> Iterator[Sums]:
        """As arrays, which arrive several times faster than a row for each day."""
        rows = self._usage(self.lines).order_by().values_list(*ALIKE)
        arrays = rows.annotate(days=ArrayAgg("day"), quantities=ArrayAgg("quantity"))
        for *alike, days, quantities in by_hashing(arrays):
            yield alike, _by_day(days, quantities)

    def _recovered_by(self, device_ids: list[int | None]) -> Iterable[Recovery]:
        return self.catalogue.live(Recovery).filter(self._dated, device__in=device_ids)

    def _shares(self) -> Iterable[SupplyShare]:
        return self.catalogue.live(SupplyShare).filter(self._dated).order_by("pk")

    def _usage(self, lines: list[Operation]) -> QuerySet[Usage]:
        usage = self.catalogue.live(Usage).filter(self._dated)
        if self._is_whole_facility:
            return usage
        feeding = {key[0] for key, parts in self._fractions.items() if set(parts) & set(lines)}
        return usage.filter(Q(operation__in=[line.ref for line in lines]) | Q(supply__in=feeding))

    def _series_of(self, sums: Sums, lines: list[Operation]) -> Iterator[Series]:
        (operation, supply, material, mix, *how), quantities = sums
        product, is_month_total = self.catalogue.product(material, mix), how[1]
        by_line: dict[Operation, Any] = defaultdict(dict)
        if operation:
            by_line[self.catalogue.operations[operation]] = quantities
        else:
            for day, quantity in quantities.items():
                for line, fraction in self._fractions[supply, day, is_month_total].items():
                    if line in lines:
                        by_line[line][day] = quantity * fraction
        for line, its_part in by_line.items():
            yield Series(Use(line, date.min, product, ZERO, *how), its_part)

    @cached_property
    def _fractions(self) -> dict[tuple[int, date, bool], dict[Operation, Decimal]]:
        """Each line's part of each supply, by date."""
        shares: dict[tuple[int, date, bool], list[supplies.SupplyShare]] = defaultdict(list)
        for each in self._shares():
            line = self.catalogue.operations[each.operation_id] if each.operation_id else None
            share = supplies.SupplyShare(line, each.area, each.dry_weight)
            shares[each.supply_id, each.day, each.is_month_total].append(share)
        return defaultdict(dict, {key: supplies.fractions(each) for key, each in shares.items()})


def _by_day(days: list[date], quantities: list[Decimal]) -> dict[date, Decimal]:
    amounts = dict(zip(days, quantities, strict=True))
    if len(amounts) < len(days):
        amounts = dict.fromkeys(amounts, ZERO)
        for day, quantity in zip(days, quantities, strict=True):
            amounts[day] = EXACT.add(amounts[day], quantity)
    return amounts


def _months_ending_in(days: Span) -> Span:
    """A month's total goes by the recipe of the month's last day."""
    return Span(days.first.replace(day=1), month_of(days.last + ONE_DAY, -1).last)
