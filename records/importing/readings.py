"""Loading temperature readings, a batch at a time, since a file can hold millions."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import datetime

from django.db.models import Max

from facilities import history
from facilities.bulk import Copier
from records.importing import report
from records.importing.batches import Among, batches
from records.importing.drafts import Drafts, Packed
from records.importing.keyed import Stored, merge
from records.importing.rows import Job
from records.importing.undoing import NOT_UNDONE
from records.models import Temperature

# A row's number, and its reading.
Drafted = tuple[int, Temperature]


def load_readings(job: Job) -> None:
    with job.editor.adding(Temperature) as new:
        load = _ReadingsLoad(job, new)
        for batch in batches(load.valid_rows()):
            load.store(batch)
            new.send()
    job.count(report.ADDED, new.count)
    job.count(report.GAPS, load.gaps)


class _ReadingsLoad:
    def __init__(self, job: Job, new: Copier) -> None:
        self._job, self._new = job, new
        self._drafts = Drafts(Temperature, job.editor)
        # How a logger spells a gap is no reason to stop.
        self._compared = [name for name in job.fields if name != "logged_as"]
        self._said, self._place = (
            self._drafts.getter(*names) for names in (self._compared, Temperature.identity)
        )
        revised = history.replaced(Temperature, NOT_UNDONE, facility=job.editor.facility)
        self._revised = set(revised.values_list(*Temperature.identity))
        # Ids only rise, so any later reading of the facility has come from this file.
        self._last_id = Temperature.objects.aggregate(last=Max("pk", default=0))["last"]
        self.gaps = 0

    def valid_rows(self) -> Iterator[Drafted]:
        for number, values in self._job.rows():
            reading = self._drafts.of(values)
            if self._job.is_valid(number, reading):
                yield number, reading

    def store(self, batch: list[Drafted]) -> None:
        rows = [self._drafts.packed(reading) for _, reading in batch]
        live = dict(self._live_beside(rows))
        first_rows: dict[object, tuple[int, Packed]] = {}
        disputed: list[Drafted] = []
        new: list[Drafted] = []
        for each, row in zip(batch, rows, strict=True):
            number, place = each[0], self._place(row)
            pk, stored = live.get(place, (0, None))
            if stored and pk > self._last_id:
                self._repeat(number, row, stored, "An earlier row")
            elif stored and self._said(stored) == self._said(row):
                self._job.count(report.ALREADY_STORED)
            elif stored or place in self._revised:
                disputed.append(each)
            elif place in first_rows:
                first_number, first = first_rows[place]
                self._repeat(number, row, first, f"Row {first_number}")
            else:
                first_rows[place] = number, row
                new.append(each)
        self._merge(disputed)
        for number, reading in new:
            if self._job.may_add(number, reading):
                self._new.add(reading)
                self.gaps += bool(reading.logged_as)

    def _live_beside(self, rows: list[Packed]) -> Iterator[tuple[object, tuple[int, Packed]]]:
        """The readings in force that have the device and time of one of `rows`."""
        times: dict[int, list[datetime]] = defaultdict(list)
        for device, time in map(self._place, rows):
            times[device].append(time)
        for device, wanted in times.items():
            readings = Temperature.objects.live().filter(device=device).order_by("time")
            # Most files are of a time that has no readings yet, which is quicker to ask.
            if readings.filter(time__range=(min(wanted), max(wanted))).first():
                for pk, stored in self._drafts.stored(readings.filter(Among("time", wanted))):
                    yield self._place(stored), (pk, stored)

    def _repeat(self, number: int, row: Packed, first: Packed, whose: str) -> None:
        if self._said(row) == self._said(first):
            self._job.count(report.REPEATED)
        else:
            self._job.fault(number, "time", f"{whose} has another reading for this time.")

    def _merge(self, rows: list[Drafted]) -> None:
        """For rows that differ from a stored reading, or meet one that was corrected or voided."""
        devices, times = {r.device_id for _, r in rows}, {r.time for _, r in rows}
        stored = Stored(Temperature, Temperature.identity, device__in=devices, time__in=times)
        for number, reading in rows:
            with self._job.blaming(number):
                self._job.count(merge(self._job, stored, reading, self._compared))
