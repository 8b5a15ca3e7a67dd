"""What an oxidizer's log covers of a period, and what it does not."""

from collections.abc import Iterable, Iterator
from datetime import date, datetime

from compliance.models import Excursion, HourlyAverage
from filings.contents import oxidizers
from filings.contents.gaps import Gap
from filings.contents.scope import Scope
from records.catalogue.ledgers import Extract
from voc_engine import excursions as engine
from voc_engine.devices import Device, DeviceKind, Monitoring
from voc_engine.gaps import missing_records
from voc_engine.missing import Missing
from voc_engine.spans import ONE_DAY, Span, between


class Log:
    """One oxidizer's hours of coating in the period."""

    def __init__(self, scope: Scope, pk: int) -> None:
        self.scope, self.pk = scope, pk
        self.hours = list(HourlyAverage.objects.filter(device=pk, day__range=scope.period))
        self.device: Device = scope.catalogue.devices[pk]
        self.baselines = engine.baselines(self.device)
        self.lines = {
            ref: line
            for ref, line in scope.lines.items()
            if any(
                link.device is self.device and link.span.overlaps(scope.period)
                for link in line.links
            )
        }
        self.unlogged = sorted(set(self._unlogged_days()))

    def hours_in(self, excursions: Iterable[Excursion]) -> int:
        """An hour that is in two excursions counts once."""
        covered: set[datetime] = {
            each.start + hour * engine.HOUR
            for each in excursions
            if each.device_id == self.pk
            for hour in range(each.hours)
        }
        return sum(hour.start in covered for hour in self.hours)

    def gaps(self) -> Iterator[Gap]:
        code, url = self.device.code, oxidizers.chart_url(self.scope, self.pk)
        if not self.hours and not self.scope.catalogue.plant.served_by(self.device):
            what = f"{code}: No readings while coating, and no operation linked to it"
            yield Gap(f"unlinked:{self.pk}", what, self.scope.period, url=url)
        for day in self.unlogged:
            what = f"{code}: Monitor downtime. In use, with no reading while coating"
            yield Gap(f"unlogged:{self.pk}", what, Span(day, day), url=url)
        for day in sorted({hour.day for hour in self.hours if not self._has_baseline(hour.day)}):
            what = f"{code}: Readings with no test’s temperatures to be held against"
            yield Gap(f"no-baseline:{self.pk}", what, Span(day, day), url=url)
        if self.device.kind == DeviceKind.CATALYTIC:
            for hour in self.hours:
                if hour.temperature is not None and hour.rise is None:
                    what = f"{code}: Hours with no reading at the bed’s outlet"
                    yield Gap(f"no-outlet:{self.pk}", what, Span(hour.day, hour.day), url=url)

    def _has_baseline(self, day: date) -> bool:
        baseline = engine.baseline_on(self.baselines, day)
        needs_rise = self.device.kind == DeviceKind.CATALYTIC
        return baseline is not None and not (needs_rise and baseline.rise is None)

    def _unlogged_days(self) -> Iterator[date]:
        """The days with a missing record, and those that a month total leaves in doubt."""
        catalogue, period = self.scope.catalogue, self.scope.period
        logged = frozenset(hour.day for hour in self.hours)
        past = period.within(between(None, catalogue.today - ONE_DAY))
        for ref, line in self.lines.items():
            ledger = Extract(catalogue, ref, [period]).ledger({self.device: Monitoring(logged)})
            for gap in missing_records(ledger, line, period):
                if gap.missing is Missing.TEMPERATURE and gap.device is self.device:
                    yield gap.day
            # A month total names no days. Its workdays need readings, or with none, some day does.
            for month in ledger.applied_on(line).totalled_months:
                days = [d for d in month.within(past).days() if line.device_on(d) is self.device]
                due = list(filter(line.is_due_to_run, days))
                if not due and logged.isdisjoint(days):
                    due = [day for day in days if not line.is_idle(day)]
                yield from (day for day in due if day not in logged and not self._was_out(day))

    def _was_out(self, day: date) -> bool:
        return any(each.span.holds(day) and not each.is_part_day for each in self.device.outages)
