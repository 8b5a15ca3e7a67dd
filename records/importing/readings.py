"""Loading temperature readings, a batch at a time, since a file can hold millions."""

from collections.abc import Iterator
from itertools import islice

from django.core.exceptions import ValidationError

from facilities.editing import refuse
from records.importing import report
from records.importing.keyed import Stored, differing_fields, merge
from records.importing.rows import Job, Row
from records.models import Temperature

BATCH = 10_000


def load_readings(job: Job) -> None:
    readings = _valid_readings(job)
    while batch := list(islice(readings, BATCH)):
        _store(job, batch)


def _valid_readings(job: Job) -> Iterator[tuple[Row, Temperature]]:
    for row in job.rows():
        reading = Temperature(**row.values)
        job.editor.stamp(reading)
        try:
            refuse(reading.problems())
        except ValidationError as error:
            job.blame(row, error)
        else:
            yield row, reading


def _store(job: Job, batch: list[tuple[Row, Temperature]]) -> None:
    times = {reading.time for _, reading in batch}
    devices = {reading.device_id for _, reading in batch}
    # How a logger spells a gap is no reason to stop.
    fields = [name for name in job.fields if name != "logged_as"]
    stored = Stored(Temperature, Temperature.identity, device__in=devices, time__in=times)
    new: dict[tuple[object, ...], tuple[Row, Temperature]] = {}
    for row, reading in batch:
        key = reading.device_id, reading.time
        if key in stored.live or key in stored.past:
            with job.blaming(row):
                job.count(merge(job, stored, reading, fields))
            continue
        first_row, first = new.setdefault(key, (row, reading))
        if first is reading:
            continue
        if differing_fields(first, reading, fields):
            job.fault(
                row.number, "time", f"Row {first_row.number} has another reading for this time."
            )
        else:
            job.count(report.REPEATED)

    readings = [reading for row, reading in new.values() if job.may_add(row, reading)]
    job.editor.add_checked(readings)
    job.count(report.ADDED, len(readings))
    job.count(report.GAPS, sum(bool(reading.logged_as) for reading in readings))
