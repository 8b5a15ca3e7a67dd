"""A record set's results and excursions, from its tables alone."""

from collections import defaultdict
from collections.abc import Iterator
from copy import copy
from dataclasses import dataclass
from datetime import UTC, date, datetime
from decimal import Decimal, localcontext
from itertools import pairwise

from compliance.models import Excursion, Result
from compliance.models.results import packed
from facilities.models import Device, Requirement
from records.catalogue.ledgers import EXACT
from records.importing.columns import Values
from records.importing.tables import TEMPERATURES
from reports.record_sets.archive import UnreadableError
from reports.record_sets.reading import FileCatalogue, FileExtract
from voc_engine import excursions, judge, scope
from voc_engine.devices import Monitoring
from voc_engine.excursions import HOUR, Hour
from voc_engine.figures import ZERO
from voc_engine.spans import ALL_TIME, ONE_DAY, Span
from voc_engine.units import degrees_between, temperature_in


@dataclass(slots=True)
class _HourSums:
    """What the database adds up for `compliance.monitoring`, in °F."""

    hood_was_off: bool = False
    degrees: Decimal = ZERO
    readings: int = 0
    rise: Decimal = ZERO
    rises: int = 0

    def add(self, reading: Values) -> None:
        self.hood_was_off |= reading["hood"] is False
        inlet, outlet, unit = reading["temperature"], reading["outlet_temperature"], reading["unit"]
        if inlet is not None:
            self.degrees += temperature_in("F", inlet, unit)
            self.readings += 1
        if inlet is not None and outlet is not None:
            self.rise += degrees_between("F", outlet - inlet, unit)
            self.rises += 1

    def averaged(self, start: datetime) -> Hour:
        temperature = self.degrees / self.readings if self.readings else None
        rise = self.rise / self.rises if self.rises else None
        return Hour(start, temperature, rise, self.hood_was_off)


class Recomputation:
    """Its results and excursions are unsaved models."""

    def __init__(self, catalogue: FileCatalogue) -> None:
        self._catalogue = catalogue
        self.excursions: list[Excursion] = []
        self._monitoring = {}
        facility, hours = catalogue.facility, self._hours()
        for stored in catalogue.stored(Device):
            device, sums = catalogue.devices[stored.pk], sorted(hours[stored.pk].items())
            averages = [each.averaged(start) for start, each in sums]
            found = [
                Excursion(facility=facility, device=stored, **each._asdict())
                for each in excursions.excursions(device, averages, facility.zone)
            ]
            self.excursions += found
            logged: frozenset[date] = frozenset(
                start.astimezone(facility.zone).date() for start, _ in sums
            )
            days = frozenset(day for each in found for day in each.span.days())
            self._monitoring[device] = Monitoring(logged, days)

    def results(self) -> Iterator[Result]:
        by_operation: dict[int | None, list[Requirement]] = defaultdict(list)
        for limit in self._catalogue.stored(Requirement):
            by_operation[limit.operation_id].append(limit)
        yield from self._of_whole_facility(by_operation.pop(None, []))
        for operation_id, limits in by_operation.items():
            ledger = FileExtract(self._catalogue, operation_id).ledger(self._monitoring)
            for limit in limits:
                verdicts = judge.results(ledger, self._catalogue.requirements[limit.pk])
                yield from (_as_result(limit, verdict) for verdict in verdicts)

    def _of_whole_facility(self, limits: list[Requirement]) -> Iterator[Result]:
        """A year's results at a time, since all years of every line would not fit in memory."""
        if not limits:
            return
        years = sorted({day.year for sums in self._catalogue.usage.values() for day in sums})
        starts = [date(year, 1, 1) for year in years[1:]]
        for start, following in pairwise([ALL_TIME.first, *starts, ALL_TIME.last + ONE_DAY]):
            yield from self._ending_in(Span(start, following - ONE_DAY), limits)

    def _ending_in(self, days: Span, limits: list[Requirement]) -> Iterator[Result]:
        # The plant first, so that the copy has the very lines and devices that were monitored.
        plant, catalogue = self._catalogue.plant, copy(self._catalogue)
        judged = {limit: catalogue.requirements[limit.pk] for limit in limits}
        first = min(scope.needed(plant, each, days).first for each in judged.values())
        catalogue.usage = {
            alike: {day: amount for day, amount in sums.items() if first <= day <= days.last}
            for alike, sums in catalogue.usage.items()
        }
        ledger = FileExtract(catalogue, None).ledger(self._monitoring)
        for limit, each in judged.items():
            verdicts = judge.results(ledger, each, [days])
            yield from (_as_result(limit, one) for one in verdicts if days.holds(one.span.last))

    def _hours(self) -> dict[int, dict[datetime, _HourSums]]:
        hours: dict[int, dict[datetime, _HourSums]] = defaultdict(lambda: defaultdict(_HourSums))
        # Hours are counted from a local midnight, so a clock change neither adds nor loses one.
        origin = datetime(2020, 1, 1, tzinfo=self._catalogue.facility.zone).astimezone(UTC)
        with localcontext(EXACT):
            for reading in self._catalogue.rows(TEMPERATURES):
                if reading["time"].tzinfo is None:
                    raise UnreadableError(f"temperatures.csv: {reading['time']} has no offset.")
                if reading["coating"]:
                    start = origin + (reading["time"] - origin) // HOUR * HOUR
                    hours[reading["device"].pk][start].add(reading)
        return hours


def _as_result(limit: Requirement, verdict: judge.Verdict) -> Result:
    return Result(
        requirement=limit,
        start=verdict.span.first,
        end=verdict.span.last,
        status=verdict.status,
        value=verdict.value,
        provisional=verdict.provisional,
        reduction_pct=verdict.reduction_pct,
        required_reduction_pct=verdict.required_reduction_pct,
        notes=packed(verdict.notes),
    )
