"""The records that results are judged from."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from datetime import date
from operator import attrgetter

from voc_engine.buckets import Counted, without_cleanup
from voc_engine.devices import Device, Monitoring, Recovery
from voc_engine.missing import Gap
from voc_engine.plant import Operation, Plant, Requirement
from voc_engine.spans import ONE_DAY, Span
from voc_engine.usage import Entry, Resolver, Use

# Sums are rounded in their last digit, so a fixed order makes them repeatable.
_ORDER = attrgetter(
    "day", "product.code", "lot", "coat", "application", "bypassed", "unit", "quantity"
)

GapFinder = Callable[["Ledger", Operation, Span], Iterable[Gap]]
# By operation and month.
KnownGaps = Mapping[tuple[Operation, Span], Sequence[Gap]]


class Ledger:
    """A plant's dated records. `scope.needed` says for which months they must be whole."""

    def __init__(
        self,
        plant: Plant,
        uses: Iterable[Use],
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
        self._entries: dict[Operation, list[Entry]] = defaultdict(list)
        for entry in map(Resolver().entry, sorted(uses, key=_ORDER)):
            self._entries[entry.use.operation].append(entry)
        self._gaps = dict(gaps or {})
        self._knows_gaps = gaps is not None
        self._recorded_days: dict[Operation, set[date]] = {}

    def entries(self, operation: Operation) -> list[Entry]:
        return self._entries[operation]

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
            entries = [entry for operation in operations for entry in self._entries[operation]]
            if by_coat:
                entries = [entry for entry in entries if by_coat.counts_coat(entry.coat)]
            if not with_cleanup:
                entries = [
                    without_cleanup(entry) if entry.makeup.has_cleanup else entry
                    for entry in entries
                ]
            self._counted[key] = Counted([entry for entry in entries if entry.makeup.kinds])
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
            entries = self._entries[operation]
            days = {entry.use.day for entry in entries if not entry.use.is_month_total}
            months = self.applied_on(operation).totalled_months
            self._recorded_days[operation] = days.union(*(month.days() for month in months))
        return self._recorded_days[operation]
