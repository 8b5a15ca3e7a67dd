"""When each scheduled report falls due."""

from collections.abc import Iterator
from datetime import date, timedelta
from itertools import count, islice, takewhile

from django.db.models import Q

from compliance.duties.duty import Duty
from compliance.models import DayFlag, DutyKind, ReportSchedule, Result
from records.catalogue import Catalogue
from voc_engine.judge import Status
from voc_engine.spans import ALL_TIME, ONE_DAY, Span, between, hull, month_of

UNPROVEN = "It has incomplete results or missing records, so it must list those as well."
SO_FAR = "If a quarter has an exceedance, a report is due after that quarter instead."


def report_duties(catalogue: Catalogue, until: date) -> Iterator[Duty]:
    for schedule in catalogue.live(ReportSchedule):
        if schedule.kind == DutyKind.EXCEEDANCE_REPORT:
            duties = _exceedance_reports(catalogue, schedule, until)
        else:
            most = 1 if schedule.kind == DutyKind.INITIAL_REPORT else None
            duties = (
                _duty(catalogue, schedule, DutyKind(schedule.kind), period, period.last)
                for period in islice(periods(schedule, until), most)
            )
        yield from (duty for duty in duties if duty.due <= until)


def periods(schedule: ReportSchedule, until: date) -> Iterator[Span]:
    """Those that begin by `until`. They run from the schedule's own day, whichever it is."""

    def start(number: int) -> date:
        month = month_of(schedule.first_day, number * schedule.months)
        return min(month.first + timedelta(days=schedule.first_day.day - 1), month.last)

    applies = between(schedule.first_day, schedule.last_day)
    spans = (Span(start(number), start(number + 1) - ONE_DAY).within(applies) for number in count())
    return takewhile(lambda span: not span.is_empty and span.first <= until, spans)


def _exceedance_reports(
    catalogue: Catalogue, schedule: ReportSchedule, until: date
) -> Iterator[Duty]:
    """A report for each quarter with an exceedance, and each half-year a statement for the rest."""
    results = Result.objects.filter(
        Q(is_exceedance=True) | Q(status=Status.INCOMPLETE, end__lt=catalogue.today),
        ~Q(status=Status.COMPLIES),
        facility=catalogue.facility,
        end__gte=schedule.first_day,
    )
    amiss = set(results.order_by().values_list("end", "is_exceedance").distinct())
    missing = DayFlag.missing().filter(facility=catalogue.facility, day__gte=schedule.first_day)
    amiss |= {(day, False) for day in missing.order_by().values_list("day", flat=True).distinct()}
    quarters = periods(schedule, ALL_TIME.last)
    while (half := list(islice(quarters, 2))) and half[0].first <= until:
        clean = []
        for quarter in half:
            if any(is_over and quarter.holds(end) for end, is_over in amiss):
                yield _duty(catalogue, schedule, DutyKind.EXCEEDANCE_REPORT, quarter, quarter.last)
            else:
                clean.append(quarter)
        if clean:
            period = hull(clean)
            caution = SO_FAR if period.last >= catalogue.today else ""
            if any(period.holds(end) for end, _ in amiss):
                caution = UNPROVEN
            yield _duty(catalogue, schedule, DutyKind.NO_EXCEEDANCE, period, half[-1].last, caution)


def _duty(
    catalogue: Catalogue,
    schedule: ReportSchedule,
    kind: DutyKind,
    period: Span,
    counted_from: date,
    caution: str = "",
) -> Duty:
    return Duty(
        kind,
        f"{kind}-{schedule.pk}-{period.first}",
        f"{schedule if kind == schedule.kind else kind.label}, {period}",
        counted_from + timedelta(days=schedule.days_allowed),
        catalogue.today,
        schedule.get_absolute_url(),
        " ".join(filter(None, [schedule.citation and f"{schedule.citation}.", caution])),
        covers=period,
        schedule_id=schedule.pk,
    )
