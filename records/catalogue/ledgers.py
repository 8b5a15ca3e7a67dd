"""The dated records of some months: usage, summed by the database, and recovery."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import date
from decimal import Decimal
from functools import cached_property
from typing import Any

from django.db.models import Q, QuerySet, Sum

from records.catalogue.plant import Catalogue
from records.models import Recovery, SupplyShare, Usage
from records.models.dated import touching
from voc_engine import devices, supplies
from voc_engine.ledger import Ledger
from voc_engine.materials import Mix
from voc_engine.plant import Operation
from voc_engine.spans import Span
from voc_engine.usage import Use

# Rows that agree in these are one use to the engine. The last six are in the order of `Use`.
ALIKE = (
    *("operation", "supply", "day", "material", "mix"),
    *("unit", "is_month_total", "lot", "coat", "application", "bypassed"),
)


class Extract:
    """What it takes to judge one operation, or the whole facility, over `spans`."""

    def __init__(
        self, catalogue: Catalogue, operation_id: int | None, spans: Sequence[Span]
    ) -> None:
        self.catalogue = catalogue
        self.spans = spans
        self._is_whole_facility = operation_id is None
        self._dated = Q(*map(touching, spans), _connector=Q.OR)
        plant = catalogue.plant
        self._own = [catalogue.operations[operation_id]] if operation_id else list(plant.operations)
        self.lines = plant.with_neighbours(self._own[0]) if operation_id else self._own
        self.devices = list(dict.fromkeys(device for line in self._own for device in line.devices))

    def ledger(
        self, monitoring: Mapping[devices.Device, devices.Monitoring] | None = None
    ) -> Ledger:
        return Ledger(self.catalogue.plant, self.uses(), self.recoveries(), monitoring)

    def uses(self) -> Iterator[Use]:
        return self._uses(self._sums(), self.lines)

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

    def entries_behind(self, uses: Iterable[Use], span: Span) -> QuerySet[Usage]:
        """The stored entries of `span` that went into `uses`."""
        days: dict[tuple[str, int | None, str, bool], set[date]] = defaultdict(set)
        for use in uses:
            kind = "mix" if isinstance(use.product, Mix) else "material"
            days[kind, use.product.ref, use.coat, use.is_month_total].add(use.day)
        matches = (
            # What a mix counts as can change with its recipe. A material counts always or never.
            Q(mix=ref, coat=coat, is_month_total=is_total, day__in=on)
            if kind == "mix"
            else Q(material=ref, coat=coat, is_month_total=is_total)
            for (kind, ref, coat, is_total), on in days.items()
        )
        return self._usage(self._own).filter(touching(span), Q(*matches, _connector=Q.OR))

    def uses_of(self, entry: Usage) -> list[Use]:
        """One entry on its own, or the parts of it that a shared supply gave these operations."""
        row = [entry.serializable_value(name) for name in (*ALIKE, "quantity")]
        return list(self._uses([row], self._own))

    def _sums(self) -> Iterable[Sequence[Any]]:
        """The values of `ALIKE`, and then the quantity."""
        return self._usage(self.lines).order_by().values_list(*ALIKE).annotate(Sum("quantity"))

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

    def _uses(self, rows: Iterable[Sequence[Any]], lines: list[Operation]) -> Iterator[Use]:
        operations, product = self.catalogue.operations, self.catalogue.product
        for operation, supply, day, material, mix, *rest, quantity in rows:
            if operation:
                yield Use(operations[operation], day, product(material, mix), quantity, *rest)
                continue
            is_month_total = rest[1]
            for line, fraction in self._fractions[supply, day, is_month_total].items():
                if line in lines:
                    yield Use(line, day, product(material, mix), quantity * fraction, *rest)

    @cached_property
    def _fractions(self) -> dict[tuple[int, date, bool], dict[Operation, Decimal]]:
        """Each line's part of each supply, by date."""
        shares: dict[tuple[int, date, bool], list[supplies.SupplyShare]] = defaultdict(list)
        for each in self._shares():
            line = self.catalogue.operations[each.operation_id] if each.operation_id else None
            share = supplies.SupplyShare(line, each.area, each.dry_weight)
            shares[each.supply_id, each.day, each.is_month_total].append(share)
        return defaultdict(dict, {key: supplies.fractions(each) for key, each in shares.items()})
