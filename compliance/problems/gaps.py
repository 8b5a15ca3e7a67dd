"""Results that are incomplete, and records that are missing."""

from bisect import bisect_right
from collections.abc import Callable, Iterator, Sequence
from datetime import date
from itertools import groupby
from operator import attrgetter

from compliance.models import DayFlag, Finding, LoggedDay
from compliance.problems import Problem, runs
from compliance.problems.usage import days_of
from facilities.models import Requirement
from records.catalogue import Catalogue
from records.models import Recovery
from voc_engine.judge import Status
from voc_engine.spans import ONE_DAY, Span

Flag = DayFlag.Kind


def incomplete_results(requirement: Requirement, today: date) -> Iterator[Problem]:
    """One for each run that no other result breaks. An open period may yet get what it lacks."""
    ended = requirement.results.filter(end__lt=today).order_by("end")
    incomplete = list(ended.filter(status=Status.INCOMPLETE))
    if not incomplete:
        return
    others = ended.filter(end__gt=incomplete[0].end).exclude(status=Status.INCOMPLETE)
    unbroken = _none_between(list(others.values_list("end", flat=True)))
    for run in runs(incomplete, lambda before, result: unbroken(before.end, result.end)):
        span = Span(days_of(run[0], requirement.period).first, run[-1].end)
        periods = f"{len(run)} periods, {span}" if len(run) > 1 else span
        reason = "".join(note.text for note in run[-1].note_list[:1])
        yield Problem(
            Finding.Kind.INCOMPLETE,
            str(requirement.pk),
            f"{requirement.code} cannot be judged for {periods}. {reason}",
            span,
            requirement.operation_id,
            requirement.pk,
            severity={result.gap_key: [] for result in run},
        )


def missing_of_operation(catalogue: Catalogue, operation_id: int) -> Iterator[Problem]:
    """Workdays with no record, of which a Friday and a Monday run on; and unmarked bypasses."""
    line = catalogue.operations[operation_id]
    flags = DayFlag.objects.filter(
        operation=operation_id, kind__in=[Flag.MISSING_WORKDAY, Flag.MISSING_BYPASS]
    ).order_by("kind", "subject", "day")

    def follows(before: DayFlag, flag: DayFlag) -> bool:
        between = Span(before.day + ONE_DAY, flag.day - ONE_DAY)
        if flag.kind == Flag.MISSING_BYPASS:
            return between.is_empty
        return not any(map(line.is_due_to_run, between.days()))

    for (kind, _), alike in groupby(flags, attrgetter("kind", "subject")):
        what = (
            "no usage, and no “did not run” mark,"
            if kind == Flag.MISSING_WORKDAY
            else "a part-day outage, and no usage marked bypassed,"
        )
        for run in runs(alike, follows):
            yield _missing(run, f"{line.code} has {what}", operation_id)


def missing_of_device(catalogue: Catalogue, device_id: int) -> Iterator[Problem]:
    """One for each hole in its log, however many lines were using it."""
    device = catalogue.devices[device_id]
    kind = Flag.MISSING_RECOVERY if device.recovers else Flag.MISSING_TEMPERATURE
    flags = list(
        DayFlag.objects.filter(facility=catalogue.facility, kind=kind, subject=str(device_id))
    )
    if not flags:
        return
    log = Recovery.objects.live() if device.recovers else LoggedDay.objects.all()
    logged = log.filter(device=device_id, day__range=(flags[0].day, flags[-1].day))
    unbroken = _none_between(list(logged.order_by("day").values_list("day", flat=True)))
    record = "recovery" if device.recovers else "temperature"
    for run in runs(flags, lambda before, flag: unbroken(before.day, flag.day)):
        yield _missing(run, f"{device.code} was in use and has no {record} record")


def _missing(run: list[DayFlag], what: str, operation_id: int | None = None) -> Problem:
    first, span = run[0], Span(run[0].day, run[-1].day)
    days = len({flag.day for flag in run})
    return Problem(
        Finding.Kind.MISSING_RECORD,
        f"{first.kind} {first.subject}".strip(),
        f"{what} for {days} days, {span}." if days > 1 else f"{what} for {span}.",
        span,
        operation_id,
        device_id=int(first.subject) if first.subject else None,
        severity={flag.gap_key: [] for flag in run},
    )


def _none_between(breaks: Sequence[date]) -> Callable[[date, date], bool]:
    return lambda first, last: bisect_right(breaks, first) == bisect_right(breaks, last)
