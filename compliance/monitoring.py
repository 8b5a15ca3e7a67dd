"""Keeping hourly averages and excursions in step with an oxidizer's readings."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import UTC, date, datetime, time, timedelta
from typing import Any
from zoneinfo import ZoneInfo

from django.db import connection
from django.db.models import Max, Min, Q

from compliance.models import Excursion, HourlyAverage, LoggedDay
from facilities.models import Facility
from records.catalogue.ledgers import Extract
from voc_engine import excursions as engine
from voc_engine.devices import Device, Monitoring
from voc_engine.ledger import Ledger
from voc_engine.spans import ONE_DAY, Span, hull

BATCH = 5000

# Hours are counted from a local midnight, so a clock change neither adds nor loses one.
_HOURS = """
    WITH reading AS (
        SELECT date_bin('1 hour', time, %(origin)s) AS hour, coating, hood,
            CASE unit WHEN 'C' THEN temperature * 1.8 + 32 ELSE temperature END AS fahrenheit,
            (outlet_temperature - temperature) * CASE unit WHEN 'C' THEN 1.8 ELSE 1 END AS rise
        FROM records_temperature
        WHERE device_id = %(device)s AND NOT voided AND time >= %(start)s AND time < %(end)s
    )
    SELECT hour, bool_or(coating), bool_or(coating AND hood IS FALSE),
        sum(fahrenheit) FILTER (WHERE coating), count(fahrenheit) FILTER (WHERE coating),
        sum(rise) FILTER (WHERE coating), count(rise) FILTER (WHERE coating)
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


def ledger_of(extract: Extract) -> Ledger:
    """The extract's ledger, with what its oxidizers' logs come to."""
    oxidizers = {device.ref: device for device in extract.devices if not device.recovers}
    logged: dict[int | None, set[date]] = defaultdict(set)
    excursions: dict[int | None, set[date]] = defaultdict(set)
    if oxidizers:
        facility = extract.catalogue.facility
        days = Q(*(Q(day__range=span) for span in extract.spans), _connector=Q.OR)
        for device_id, day in LoggedDay.objects.filter(days, device__in=oxidizers).values_list(
            "device", "day"
        ):
            logged[device_id].add(day)
        start, end = midnights(hull(extract.spans), facility.zone)
        for each in Excursion.objects.filter(device__in=oxidizers, end__gt=start, start__lt=end):
            each.facility = facility
            excursions[each.device_id].update(each.span.days())
    return extract.ledger(
        {
            device: Monitoring(frozenset(logged[pk]), frozenset(excursions[pk]))
            for pk, device in oxidizers.items()
        }
    )


def _average(facility: Facility, device: Device, days: Span) -> None:
    start, end = midnights(days, facility.zone)
    origin = datetime(2020, 1, 1, tzinfo=facility.zone)
    with connection.cursor() as cursor:
        cursor.execute(_HOURS, {"device": device.ref, "start": start, "end": end, "origin": origin})
        hours = [(hour.astimezone(facility.zone).date(), hour, *rest) for hour, *rest in cursor]

    for model in (HourlyAverage, LoggedDay):
        model.objects.filter(device=device.ref, day__range=days).delete()
    HourlyAverage.objects.bulk_create(_averages(device, hours), batch_size=BATCH)
    LoggedDay.objects.bulk_create(
        (LoggedDay(device_id=device.ref, day=day) for day in {day for day, *_ in hours}),
        batch_size=BATCH,
    )


def _averages(device: Device, hours: list[tuple[Any, ...]]) -> Iterator[HourlyAverage]:
    for day, start, was_coating, hood_was_off, degrees, readings, rise, rises in hours:
        if was_coating:
            yield HourlyAverage(
                device_id=device.ref,
                start=start,
                day=day,
                temperature=degrees / readings if readings else None,
                rise=rise / rises if rises else None,
                hood_was_off=hood_was_off,
            )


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
