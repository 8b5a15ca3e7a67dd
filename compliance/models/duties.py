"""What the calendar of duties is told. The duties themselves are worked out from the records."""

from collections.abc import Iterable, Iterator

from django.core.validators import MaxValueValidator
from django.db import models

from facilities.fields import DayField, too_early_for_records
from facilities.history import keeps_history
from facilities.models import Device, Record
from facilities.models.base import Problem, Reach, in_the_future, out_of_order
from voc_engine.spans import Span

QUARTER = 3


class DutyKind(models.TextChoices):
    EXCEEDANCE_REPORT = "exceedance-report", "Quarterly exceedance report"
    NO_EXCEEDANCE = "no-exceedance", "Statement of no exceedance"
    TEMPERATURE_REPORT = "temperature-report", "Temperature report"
    INITIAL_REPORT = "initial-report", "Initial report"
    OTHER_REPORT = "other-report", "Other report"
    TEST_NOTICE = "test-notice", "Notice of a test"
    TEST = "test", "Performance test"
    CALIBRATION = "calibration", "Calibration check"


def _choices(*excluded: DutyKind) -> list[tuple[str, str]]:
    return [(kind.value, kind.label) for kind in DutyKind if kind not in excluded]


# These two are done by entering the test or the check.
_DONE_BY_A_RECORD = (DutyKind.TEST, DutyKind.CALIBRATION)


@keeps_history()
class ReportSchedule(Record):
    """A report that the permit asks for, and when."""

    kind = models.CharField(
        "report",
        max_length=20,
        choices=_choices(DutyKind.NO_EXCEEDANCE, DutyKind.TEST_NOTICE, *_DONE_BY_A_RECORD),
        help_text="Quarters with no exceedance get a semiannual statement instead. The initial "
        "report is due once.",
    )
    name = models.CharField(max_length=200, blank=True, help_text="What the permit calls it.")
    first_day = DayField(
        "first period begins", help_text="The first period whose report is still to be sent."
    )
    months = models.PositiveSmallIntegerField(
        "each period is",
        choices=[(1, "A month"), (QUARTER, "A quarter"), (6, "A half-year"), (12, "A year")],
    )
    days_allowed = models.PositiveSmallIntegerField(
        "due, days after the period",
        default=30,
        validators=[MaxValueValidator(366)],
        help_text="Confirm this against the permit.",
    )
    last_day = DayField(
        "applies until", null=True, blank=True, help_text="Blank while the permit asks for it."
    )
    citation = models.CharField(
        max_length=200, blank=True, help_text="The permit condition or the rule."
    )

    class Meta(Record.Meta):
        ordering = ["kind", "first_day", "pk"]

    def __str__(self) -> str:
        return self.name or self.get_kind_display()

    def reach(self) -> Iterable[Reach]:
        return []

    def problems(self) -> Iterator[Problem]:
        yield from out_of_order(self.first_day, self.last_day, "last_day")
        if why := too_early_for_records(self.first_day):
            yield Problem("first_day", why)
        if self.kind == DutyKind.OTHER_REPORT and not self.name:
            yield Problem("name", "Say which report it is.")
        if self.kind == DutyKind.EXCEEDANCE_REPORT and self.months != QUARTER:
            yield Problem("months", "This report is quarterly. For another, choose “Other report”.")


@keeps_history()
class PlannedTest(Record):
    """A performance test that has a date, of which the agency must be told 30 days ahead."""

    device = models.ForeignKey(Device, models.PROTECT, related_name="+")
    day = DayField("planned for")

    identity = ("device", "day")

    class Meta(Record.Meta):
        ordering = ["-day", "-pk"]

    def __str__(self) -> str:
        return f"Test of {self.device.code} on {self.day}"

    def reach(self) -> Iterable[Reach]:
        return []


@keeps_history()
class DutyDone(Record):
    """A report or a notice was sent. It ticks off the duties of its kind that its days cover."""

    kind = models.CharField("what was sent", max_length=20, choices=_choices(*_DONE_BY_A_RECORD))
    # With none, it serves every schedule of its kind.
    schedule = models.ForeignKey(
        ReportSchedule, models.PROTECT, null=True, blank=True, related_name="+"
    )
    device = models.ForeignKey(Device, models.PROTECT, null=True, blank=True, related_name="+")
    # For a notice, both are the day of the test.
    first_day = DayField("covers from")
    last_day = DayField("covers to")
    day = DayField("sent on")
    note = models.TextField(
        blank=True, max_length=2000, help_text="Such as how it was sent, or the receipt's number."
    )

    class Meta(Record.Meta):
        verbose_name = "report or notice sent"
        verbose_name_plural = "reports and notices sent"
        ordering = ["-day", "-pk"]

    def __str__(self) -> str:
        is_named = self.schedule and self.schedule.kind == self.kind
        of = f" of {self.device.code}" if self.device else ""
        return f"{self.schedule if is_named else self.get_kind_display()}{of}, {self.span}"

    @property
    def span(self) -> Span:
        return Span(self.first_day, self.last_day)

    def reach(self) -> Iterable[Reach]:
        return []

    def problems(self) -> Iterator[Problem]:
        yield from out_of_order(self.first_day, self.last_day, "last_day")
        yield from in_the_future(self.day, self.facility, "day")
        if self.kind == DutyKind.TEST_NOTICE:
            if self.device_id is None:
                yield Problem("device", "Name the device that is to be tested.")
        elif self.day < self.last_day:
            yield Problem(
                "day", f"A report cannot be sent before its period ends, {self.last_day}."
            )
        if self.kind == DutyKind.OTHER_REPORT and self.schedule_id is None:
            yield Problem("schedule", "Say which report it was.")
