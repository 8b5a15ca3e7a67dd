"""A facility as the engine sees it: its operations and the limits on them."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from voc_engine.notes import Ref
from voc_engine.spans import Span, between

# Monday is 0, as in `date.weekday`.
Workdays = frozenset[int]


@dataclass(frozen=True, eq=False)
class Operation:
    code: str
    start: date
    end: date | None = None
    workdays: Workdays = frozenset()
    # Later working weeks, each from its date, oldest first.
    workday_changes: tuple[tuple[date, Workdays], ...] = ()
    idle: tuple[Span, ...] = ()
    ref: Ref = None

    def is_due_to_run(self, day: date) -> bool:
        """Whether `day` is one of its workdays, and not marked as one when it did not run."""
        changes = (workdays for since, workdays in reversed(self.workday_changes) if since <= day)
        return (
            day.weekday() in next(changes, self.workdays)
            and between(self.start, self.end).holds(day)
            and not any(span.holds(day) for span in self.idle)
        )


@dataclass(frozen=True, eq=False)
class Requirement:
    code: str
    # None for the whole facility.
    operation: Operation | None
    method: str
    period: str
    limit: Decimal
    unit: str
    in_force: Span
    coat: str = ""
    round_to_limit: bool = False
    ref: Ref = None

    def counts_coat(self, coat: str) -> bool:
        """Usage with no coat counts for every coat, and a fog coat counts as color."""
        if not self.coat or not coat:
            return True
        return coat == self.coat or (coat, self.coat) == ("fog", "color")


@dataclass(frozen=True, eq=False)
class Plant:
    operations: tuple[Operation, ...]
    today: date
    # The first day from which the records are meant to be whole. None if there are none yet.
    records_from: date | None

    def operations_under(self, requirement: Requirement) -> tuple[Operation, ...]:
        return (requirement.operation,) if requirement.operation else self.operations
