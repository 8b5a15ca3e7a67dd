"""What instruments show: temperatures, calibration checks and viscosities."""

from collections.abc import Iterable, Iterator, Mapping
from datetime import UTC, date, datetime

from django.db import models

from facilities.fields import (
    CODE_LENGTH,
    AmountField,
    DayField,
    NumberField,
    TemperatureField,
)
from facilities.history import by_entry, keeps_history
from facilities.models import ClosedMonth, Dated, Device, Operation
from facilities.models.base import Problem, Reach, in_the_future, one_live_row, out_of_order
from facilities.month_locks import locked_by_day, locked_by_time
from facilities.numbers import as_typed
from records.models.materials import measure_choices
from records.models.stack_tests import temperature_unit_choices
from voc_engine.instruments import Accuracy, accuracy
from voc_engine.rounding import shown
from voc_engine.spans import ALL_TIME, ONE_DAY, Span


@keeps_history(in_bulk=True)
class Temperature(Dated):
    """One reading of an oxidizer's monitor. With no temperature it is a gap, never a zero."""

    device = models.ForeignKey(Device, models.PROTECT, related_name="readings", db_index=False)
    time = models.DateTimeField()
    temperature = TemperatureField("firebox or bed inlet", null=True, blank=True)
    outlet_temperature = TemperatureField("bed outlet", null=True, blank=True)
    unit = models.CharField(max_length=1, choices=temperature_unit_choices)
    coating = models.BooleanField("the line was coating", default=True)
    hood = models.BooleanField("the hood was running", null=True, blank=True)
    logged_as = models.CharField(
        "what the logger wrote instead", max_length=CODE_LENGTH, blank=True
    )

    identity = ("device", "time")
    descriptive = frozenset({"logged_as"})
    dated_by = ("time",)

    class Meta(Dated.Meta):
        triggers = [*Dated.Meta.triggers, *locked_by_time()]
        verbose_name = "temperature reading"
        ordering = ["-time", "-pk"]
        indexes = [
            models.Index(fields=["facility", "time"], name="temperature_by_time"),
            by_entry("temperature"),
        ]
        constraints = [one_live_row("one_reading_at_a_time", "device", "time")]

    def __str__(self) -> str:
        return f"{self.device.code} at {self.get_time_display()}"

    def get_time_display(self) -> str:
        return f"{self.time.astimezone(self.facility.zone):%Y-%m-%d %H:%M:%S %Z}"

    @property
    def local_day(self) -> date:
        return self.time.astimezone(self.facility.zone).date()

    def closed_parts(self, closed: Mapping[date, ClosedMonth]) -> dict[ClosedMonth, object]:
        # By the clock that the month was closed on, which is within a day of any other.
        day = self.time.date()
        near = (closed.get(each.replace(day=1)) for each in (day - ONE_DAY, day + ONE_DAY))
        return {each: self.time for each in near if each and each.began <= self.time < each.ended}

    def reach(self) -> Iterable[Reach]:
        # A 3-hour period can run past midnight either way.
        day = self.local_day
        return [Reach(Span(day - ONE_DAY, day + ONE_DAY), device_id=self.device_id)]

    def problems(self) -> Iterator[Problem]:
        if self.time > datetime.now(UTC):
            yield Problem("time", "This is in the future.")
        elif self.time.year < ALL_TIME.first.year:
            yield Problem("time", f"The year must be {ALL_TIME.first.year} or later.")


def calibration_unit_choices() -> list[tuple[str, str]]:
    return [*temperature_unit_choices(), *measure_choices()]


@keeps_history()
class Calibration(Dated):
    """A check of a thermometer or a recovery meter against a reference."""

    device = models.ForeignKey(Device, models.PROTECT, related_name="calibrations")
    instrument = models.CharField(max_length=CODE_LENGTH, help_text="Its tag, such as TE-1.")
    day = DayField("date")
    reference_value = NumberField("reference")
    reading = NumberField("the instrument's reading")
    unit = models.CharField(max_length=10, choices=calibration_unit_choices)
    next_due = DayField(
        "next check due", null=True, blank=True, help_text="By the permit or the maker's manual."
    )
    note = models.TextField(blank=True, max_length=2000)

    slot_fields = ("device", "instrument", "day")

    class Meta(Dated.Meta):
        triggers = [*Dated.Meta.triggers, *locked_by_day()]
        verbose_name = "calibration check"
        ordering = ["-day", "-pk"]

    def __str__(self) -> str:
        return f"{self.instrument} on {self.device.code}, {self.day}"

    @property
    def accuracy(self) -> Accuracy:
        return accuracy(self.reference_value, self.reading, self.unit)

    @property
    def outcome(self) -> str:
        error, allowed = (f"{shown(each, 6):f}" for each in self.accuracy)
        verdict = "Passes" if self.accuracy.passes else "Fails"
        return f"{verdict}: off by {error}, of ±{allowed} {self.get_unit_display()} allowed"

    def reach(self) -> Iterable[Reach]:
        return []

    def problems(self) -> Iterator[Problem]:
        yield from in_the_future(self.day, self.facility, "day")
        yield from out_of_order(self.day, self.next_due, "next_due")


@keeps_history()
class Viscosity(Dated):
    operation = models.ForeignKey(Operation, models.PROTECT)
    day = DayField("date")
    viscosity = AmountField()
    unit = models.CharField(max_length=CODE_LENGTH, help_text="Such as s Zahn 2, or cP.")
    temperature = TemperatureField("temperature of the coating", null=True, blank=True)
    temperature_unit = models.CharField(max_length=1, choices=temperature_unit_choices, blank=True)
    corrected = AmountField(
        "corrected viscosity",
        null=True,
        blank=True,
        help_text="For temperature and the thinner's density. If given, this is what is compared.",
    )
    initial = models.BooleanField("the first reading of a new fill", default=False)

    slot_fields = ("operation", "day")

    class Meta(Dated.Meta):
        triggers = [*Dated.Meta.triggers, *locked_by_day()]
        verbose_name = "viscosity reading"
        ordering = ["-day", "-pk"]

    def __str__(self) -> str:
        return f"{as_typed(self.viscosity)} {self.unit} in {self.operation.code}, {self.day}"

    def reach(self) -> Iterable[Reach]:
        return []

    def problems(self) -> Iterator[Problem]:
        yield from in_the_future(self.day, self.facility, "day")
