"""Keeping hourly averages and excursions in step with an oxidizer's readings."""

from collections.abc import Iterator, Sequence
from datetime import UTC, datetime, time, timedelta
from typing import Any
from zoneinfo import ZoneInfo

from django.db import connection
from django.db.models import Max, Min

from compliance.models import Excursion, HourlyAverage, LoggedDay
from compliance.storing import insert
from facilities.models import Facility
from voc_engine import excursions as engine
from voc_engine.devices import Device
from voc_engine.spans import ONE_DAY, Span

# Hours are counted from a local midnight, so a clock change neither adds nor loses one.
_HOURS = """
    WITH reading AS (
        SELECT date_bin('1 hour', time, %(origin)s) AS hour, hood,
            CASE unit WHEN 'C' THEN temperature * 1.8 + 32 ELSE temperature END AS fahrenheit,
            (outlet_temperature - temperature) * CASE unit WHEN 'C' THEN 1.8 ELSE 1 END AS rise
        FROM records_temperature
        WHERE device_id = %(device)s AND coating AND NOT voided
            AND time >= %(start)s AND time < %(end)s
    )
    SELECT hour, bool_or(hood IS FALSE), sum(fahrenheit), count(fahrenheit), sum(rise), count(rise)
    FROM reading GROUP BY hour ORDER BY hour
"""


def midnights(days: Span, zone: ZoneInfo) -> tuple[datetime, datetime]:
    """When the days begin and end, in UTC."""
    start, end = (
        datetime.combine(day, time.min, zone) for day in (days.first, days.last + ONE_DAY)
    )
    return start.astimezone(UTC), end.astimezone(UTC)


def redo(facility: Facility, device: Device, changed: Sequence[Span]) -> None:
    for days in changed:
        _average(facility, device, days)
    for days in changed:
        _find_excursions(facility, device, *midnights(days, facility.zone))


def forget(device_id: int) -> None:
    for model in (HourlyAverage, LoggedDay, Excursion):
        model.objects.filter(device=device_id).delete()


def _average(facility: Facility, device: Device, days: Span) -> None:
    start, end = midnights(days, facility.zone)
    origin = datetime(2020, 1, 1, tzinfo=facility.zone)
    with connection.cursor() as cursor:
        cursor.execute(_HOURS, {"device": device.ref, "start": start, "end": end, "origin": origin})
        hours = [(hour.astimezone(facility.zone).date(), hour, *rest) for hour, *rest in cursor]

    for model in (HourlyAverage, LoggedDay):
        model.objects.filter(device=device.ref, day__range=days).delete()
    columns = ("device_id", "day", "start", "temperature", "rise", "hood_was_off")
    insert(HourlyAverage, columns, [(device.ref, *each) for each in _averages(hours)])
    logged = sorted({day for day, *_ in hours})
    insert(LoggedDay, ("device_id", "day"), [(device.ref, day) for day in logged])


def _averages(hours: list[tuple[Any, ...]]) -> Iterator[tuple[object, ...]]:
    for day, start, hood_was_off, degrees, readings, rise, rises in hours:
        temperature = degrees / readings if readings else None
        yield day, start, temperature, rise / rises if rises else None, hood_was_off


def _find_excursions(facility: Facility, device: Device, start: datetime, end: datetime) -> None:
    """Over the changed hours, and as far on either side as stored excursions run on from them."""
    margin = timedelta(hours=engine.PERIOD_HOURS)
    start, end = start - margin, end + margin
    while True:
        touching = Excursion.objects.filter(device=device.ref, end__gte=start, start__lte=end)
        first, last = touching.aggregate(Min("start"), Max("end")).values()
        if first is None or (start <= first and last <= end):
            break
        start, end = min(start, first), max(end, last)

    stored = HourlyAverage.objects.filter(device=device.ref, start__gte=start, start__lt=end)
    hours = list(map(engine.Hour._make, stored.values_list(*engine.Hour._fields)))
    touching.delete()
    Excursion.objects.bulk_create(
        Excursion(facility=facility, device_id=device.ref, **found._asdict())
        for found in engine.excursions(device, hours, facility.zone)
    )
