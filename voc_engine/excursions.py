"""Temperature excursions of an oxidizer (Georgia 2.46.3(e)), from its hourly averages."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date, datetime, timedelta, tzinfo
from decimal import Decimal
from enum import StrEnum
from typing import NamedTuple

from voc_engine.devices import Device, DeviceKind
from voc_engine.figures import ZERO
from voc_engine.rounding import is_within, significant
from voc_engine.stack_tests import StackTest
from voc_engine.units import degrees_between, temperature_in

HOUR = timedelta(hours=1)
PERIOD_HOURS = 3
# The rule prints these as a pair. They are not conversions of each other.
ALLOWED_DROP = {"C": Decimal(28), "F": Decimal(50)}
LEAST_RISE = Decimal("0.8")


class ExcursionKind(StrEnum):
    LOW_TEMPERATURE = "low-temperature"
    LOW_RISE = "low-rise"
    HOOD_OFF = "hood-off"
    NO_DATA = "no-data"


class Hour(NamedTuple):
    """A clock hour with readings while coating. Averages are in °F, and None with no valid one."""

    # In UTC, so that adding hours gives elapsed time across a clock change.
    start: datetime
    temperature: Decimal | None
    rise: Decimal | None = None
    hood_was_off: bool = False


class Excursion(NamedTuple):
    kind: ExcursionKind
    start: datetime
    end: datetime
    worst: Decimal | None = None
    threshold: Decimal | None = None
    unit: str = ""


class Baseline(NamedTuple):
    test: StackTest
    temperature: Decimal
    # Across a catalyst bed.
    rise: Decimal | None

    @property
    def unit(self) -> str:
        return self.test.temperature_unit

    @property
    def lowest_temperature(self) -> Decimal:
        return self.temperature - ALLOWED_DROP[self.unit]

    @property
    def lowest_rise(self) -> Decimal | None:
        return None if self.rise is None else self.rise * LEAST_RISE


def baseline_of(test: StackTest) -> Baseline | None:
    """The means over its runs, if it is complete, has temperatures and has not failed."""
    runs = [(run.temperature, run.outlet_temperature) for run in test.runs]
    inlets = [inlet for inlet, _ in runs if inlet is not None]
    rises = [outlet - inlet for inlet, outlet in runs if inlet is not None and outlet is not None]
    if not inlets or not test.temperature_unit or test.shortcomings or test.has_failed:
        return None
    return Baseline(test, _mean(inlets), _mean(rises) if rises else None)


def baselines(device: Device) -> list[Baseline]:
    """Oldest first."""
    tests = sorted(device.tests, key=lambda test: (test.day, test.code))
    return [baseline for test in tests if (baseline := baseline_of(test))]


def baseline_on(known: Sequence[Baseline], day: date) -> Baseline | None:
    return next((baseline for baseline in reversed(known) if baseline.test.day <= day), None)


def excursions(device: Device, hours: Sequence[Hour], zone: tzinfo) -> list[Excursion]:
    """For hours in order of time. They come out by kind, and then by start."""
    if device.recovers:
        return []
    found = [*_hourly(device, hours), *_low_periods(device, hours, zone)]
    return list(_merged(sorted(found, key=lambda each: (each.kind, each.start))))


def _hourly(device: Device, hours: Iterable[Hour]) -> Iterator[Excursion]:
    for hour in hours:
        if hour.temperature is None:
            yield Excursion(ExcursionKind.NO_DATA, hour.start, hour.start + HOUR)
        if hour.hood_was_off and not device.is_interlocked:
            yield Excursion(ExcursionKind.HOOD_OFF, hour.start, hour.start + HOUR)


def _low_periods(device: Device, hours: Sequence[Hour], zone: tzinfo) -> Iterator[Excursion]:
    known = baselines(device)
    for period in zip(hours, hours[1:], hours[2:], strict=False):
        start, end = period[0].start, period[-1].start + HOUR
        local = start.astimezone(zone)
        baseline = baseline_on(known, local.date())
        is_off_block = device.averages_in_blocks and local.hour % PERIOD_HOURS
        if not baseline or is_off_block or end - start != PERIOD_HOURS * HOUR:
            continue

        unit = baseline.unit
        temperatures = [hour.temperature for hour in period if hour.temperature is not None]
        if len(temperatures) == PERIOD_HOURS:
            value, lowest = (
                temperature_in(unit, _mean(temperatures), "F"),
                baseline.lowest_temperature,
            )
            if not is_within(lowest, value):
                yield Excursion(ExcursionKind.LOW_TEMPERATURE, start, end, value, lowest, unit)

        rises = [hour.rise for hour in period if hour.rise is not None]
        least = baseline.lowest_rise if device.kind == DeviceKind.CATALYTIC else None
        if least is not None and len(rises) == PERIOD_HOURS:
            value = degrees_between(unit, _mean(rises), "F")
            if not is_within(least, value):
                yield Excursion(ExcursionKind.LOW_RISE, start, end, value, least, unit)


def _merged(periods: Iterable[Excursion]) -> Iterator[Excursion]:
    """Periods of one kind that overlap or touch are one, with the threshold of the first."""
    current: Excursion | None = None
    for period in periods:
        if current and current.kind == period.kind and period.start <= current.end:
            current = current._replace(end=period.end, worst=_lower(current, period))
            continue
        if current:
            yield _rounded(current)
        current = period
    if current:
        yield _rounded(current)


def _lower(first: Excursion, later: Excursion) -> Decimal | None:
    if first.worst is None or later.worst is None:
        return None
    convert = degrees_between if first.kind == ExcursionKind.LOW_RISE else temperature_in
    return min(first.worst, convert(first.unit, later.worst, later.unit))


def _rounded(excursion: Excursion) -> Excursion:
    if excursion.worst is None or excursion.threshold is None:
        return excursion
    return excursion._replace(
        worst=significant(excursion.worst), threshold=significant(excursion.threshold)
    )


def _mean(values: Sequence[Decimal]) -> Decimal:
    return sum(values, ZERO) / len(values)
