"""A facility as the engine sees it: its operations and the limits on them."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple, TypeVar

from voc_engine.devices import Device, Link
from voc_engine.figures import ONE
from voc_engine.notes import Ref
from voc_engine.periods import PERIODS, AccountingMonths, Period
from voc_engine.rounding import is_within
from voc_engine.spans import Span, between
from voc_engine.units import POUND_PER_GALLON, SIZES

T = TypeVar("T")

# Monday is 0, as in `date.weekday`.
Workdays = frozenset[int]

SOLIDS_EQUIVALENT = "solids-equivalent"
# Indiana (b)(1).
BASELINE_SOLVENT_DENSITY = Decimal("7.36") * POUND_PER_GALLON


class ApprovedTransfer(NamedTuple):
    since: date
    application: str
    efficiency_pct: Decimal


@dataclass(frozen=True, eq=False)
class Operation:
    """What it has by date is listed oldest first."""

    code: str
    start: date
    end: date | None = None
    workdays: Workdays = frozenset()
    workday_changes: tuple[tuple[date, Workdays], ...] = ()
    idle: tuple[Span, ...] = ()
    application: str = ""
    application_changes: tuple[tuple[date, str], ...] = ()
    approved_transfer: tuple[ApprovedTransfer, ...] = ()
    can_operation: str = ""
    links: tuple[Link, ...] = ()
    ref: Ref = None

    def is_due_to_run(self, day: date) -> bool:
        """Whether `day` is one of its workdays, and not marked as one when it did not run."""
        return (
            day.weekday() in _as_of(day, self.workday_changes, self.workdays)
            and between(self.start, self.end).holds(day)
            and not self.is_idle(day)
        )

    def is_idle(self, day: date) -> bool:
        return any(span.holds(day) for span in self.idle)

    def application_on(self, day: date) -> str:
        return _as_of(day, self.application_changes, self.application)

    def device_on(self, day: date) -> Device | None:
        return next((link.device for link in self.links if link.span.holds(day)), None)

    @cached_property
    def devices(self) -> tuple[Device, ...]:
        """Every device that it has been linked to."""
        return tuple(dict.fromkeys(link.device for link in self.links))


@dataclass(frozen=True, eq=False)
class Requirement:
    code: str
    # None for the whole facility.
    operation: Operation | None
    method: str
    period: str
    limit: Decimal
    unit: str
    in_force: Span
    coat: str = ""
    round_to_limit: bool = False
    exempt_below_mg: Decimal | None = None
    is_approved: bool = False
    ref: Ref = None

    def counts_coat(self, coat: str) -> bool:
        """Usage with no coat counts for every coat, and a fog coat counts as color."""
        if not self.coat or not coat:
            return True
        return coat == self.coat or (coat, self.coat) == ("fog", "color")

    @cached_property
    def applied_limit(self) -> Decimal:
        return applied_limit(self.method, self.limit, self.unit)

    @property
    def rounds(self) -> bool:
        return self.round_to_limit and self.method != SOLIDS_EQUIVALENT


@dataclass(frozen=True, eq=False)
class Plant:
    operations: tuple[Operation, ...]
    today: date
    # The first day from which the records are meant to be whole. None if there are none yet.
    records_from: date | None
    accounting_starts: tuple[date, ...] = ()

    def operations_under(self, requirement: Requirement) -> tuple[Operation, ...]:
        return (requirement.operation,) if requirement.operation else self.operations

    def served_by(self, device: Device) -> list[Operation]:
        return [operation for operation in self.operations if device in operation.devices]

    def with_neighbours(self, operation: Operation) -> list[Operation]:
        """It and all that share a recovery device with it, and so decide its efficiency."""
        shared = (self.served_by(device) for device in operation.devices if device.recovers)
        return list(dict.fromkeys([operation, *(each for served in shared for each in served)]))

    def period_of(self, requirement: Requirement) -> Period:
        is_accounting = requirement.period == AccountingMonths.code
        return self._accounting_months if is_accounting else PERIODS[requirement.period]

    @cached_property
    def _accounting_months(self) -> AccountingMonths:
        return AccountingMonths(self.accounting_starts)


def applied_limit(method: str, limit: Decimal, unit: str) -> Decimal:
    """What results are held against: the limit, or its equivalent on solids (Indiana (b)(1))."""
    if method != SOLIDS_EQUIVALENT:
        return limit
    return limit / (ONE - limit * SIZES[unit] / BASELINE_SOLVENT_DENSITY)


def is_below_solvent(limit: Decimal, unit: str) -> bool:
    """Only such a limit has an equivalent on solids."""
    return not is_within(BASELINE_SOLVENT_DENSITY, limit * SIZES[unit])


def _as_of(day: date, changes: Sequence[tuple[date, T]], at_first: T) -> T:
    return next((value for since, value in reversed(changes) if since <= day), at_first)
