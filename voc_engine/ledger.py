"""Usage, arranged so that any span of it is quick to add up."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from datetime import date
from typing import Any, TypeVar, cast

from voc_engine.devices import Device, Monitoring, Recovery
from voc_engine.figures import Figure, total
from voc_engine.materials import Kind
from voc_engine.plant import Operation, Plant, Requirement
from voc_engine.quantities import Quantity
from voc_engine.spans import ONE_DAY, Span, hull
from voc_engine.usage import Entry, Resolver, Use

T = TypeVar("T")


class Bucket:
    """The counted entries of one day, or the month totals of one month."""

    def __init__(self, day: date) -> None:
        # For month totals, the first of the month.
        self.day = day
        self.entries: list[Entry] = []
        self._answers: dict[Callable[..., Any], Any] = {}

    def ask(self, question: Callable[[Sequence[Entry]], T]) -> T:
        """Remembers the answer, since thirty rolling spans share each day."""
        if question not in self._answers:
            self._answers[question] = question(self.entries)
        return cast("T", self._answers[question])


class Counted:
    """The usage that one requirement counts."""

    def __init__(self, entries: Iterable[Entry]) -> None:
        self._days: dict[date, Bucket] = {}
        self._months: dict[Span, Bucket] = {}
        self._month_sums: dict[tuple[Span, Quantity], Figure] = {}
        # The months with a total of coating or thinner, which cannot be told day by day.
        self.totalled_months: set[Span] = set()
        for entry in entries:
            day = entry.use.day
            if not entry.use.is_month_total:
                if day not in self._days:
                    self._days[day] = Bucket(day)
                self._days[day].entries.append(entry)
                continue
            self._months.setdefault(entry.use.span, Bucket(day)).entries.append(entry)
            if not is_cleanup(entry):
                self.totalled_months.add(entry.use.span)

        spans = [*(Span(day, day) for day in self._days), *self._months]
        self.extent = hull(spans) if spans else None

    def daily(self, span: Span) -> list[Bucket]:
        return [self._days[day] for day in span.days() if day in self._days]

    def monthly(self, span: Span) -> list[Bucket]:
        """The totals of the months that `span` touches."""
        if not self._months:
            return []
        return [self._months[month] for month in span.months() if month in self._months]

    def month_sum(self, month: Span, quantity: Quantity) -> Figure:
        if (month, quantity) not in self._month_sums:
            buckets = self.daily(month) + self.monthly(month)
            self._month_sums[month, quantity] = total(bucket.ask(quantity) for bucket in buckets)
        return self._month_sums[month, quantity]


class Ledger:
    """A plant's dated records. `scope.needed` says for which months they must be whole."""

    def __init__(
        self,
        plant: Plant,
        uses: Iterable[Use],
        recoveries: Iterable[Recovery] = (),
        monitoring: Mapping[Device, Monitoring] | None = None,
    ) -> None:
        self.plant = plant
        self._monitoring = monitoring or {}
        self._recoveries: dict[tuple[Device, date], list[Recovery]] = defaultdict(list)
        for record in sorted(
            recoveries, key=lambda each: (each.unit, each.quantity, each.ref or 0)
        ):
            self._recoveries[record.device, record.day].append(record)
        self._counted: dict[tuple[object, ...], Counted] = {}
        resolver = Resolver()
        self._entries: dict[Operation, list[Entry]] = defaultdict(list)
        # Sums are rounded in their last digit, so a fixed order makes them repeatable.
        for use in sorted(uses, key=_order):
            self._entries[use.operation].append(resolver.entry(use))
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
            entries = (
                entry if with_cleanup else without_cleanup(entry)
                for operation in operations
                for entry in self._entries[operation]
                if by_coat is None or by_coat.counts_coat(entry.coat)
            )
            self._counted[key] = Counted(entry for entry in entries if entry.portions)
        return self._counted[key]

    def recoveries(self, device: Device, span: Span) -> list[Recovery]:
        """The device's daily records in `span`, and its totals of the months that it touches."""
        days = dict.fromkeys([span.first.replace(day=1), *span.days()])
        records = (each for day in days for each in self._recoveries.get((device, day), ()))
        return [record for record in records if record.span.overlaps(span)]

    def monitoring(self, device: Device) -> Monitoring:
        return self._monitoring.get(device, Monitoring())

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
            spans = {
                entry.use.span
                for entry in self._entries[operation]
                if not (entry.use.is_month_total and is_cleanup(entry))
            }
            self._recorded_days[operation] = {day for span in spans for day in span.days()}
        return self._recorded_days[operation]


def is_cleanup(entry: Entry) -> bool:
    return all(portion.kind == Kind.CLEANUP for portion in entry.portions)


def without_cleanup(entry: Entry) -> Entry:
    portions = [portion for portion in entry.portions if portion.kind != Kind.CLEANUP]
    return entry if len(portions) == len(entry.portions) else Entry(entry.use, entry.coat, portions)


def _order(use: Use) -> tuple[object, ...]:
    return (
        use.day,
        use.product.code,
        use.lot,
        use.coat,
        use.application,
        use.bypassed,
        use.unit,
        use.quantity,
    )
