"""An operation's days, each with the worst that is known of it."""

from collections.abc import Iterator, Sequence
from datetime import date
from typing import NamedTuple

from django.urls import reverse

from compliance.models import DayFlag
from compliance.models.results import result_url
from compliance.planning.history import History
from compliance.standings import NO_RESULT, UPDATING
from facilities.models import Operation
from voc_engine.judge import Status
from voc_engine.periods import PERIODS
from voc_engine.spans import Span

MISSING = "missing"
# Worst first.
LEGEND = {
    UPDATING: "Updating",
    Status.EXCEEDS.value: "Over a limit",
    Status.INCOMPLETE.value: "Incomplete",
    MISSING: "Record missing",
    Status.EXCUSED.value: "Excused",
    Status.COMPLIES.value: "Complies",
    NO_RESULT: "No result",
}
_RANKS = {status: rank for rank, status in enumerate(LEGEND)}


class Day(NamedTuple):
    day: date
    # Blank outside the range.
    status: str = ""
    url: str = ""

    @property
    def number(self) -> str:
        return str(self.day.day)

    @property
    def label(self) -> str:
        return f"{self.day}: {LEGEND[self.status]}"


class Month(NamedTuple):
    first: date
    # From Monday, with None for the days of the months on either side.
    weeks: list[list[Day | None]]


def calendar(operation: Operation, days: Span, histories: Sequence[History]) -> list[Month]:
    """A day takes the status of the periods that it belongs to, a month's included."""
    worst = {day: Day(day, NO_RESULT) for day in days.days()}
    for span, status, url in _statuses(operation, days, histories):
        for day in span.within(days).days():
            if _RANKS[status] < _RANKS[worst[day].status]:
                worst[day] = Day(day, status, url)
    return [_month(month, worst) for month in days.months()]


def _statuses(
    operation: Operation, days: Span, histories: Sequence[History]
) -> Iterator[tuple[Span, str, str]]:
    facility_id = operation.facility_id
    for history in histories:
        requirement = history.requirement
        yield from ((span, UPDATING, "") for span in history.waiting)
        for period in history.periods:
            own = PERIODS[requirement.period].own_days(period.span)
            if own.overlaps(days):
                yield own, period.status, result_url(facility_id, requirement.pk, period.end)
    flags = DayFlag.missing().filter(operation=operation, day__range=days)
    for day in flags.values_list("day", flat=True):
        query = {"operation": operation.pk, "first": day, "last": day}
        yield Span(day, day), MISSING, reverse("missing-list", args=[facility_id], query=query)


def _month(month: Span, worst: dict[date, Day]) -> Month:
    cells: list[Day | None] = [None] * month.first.weekday()
    cells += [worst.get(day, Day(day)) for day in month.days()]
    cells += [None] * (-len(cells) % 7)
    return Month(month.first, [cells[start : start + 7] for start in range(0, len(cells), 7)])
