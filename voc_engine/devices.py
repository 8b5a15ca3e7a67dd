"""Control devices, and the records that are kept about them."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from enum import StrEnum
from typing import NamedTuple

from voc_engine.figures import ZERO, Figure, times, unknown
from voc_engine.notes import Fix, Note, Ref
from voc_engine.spans import Span, month_of
from voc_engine.stack_tests import StackTest
from voc_engine.units import DENSITIES, MASSES, SIZES

# The months in which Indiana (a)(2) lets an afterburner be shut down.
WINTER = frozenset({11, 12, 1, 2, 3})


class DeviceKind(StrEnum):
    THERMAL = "thermal"
    CATALYTIC = "catalytic"
    RECOVERY = "recovery"


class Outage(NamedTuple):
    span: Span
    # Only part of each day, so it takes credit from bypassed usage alone.
    is_part_day: bool = False
    is_approved: bool = False


@dataclass(frozen=True, eq=False)
class Device:
    code: str
    kind: str
    outages: tuple[Outage, ...] = ()
    tests: tuple[StackTest, ...] = ()
    # Kilograms a month that facilities outside the rule send to the same recovery device.
    existing_recovery: Decimal = ZERO
    averages_in_blocks: bool = False
    is_interlocked: bool = False
    ref: Ref = None

    @property
    def recovers(self) -> bool:
        return self.kind == DeviceKind.RECOVERY


class Link(NamedTuple):
    """An operation is vented to this device on these days."""

    span: Span
    device: Device


class Recovery(NamedTuple):
    device: Device
    day: date
    quantity: Decimal
    unit: str
    is_month_total: bool = False
    density: Decimal | None = None
    density_unit: str = ""
    ref: Ref = None

    @property
    def span(self) -> Span:
        return month_of(self.day) if self.is_month_total else Span(self.day, self.day)

    @property
    def mass(self) -> Figure:
        amount = self.quantity * SIZES[self.unit]
        if self.unit in MASSES:
            return amount
        if self.density is not None:
            return amount * self.density * DENSITIES[self.density_unit]
        text = f"The recovery of {self.device.code} for {self.span} is a volume with no density."
        return times(amount, unknown(Note(text, Fix.CORRECT_RECOVERY, self.ref)))


class Monitoring(NamedTuple):
    """What an oxidizer's temperature log comes to, by local day."""

    # Days with a reading while coating. Others prove nothing: the run signal may be stuck.
    logged: frozenset[date] = frozenset()
    excursions: frozenset[date] = frozenset()
