"""A ledger as it would be with more usage, or on a later day."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import date

from voc_engine import judge
from voc_engine.buckets import Bucket, Counted
from voc_engine.devices import Device, Monitoring, Recovery
from voc_engine.figures import Figure
from voc_engine.ledger import GapFinder, Ledger
from voc_engine.missing import Gap
from voc_engine.plant import Operation, Plant, Requirement
from voc_engine.quantities import Quantity
from voc_engine.spans import Span, hull
from voc_engine.usage import Entry, Use


class Supposed(Ledger):
    """It shares the sums of the recorded ledger, so that hundreds of trials take little time."""

    def __init__(
        self,
        recorded: Ledger,
        uses: Iterable[Use] = (),
        recoveries: Iterable[Recovery] = (),
        *,
        today: date | None = None,
    ) -> None:
        plant = replace(recorded.plant, today=today) if today else recorded.plant
        # Gaps change no value or status, and days to come are not missing.
        super().__init__(plant, uses, recoveries, gaps={})
        self._beneath = recorded

    def entries(self, operation: Operation) -> list[Entry]:
        return self._beneath.entries(operation) + super().entries(operation)

    def counted(self, requirement: Requirement, *, with_cleanup: bool) -> Counted:
        return _Both(
            self._beneath.counted(requirement, with_cleanup=with_cleanup),
            super().counted(requirement, with_cleanup=with_cleanup),
        )

    def applied_on(self, operation: Operation) -> Counted:
        return _Both(self._beneath.applied_on(operation), super().applied_on(operation))

    def recoveries(self, device: Device, span: Span) -> list[Recovery]:
        return self._beneath.recoveries(device, span) + super().recoveries(device, span)

    def monitoring(self, device: Device) -> Monitoring:
        return self._beneath.monitoring(device)


class Amended(Supposed):
    """For usage that is about to be recorded. It lacks whatever the recorded ledger lacks."""

    def gaps_in(self, operation: Operation, month: Span, find: GapFinder) -> Sequence[Gap]:
        return self._beneath.gaps_in(operation, month, find)


class _Both(Counted):
    def __init__(self, recorded: Counted, added: Counted) -> None:
        self._parts = recorded, added
        self.totalled_months = recorded.totalled_months | added.totalled_months
        extents = [part.extent for part in self._parts if part.extent]
        self.extent = hull(extents) if extents else None

    def daily(self, span: Span) -> list[Bucket]:
        return [bucket for part in self._parts for bucket in part.daily(span)]

    def monthly(self, span: Span) -> list[Bucket]:
        return [bucket for part in self._parts for bucket in part.monthly(span)]

    def month_sum(self, month: Span, quantity: Quantity) -> Figure:
        recorded, added = self._parts
        return recorded.month_sum(month, quantity) + added.month_sum(month, quantity)


def open_verdict(ledger: Ledger, limit: Requirement) -> judge.Verdict | None:
    """On the period that holds the ledger's today, if it has a result."""
    today = ledger.plant.today
    return next(iter(judge.results(ledger, limit, [Span(today, today)])), None)


def connected(plant: Plant, lines: Iterable[Operation]) -> list[Operation]:
    """The lines, and every other whose usage can move their results through a recovery device."""
    found = list(dict.fromkeys(lines))
    for line in found:
        found += [other for other in plant.with_neighbours(line) if other not in found]
    return found


def bearing_on(plant: Plant, limits: Iterable[Requirement], line: Operation) -> list[Requirement]:
    """The limits that its usage can move: its own, its neighbours', then the whole facility's."""
    owners = [*plant.with_neighbours(line), None]
    bearing = (limit for limit in limits if limit.operation in owners)
    return sorted(bearing, key=lambda limit: (owners.index(limit.operation), limit.code))
