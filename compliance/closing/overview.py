"""Months and their results in brief, for the pages of month close."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from datetime import date
from typing import NamedTuple

from django.db.models import Count, Min
from django.db.models.functions import TruncMonth

from compliance.backlog import Backlog
from compliance.closing.checklist import gaps_in, outstanding
from compliance.closing.signing import is_updating
from compliance.models import Finding, Result, SealedResult
from facilities.models import ClosedMonth
from records.catalogue import Catalogue
from voc_engine.judge import Status
from voc_engine.spans import Span, hull

WORST_FIRST = (Status.EXCEEDS, Status.INCOMPLETE, Status.EXCUSED, Status.COMPLIES)


class Stage(NamedTuple):
    words: str
    # The class that gives it a shape and a colour.
    tone: str


RUNNING = Stage("Not over yet", "none")
UPDATING = Stage("Updating", "updating")
UNFINISHED = Stage("Not ready", "incomplete")
READY = Stage("Ready to close", "ready")
CLOSED = Stage("Closed", "sealed")
RESTATED = Stage("To sign again", "exceeds")


def stage_of(
    month: Span, today: date, *, updating: bool, closed: bool, restated: bool, gaps: int
) -> Stage:
    if month.last >= today:
        return RUNNING
    if updating:
        return UPDATING
    if closed:
        return RESTATED if restated else CLOSED
    return UNFINISHED if gaps else READY


class MonthLine(NamedTuple):
    month: Span
    stage: Stage
    closing: ClosedMonth | None
    was_reopened: bool
    is_updating: bool
    gaps: int
    statuses: list[tuple[str, int]]
    provisional: int


def all_months(catalogue: Catalogue) -> list[Span]:
    """From this month back to the first with any record or signature."""
    facility = catalogue.facility
    firsts = [
        catalogue.records_from,
        Result.objects.filter(facility=facility).aggregate(day=Min("end"))["day"],
        ClosedMonth.objects.of(facility).aggregate(day=Min("month"))["day"],
    ]
    first = min(filter(None, firsts), default=None)
    return list(Span(first, catalogue.today).months())[::-1] if first else []


def month_lines(catalogue: Catalogue, backlog: Backlog, months: Sequence[Span]) -> list[MonthLine]:
    if not months:
        return []
    facility, days = catalogue.facility, hull(months)
    gaps = Counter(gap.day.replace(day=1) for gap in outstanding(gaps_in(catalogue, days)))
    results = Result.objects.filter(facility=facility, end__range=days).order_by()
    counts: dict[date, Counter[str]] = defaultdict(Counter)
    provisional: Counter[date] = Counter()
    tallies = results.values_list(TruncMonth("end"), "status", "provisional").annotate(Count("pk"))
    for first, status, is_provisional, count in tallies:
        counts[first][status] += count
        provisional[first] += count if is_provisional else 0
    ever_closed = set(ClosedMonth.objects.of(facility).values_list("month", flat=True))
    restated = Finding.objects.filter(
        facility=facility, kind=Finding.Kind.RESTATED_MONTH, state=Finding.State.OPEN
    )
    to_sign_again = set(restated.values_list("first_day", flat=True))

    def line(month: Span) -> MonthLine:
        closing, updating = facility.closed_months.get(month.first), is_updating(backlog, month)
        stage = stage_of(
            month,
            catalogue.today,
            updating=updating,
            closed=bool(closing),
            restated=month.first in to_sign_again,
            gaps=gaps[month.first],
        )
        return MonthLine(
            month,
            stage,
            closing,
            was_reopened=month.first in ever_closed and not closing,
            is_updating=updating,
            gaps=gaps[month.first],
            statuses=_worst_first(counts[month.first]),
            provisional=provisional[month.first],
        )

    return list(map(line, months))


class RequirementLine(NamedTuple):
    # Of those with the worst status, the one with the highest value.
    worst: SealedResult
    statuses: list[tuple[str, int]]
    provisional: int


def requirement_lines(results: Iterable[SealedResult]) -> list[RequirementLine]:
    of_requirement: dict[int, list[SealedResult]] = defaultdict(list)
    for result in results:
        of_requirement[result.requirement_id].append(result)
    lines = (
        RequirementLine(
            min(each, key=lambda result: (_rank(result), -(result.value or 0))),
            _worst_first(Counter(result.status for result in each)),
            sum(result.provisional for result in each),
        )
        for each in of_requirement.values()
    )
    return sorted(lines, key=lambda line: _rank(line.worst))


def _rank(result: SealedResult) -> int:
    return WORST_FIRST.index(result.status)


def _worst_first(counts: Counter[str]) -> list[tuple[str, int]]:
    return [(status.value, counts[status]) for status in WORST_FIRST if counts[status]]
