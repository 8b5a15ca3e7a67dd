"""The days on which the same usage starts to count differently.

Between two of them, a period of a month or more cannot tell one day's usage from another's.
Whatever the engine looks up by the day of a use must be listed here.
"""

from collections.abc import Iterable
from datetime import date

from voc_engine.makeup import changes_of
from voc_engine.materials import Material, Mix
from voc_engine.plant import Operation, Plant
from voc_engine.spans import ONE_DAY, Span


def turning_days(
    plant: Plant, lines: Iterable[Operation], products: Iterable[Material | Mix], span: Span
) -> set[date]:
    days = of_calendar(plant, span).union(*map(changes_of, products), *map(of_line, lines))
    return {day for day in days if span.holds(day)}


def of_calendar(plant: Plant, span: Span) -> set[date]:
    return {*(month.first for month in span.months()), *plant.accounting_starts}


def of_line(line: Operation) -> set[date]:
    days = {since for since, _ in line.application_changes}
    days |= {approved.since for approved in line.approved_transfer}
    outages = [outage.span for device in line.devices for outage in device.outages]
    for first, last in [*(link.span for link in line.links), *outages]:
        days |= {first, last + ONE_DAY}
    return days
