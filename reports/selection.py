"""The part of a facility's records that someone has asked for."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.db.models import Q, QuerySet

from compliance.models import DayFlag, Excursion, Finding, Result
from compliance.monitoring import midnights
from facilities.models import Control, Device, Facility, Operation, Requirement
from voc_engine.spans import ALL_TIME, Span


@dataclass(frozen=True)
class Selection:
    """Results and excursions go by their last day. What is of the whole facility is of any line."""

    facility: Facility
    days: Span = ALL_TIME
    # With none, it is of all of them.
    operations: Sequence[Operation] = ()

    def __str__(self) -> str:
        lines = ", ".join(each.code for each in self.operations) or "All operations"
        return f"{lines}, {days_in_words(self.days)}"

    @property
    def is_everything(self) -> bool:
        return self.days == ALL_TIME and not self.operations

    def of_lines(self, field: str = "operation") -> Q:
        """Matches the rows whose `field` is a chosen operation, or is blank."""
        if not self.operations:
            return Q()
        return Q(**{f"{field}__in": self.operations}) | Q(**{f"{field}__isnull": True})

    def requirements(self) -> QuerySet[Requirement]:
        return Requirement.objects.of(self.facility).live().filter(self.of_lines())

    def devices(self) -> QuerySet[Device]:
        devices = Device.objects.of(self.facility).live()
        links = Control.objects.live().filter(operation__in=self.operations)
        return devices.filter(pk__in=links.values("device")) if self.operations else devices

    def results(self) -> QuerySet[Result]:
        of_lines = self.of_lines("requirement__operation")
        return Result.objects.filter(of_lines, facility=self.facility, end__range=self.days)

    def excursions(self) -> QuerySet[Excursion]:
        start, end = midnights(self.days, self.facility.zone)
        return Excursion.objects.filter(device__in=self.devices(), end__gt=start, end__lte=end)

    def missing_records(self) -> QuerySet[DayFlag]:
        missing = DayFlag.missing()
        return missing.filter(self.of_lines(), facility=self.facility, day__range=self.days)

    def findings(self) -> QuerySet[Finding]:
        """Those that touch its days, or have none."""
        findings = Finding.objects.filter(self.of_lines(), facility=self.facility)
        if self.operations:
            findings = findings.filter(
                Q(operation__isnull=False) | Q(device=None) | Q(device__in=self.devices())
            )
        return findings.exclude(last_day__lt=self.days.first).exclude(first_day__gt=self.days.last)


def days_in_words(days: Span) -> str:
    if days == ALL_TIME:
        return "all dates"
    if days.first == ALL_TIME.first:
        return f"until {days.last}"
    return f"from {days.first}" if days.last == ALL_TIME.last else f"{days.first} to {days.last}"
