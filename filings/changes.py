"""A cheap way to tell that an issued report need not be worked out again.

No record is ever deleted and each change raises its version, so the sum of the versions only grows.
"""

from collections.abc import Iterator
from datetime import date
from typing import Any

from django.apps import apps
from django.db.models import DateField, F, QuerySet, Sum, Value
from django.db.models.functions import Cast

from compliance.models import FindingEvent, HourlyAverage, LoggedDay
from facilities.models import Attachment, ClosedMonth, Dated, Facility, Membership, Record
from filings.models import Filing
from records.models import Temperature
from voc_engine.spans import ALL_TIME, month_of

# No report claims anything of the first three. Readings are many, and their hours stand for them.
_LEFT_OUT = (Attachment, ClosedMonth, Membership, Temperature)
_ALWAYS = Cast(Value(ALL_TIME.first), DateField())


class Changes:
    def __init__(self, facility: Facility) -> None:
        self._facility = facility
        first, *others = _sums(facility)
        self._sums: list[tuple[date | None, int | None]] = list(first.union(*others, all=True))

    def stamp(self, filing: Filing) -> str:
        """It changes with any record up to the end of the report's last month, and every day.

        The daily check finds the rest, such as an excursion that runs on past the period.
        """
        last = month_of(filing.last_day).last
        total = sum(count or 0 for day, count in self._sums if not day or day <= last)
        return f"{self._facility.today()}:{self._facility.version}:{total}"


def _sums(facility: Facility) -> Iterator[QuerySet[Any]]:
    for app in ("facilities", "records"):
        for model in apps.get_app_config(app).get_models():
            if issubclass(model, Record) and model not in _LEFT_OUT:
                day = F(model.dated_by[0]) if issubclass(model, Dated) else _ALWAYS
                yield _by_day(model.objects.filter(facility=facility), day, "version")
    # The worker deletes these and makes them anew, with higher ids.
    for derived in (HourlyAverage, LoggedDay):
        yield _by_day(derived.objects.filter(device__facility=facility), F("day"), "pk")
    notes = FindingEvent.objects.filter(finding__facility=facility, step=FindingEvent.Step.NOTED)
    yield _by_day(notes, F("finding__first_day"), "pk")


def _by_day(rows: QuerySet[Any], day: Any, counter: str) -> QuerySet[Any]:
    days = rows.order_by().annotate(on=day).values_list("on")
    sums: QuerySet[Any] = days.annotate(total=Sum(counter))
    return sums
