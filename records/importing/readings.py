"""Loading temperature readings, a batch at a time, since a file can hold millions."""

from collections.abc import Iterator
from datetime import UTC, datetime
from itertools import islice
from zoneinfo import ZoneInfo

from django.core.exceptions import ValidationError

from facilities.editing import refuse
from records.importing import report
from records.importing.keyed import Stored, differing_fields, merge
from records.importing.rows import Job, Row
from records.models import Temperature

BATCH = 10_000


class LocalClock:
    """Turns one device's local times into instants. A repeated hour is told by the file's order."""

    def __init__(self, zone: ZoneInfo) -> None:
        self._zone = zone
        self._last: datetime | None = None
        self._runs_backward = False

    def instant(self, time: datetime) -> datetime:
        self._last = time.astimezone(UTC) if time.tzinfo else self._from_local(time)
        return self._last

    def _from_local(self, time: datetime) -> datetime:
        early, late = (time.replace(tzinfo=self._zone, fold=n).astimezone(UTC) for n in (0, 1))
        if early > late:
            message = f"{time} does not exist in {self._zone}: the clocks skipped it. Is it UTC?"
            raise ValidationError({"time": message})
        last = self._last
        if last is None:
            return early
        if not early <= last <= late:
            self._runs_backward = last > late
        if self._runs_backward:
            return late if late < last else early
        return early if early > last else late


def load_readings(job: Job) -> None:
    readings = _valid_readings(job)
    while batch := list(islice(readings, BATCH)):
        _store(job, batch)


def _valid_readings(job: Job) -> Iterator[tuple[Row, Temperature]]:
    clocks: dict[int, LocalClock] = {}
    for row in job.rows():
        reading = Temperature(**row.values)
        job.editor.stamp(reading)
        if reading.device_id not in clocks:
            clocks[reading.device_id] = LocalClock(job.editor.facility.zone)
        try:
            reading.time = clocks[reading.device_id].instant(reading.time)
            refuse(reading.problems())
        except ValidationError as error:
            job.blame(row, error)
        else:
            yield row, reading


def _store(job: Job, batch: list[tuple[Row, Temperature]]) -> None:
    times = {reading.time for _, reading in batch}
    devices = {reading.device_id for _, reading in batch}
    stored = Stored(Temperature, Temperature.identity, device__in=devices, time__in=times)
    new: dict[tuple[object, ...], tuple[Row, Temperature]] = {}
    for row, reading in batch:
        key = reading.device_id, reading.time
        if key in stored.live or key in stored.past:
            with job.blaming(row):
                job.count(merge(job, stored, reading, job.fields))
            continue
        first_row, first = new.setdefault(key, (row, reading))
        if first is reading:
            continue
        if differing_fields(first, reading, job.fields):
            job.fault(
                row.number, "time", f"Row {first_row.number} has another reading for this time."
            )
        else:
            job.count(report.REPEATED)

    readings = [reading for _, reading in new.values()]
    job.editor.add_checked(readings)
    job.count(report.ADDED, len(readings))
    job.count(report.GAPS, sum(bool(reading.logged_as) for reading in readings))
