"""A dip tank's viscosity log (Indiana (a)(10)(B), for the permits that still cite it)."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from decimal import Decimal
from enum import StrEnum
from itertools import pairwise
from typing import NamedTuple

from voc_engine.notes import Ref
from voc_engine.plant import Operation
from voc_engine.spans import ONE_DAY, Span

WEEK = 7


class Reading(NamedTuple):
    day: date
    # As corrected for temperature, where that is given.
    viscosity: Decimal
    unit: str
    is_initial: bool = False
    ref: Ref = None


class Lapse(StrEnum):
    THINNER_THAN_FILL = "low"
    NOT_COMPARABLE = "incomparable"
    WEEK_UNREAD = "week"
    SOLVENT_UNREAD = "solvent"


class Flag(NamedTuple):
    lapse: Lapse
    span: Span
    text: str
    # The reading, if it is about one.
    ref: Ref = None


def review(
    tank: Operation, readings: Sequence[Reading], solvent_days: Iterable[date], today: date
) -> Iterator[Flag]:
    """For readings in the order that they were taken. A tank with none keeps no log."""
    if readings:
        yield from _against_the_fill(readings)
        yield from _unread_weeks(tank, readings, today)
        yield from _unread_additions(readings, solvent_days, today)


def _against_the_fill(readings: Sequence[Reading]) -> Iterator[Flag]:
    fill: Reading | None = None
    for reading in readings:
        day, value = Span(reading.day, reading.day), f"{reading.viscosity} {reading.unit}"
        if reading.is_initial:
            fill = reading
        elif fill is None or fill.unit.lower() != reading.unit.lower():
            text = f"The reading of {value} has no initial reading in that unit to be held against."
            yield Flag(Lapse.NOT_COMPARABLE, day, text, reading.ref)
        elif reading.viscosity < fill.viscosity:
            text = f"The reading of {value} is below the fill's initial {fill.viscosity}."
            yield Flag(Lapse.THINNER_THAN_FILL, day, text, reading.ref)


def _unread_weeks(tank: Operation, readings: Sequence[Reading], today: date) -> Iterator[Flag]:
    until = min(today, tank.end + ONE_DAY) if tank.end else today
    for read, next_read in pairwise([*(reading.day for reading in readings), until]):
        unread = Span(read + ONE_DAY, next_read - ONE_DAY)
        if sum(not tank.is_idle(day) for day in unread.days()) >= WEEK:
            yield Flag(Lapse.WEEK_UNREAD, unread, "A week or more went by with no reading.")


def _unread_additions(
    readings: Sequence[Reading], solvent_days: Iterable[date], today: date
) -> Iterator[Flag]:
    """Records have no time of day, so a reading that day or the next counts as after it."""
    read = {reading.day for reading in readings}
    for day in solvent_days:
        if readings[0].day <= day < today and not read & {day, day + ONE_DAY}:
            yield Flag(
                Lapse.SOLVENT_UNREAD, Span(day, day), "Solvent was added, with no reading after it."
            )
