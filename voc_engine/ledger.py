"""The records that results are judged from."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from datetime import date
from operator import attrgetter

from voc_engine.buckets import Counted, without_cleanup
from voc_engine.devices import Device, Monitoring, Recovery
from voc_engine.entries import Run, Series, runs_of
from voc_engine.missing import Gap
from voc_engine.plant import Operation, Plant, Requirement
from voc_engine.spans import ONE_DAY, Span, month_of
from voc_engine.usage import Entry, Use

GapFinder = Callable[["Ledger", Operation, Span], Iterable[Gap]]
# By operation and month.
KnownGaps = Mapping[tuple[Operation, Span], Sequence[Gap]]


class Ledger:
    """A plant's dated records. `scope.needed` says for which months they must be whole."""

    def __init__(
        self,
        plant: Plant,
        uses: Iterable[Use | Series],
        recoveries: Iterable[Recovery] = (),
        monitoring: Mapping[Device, Monitoring] | None = None,
        gaps: KnownGaps | None = None,
    ) -> None:
        """Give `gaps` if the uses do not show which days lack a record."""
        self.plant = plant
        self._monitoring = monitoring or {}
        self._recoveries: dict[tuple[Device, date], list[Recovery]] = defaultdict(list)
        for record in sorted(
            recoveries, key=lambda each: (each.unit, each.quantity, each.ref or 0)
        ):
            self._recoveries[record.device, record.day].append(record)
        self._counted: dict[tuple[object, ...], Counted] = {}
        self.runs: dict[Operation, list[Run]] = defaultdict(list)
        for run in runs_of(each if isinstance(each, Series) else Series.of(each) for each in uses):
            self.runs[run.like.use.operation].append(run)
        self._entries: dict[Operation, list[Entry]] = {}
        self._gaps = dict(gaps or {})
        self._knows_gaps = gaps is not None
        self._recorded_days: dict[Operation, set[date]] = {}
        # Made by `condensing`, once for all the limits that can use it.
        self.condensed: Ledger | None = None

    def entries(self, operation: Operation) -> list[Entry]:
        """In the order of their days."""
        if operation not in self._entries:
            entries = (entry for run in self.runs[operation] for entry in run.entries())
            self._entries[operation] = sorted(entries, key=attrgetter("use.day"))
        return self._entries[operation]

    def extent_of(self, operation: Operation) -> Span | None:
        """The whole months from its first usage of any kind to its last."""
        days = [end(run.quantities) for run in self.runs[operation] for end in (min, max)]
        return Span(month_of(min(days)).first, month_of(max(days)).last) if days else None

    def counted(self, requirement: Requirement, *, with_cleanup: bool) -> Counted:
        operations = self.plant.operations_under(requirement)
        return self._count(operations, requirement if requirement.coat else None, with_cleanup)

    def applied_on(self, operation: Operation) -> Counted:
        """Its coatings and thinners, of every coat."""
        return self._count((operation,), by_coat=None, with_cleanup=False)

    def _count(
        self, operations: tuple[Operation, ...], by_coat: Requirement | None, with_cleanup: bool
    ) -> Counted:
        key = operations, by_coat and by_coat.coat, with_cleanup
        if key not in self._counted:
            runs = [
                run if with_cleanup else Run(without_cleanup(run.like), run.quantities)
                for operation in operations
                for run in self.runs[operation]
                if by_coat is None or by_coat.counts_coat(run.like.coat)
            ]
            self._counted[key] = Counted([run for run in runs if run.like.makeup.kinds])
        return self._counted[key]

    def recoveries(self, device: Device, span: Span) -> list[Recovery]:
        """The device's daily records in `span`, and its totals of the months that it touches."""
        days = dict.fromkeys([span.first.replace(day=1), *span.days()])
        records = (each for day in days for each in self._recoveries.get((device, day), ()))
        return [record for record in records if record.span.overlaps(span)]

    def monitoring(self, device: Device) -> Monitoring:
        return self._monitoring.get(device) or Monitoring()

    def gaps_in(self, operation: Operation, month: Span, find: GapFinder) -> Sequence[Gap]:
        """Remembers them, since many results share each month."""
        if (gaps := self._gaps.get((operation, month))) is None:
            found = () if self._knows_gaps else find(self, operation, month)
            gaps = self._gaps[operation, month] = list(found)
        return gaps

    def missing_workdays(self, operation: Operation, span: Span) -> list[date]:
        """The workdays up to yesterday with no usage, no month total and no idle mark."""
        plant = self.plant
        if plant.records_from is None or not (operation.workdays or operation.workday_changes):
            return []
        expected = span.within(Span(plant.records_from, plant.today - ONE_DAY))
        recorded = self._recorded(operation)
        return [
            day for day in expected.days() if day not in recorded and operation.is_due_to_run(day)
        ]

    def _recorded(self, operation: Operation) -> set[date]:
        if operation not in self._recorded_days:
            daily = (run for run in self.runs[operation] if not run.like.use.is_month_total)
            days: set[date] = set().union(*(run.quantities for run in daily))
            months = self.applied_on(operation).totalled_months
            self._recorded_days[operation] = days.union(*(month.days() for month in months))
        return self._recorded_days[operation]
