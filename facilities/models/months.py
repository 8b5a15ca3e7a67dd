"""Closed months, and the records that they lock."""

from collections.abc import Iterable, Mapping
from datetime import date
from typing import ClassVar

from django.db import models

from facilities.fields import DayField
from facilities.history import keeps_history
from facilities.models.base import Problem, Reach, Record, one_live_row
from voc_engine.spans import Span, month_of


@keeps_history()
class ClosedMonth(Record):
    """A manager's signature on a month, which locks it. Whoever entered the row signed.

    Reopening the month voids the row, and so does signing it again.
    """

    month = DayField()
    # The month on the facility's clock, so that the database needs no time zones of its own.
    began = models.DateTimeField(editable=False)
    ended = models.DateTimeField(editable=False)
    # As it was spelled on the day, whatever becomes of the account.
    signed_by = models.CharField(max_length=500)
    remark = models.TextField(blank=True, max_length=2000)
    # It took the place of the signature before it, with no reopening in between.
    is_restatement = models.BooleanField("signed again", default=False)

    identity = ("month",)

    class Meta(Record.Meta):
        ordering = ["-month", "-pk"]
        constraints = [
            one_live_row("month_closed_once", "facility", "month"),
            models.CheckConstraint(condition=models.Q(month__day=1), name="month_by_first_day"),
        ]

    def __str__(self) -> str:
        return f"{self.month:%B %Y}"

    @property
    def span(self) -> Span:
        return month_of(self.month)

    def reach(self) -> Iterable[Reach]:
        return []


class Dated(Record):
    """A record of what happened on certain days, which closing their month locks.

    Its table takes the matching triggers of `facilities.month_locks`.
    """

    # Its one date, or its first and last.
    dated_by: ClassVar[tuple[str, ...]] = ("day",)

    class Meta(Record.Meta):
        abstract = True

    def closed_parts(self, closed: Mapping[date, ClosedMonth]) -> dict[ClosedMonth, object]:
        """The months of `closed` that it lies in, each with the part of it that does."""
        first, last = (getattr(self, self.dated_by[end]) for end in (0, -1))
        if first == last:
            month = closed.get(first.replace(day=1))
            return {month: Span(first, last)} if month else {}
        days = Span(first, last)
        return {
            each: each.span.within(days) for each in closed.values() if each.span.overlaps(days)
        }

    def locked_by(self, month: ClosedMonth) -> Problem:
        return Problem(
            self.dated_by[0],
            f"{month} is closed, so its records cannot change. A manager can reopen it.",
        )
