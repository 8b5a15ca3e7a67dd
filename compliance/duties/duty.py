from dataclasses import dataclass
from datetime import date
from typing import Any

from compliance.display import Link
from compliance.models import DutyDone, DutyKind
from voc_engine.spans import Span

SOON_DAYS = 30


@dataclass(frozen=True)
class Duty:
    """Something that is still to be done, by a day."""

    kind: DutyKind
    # The same for as long as it is the same duty, even if its day moves.
    key: str
    title: str
    due: date
    today: date
    # The record that it follows from, which any role can open.
    url: str
    detail: str = ""
    # For a report, its period. For a notice, the day of the test.
    covers: Span | None = None
    schedule_id: int | None = None
    device_id: int | None = None
    # For a duty that is done by entering a record, the form to do it with.
    form: Link | None = None

    @property
    def days_left(self) -> int:
        return (self.due - self.today).days

    @property
    def is_overdue(self) -> bool:
        return self.days_left < 0

    @property
    def is_soon(self) -> bool:
        return self.days_left <= SOON_DAYS

    @property
    def countdown(self) -> str:
        days = abs(self.days_left)
        count = f"{days} day{'' if days == 1 else 's'}"
        if self.is_overdue:
            return f"{count} overdue"
        return f"In {count}" if days else "Due today"

    @property
    def can_be_sent(self) -> bool:
        """A report must wait for its period to end."""
        if self.covers is None:
            return False
        return self.kind == DutyKind.TEST_NOTICE or self.covers.last < self.today

    def as_done(self) -> dict[str, Any]:
        """The fields of the `DutyDone` that would tick it off."""
        assert self.covers
        return {
            "kind": self.kind.value,
            "schedule_id": self.schedule_id,
            "device_id": self.device_id,
            "first_day": self.covers.first,
            "last_day": self.covers.last,
        }

    def is_done_by(self, done: DutyDone) -> bool:
        return (
            self.covers is not None
            and done.kind == self.kind
            and self.device_id in (None, done.device_id)
            and (self.schedule_id is None or done.schedule_id in (None, self.schedule_id))
            and self.covers.within(done.span) == self.covers
        )
