from collections.abc import Iterable, Iterator

from django.db import models

from facilities.fields import CODE_LENGTH, AmountField, DayField, PositiveField
from facilities.history import keeps_history
from facilities.models.base import Problem, Reach, Record, one_live_row, out_of_order, unique_code
from facilities.models.months import Dated
from facilities.models.operations import Operation
from facilities.month_locks import locked_by_span
from voc_engine.devices import WINTER, DeviceKind
from voc_engine.spans import Span, between

HOURS_IN_A_DAY = 24


@keeps_history()
class Device(Record):
    """An oxidizer or a solvent recovery unit."""

    class Averaging(models.TextChoices):
        ROLLING = "rolling", "Rolling, from every hour"
        BLOCK = "block", "In blocks, from midnight"

    code = models.CharField(max_length=CODE_LENGTH, help_text="A short name, such as RTO.")
    name = models.CharField(max_length=200, blank=True)
    kind = models.CharField(
        max_length=10,
        choices=[
            (DeviceKind.THERMAL.value, "Thermal oxidizer"),
            (DeviceKind.CATALYTIC.value, "Catalytic oxidizer"),
            (DeviceKind.RECOVERY.value, "Solvent recovery"),
        ],
    )
    averaging = models.CharField(
        "3-hour periods", max_length=10, choices=Averaging, default=Averaging.ROLLING
    )
    interlocked = models.BooleanField(
        "the hood is interlocked with the oven",
        default=False,
        help_text="The hood then needs no monitor of its own.",
    )
    existing_recovery = AmountField(
        "existing facilities' share, a month",
        null=True,
        blank=True,
        help_text="What it recovered in a month before the regulated lines were connected.",
    )
    existing_recovery_unit = models.CharField(
        "unit of that share", max_length=2, choices=[("kg", "kg"), ("lb", "lb")], blank=True
    )

    identity = ("code",)
    descriptive = frozenset({"name"})

    class Meta(Record.Meta):
        ordering = ["code"]
        constraints = [unique_code("device")]

    def __str__(self) -> str:
        return f"{self.code} · {self.name}" if self.name else self.code

    @property
    def recovers(self) -> bool:
        return self.kind == DeviceKind.RECOVERY

    def reach(self) -> Iterable[Reach]:
        return [Reach(device_id=self.pk)]

    def problems(self) -> Iterator[Problem]:
        if self.existing_recovery and not self.existing_recovery_unit:
            yield Problem("existing_recovery_unit", "Give the unit of the share.")

    def clashes(self) -> Iterator[Problem]:
        yield from super().clashes()
        approved = Outage.objects.live().filter(device=self.pk).exclude(approval="")
        if self.pk and self.recovers and approved.exists():
            yield Problem(
                "kind", "It has an approved winter shutdown, which is for oxidizers only."
            )


@keeps_history()
class Control(Record):
    """An operation is vented to a device, from one day to another."""

    operation = models.ForeignKey(Operation, models.PROTECT, related_name="controls")
    device = models.ForeignKey(Device, models.PROTECT, related_name="controls")
    first_day = DayField("from")
    last_day = DayField("to", null=True, blank=True, help_text="Blank while it is connected.")

    identity = ("operation", "first_day")

    class Meta(Record.Meta):
        verbose_name = "device link"
        ordering = ["operation__code", "first_day"]
        constraints = [one_live_row("one_link_from_a_day", "operation", "first_day")]

    def __str__(self) -> str:
        until = f" to {self.last_day}" if self.last_day else ""
        return f"{self.operation.code} to {self.device.code}, from {self.first_day}{until}"

    @property
    def span(self) -> Span:
        return between(self.first_day, self.last_day)

    def reach(self) -> Iterable[Reach]:
        return [Reach(self.span, self.operation_id), Reach(self.span, device_id=self.device_id)]

    def problems(self) -> Iterator[Problem]:
        yield from out_of_order(self.first_day, self.last_day, "last_day")

    def clashes(self) -> Iterator[Problem]:
        for other in self.rivals().filter(operation=self.operation_id):
            if other.span.overlaps(self.span):
                message = f"An operation has one device at a time, and this overlaps “{other}”."
                yield Problem("first_day", message)


@keeps_history()
class Outage(Dated):
    device = models.ForeignKey(Device, models.PROTECT, related_name="outages")
    first_day = DayField("from")
    last_day = DayField("to")
    hours = PositiveField(
        null=True,
        blank=True,
        help_text="Only if it was out for part of a day. Then mark what was used meanwhile as "
        "bypassed. Left blank, those days earn no credit at all.",
    )
    # A correction's reason takes the plain name on forms.
    cause = models.CharField("what happened", max_length=500, blank=True)
    approval = models.CharField(
        "approval of a winter shutdown",
        max_length=200,
        blank=True,
        help_text="Indiana only: the commissioner's letter, for November to March.",
    )

    slot_fields = ("device", "first_day", "last_day")
    descriptive = frozenset({"cause"})
    dated_by = ("first_day", "last_day")

    class Meta(Record.Meta):
        triggers = [*Record.Meta.triggers, *locked_by_span()]
        ordering = ["-first_day", "-pk"]

    def __str__(self) -> str:
        hours = f" for {self.hours} h" if self.hours else ""
        return f"{self.device.code} out{hours}, {self.span}"

    @property
    def span(self) -> Span:
        return Span(self.first_day, self.last_day)

    @property
    def is_part_day(self) -> bool:
        return self.hours is not None and self.hours < HOURS_IN_A_DAY * self.span.length

    def reach(self) -> Iterable[Reach]:
        return [Reach(self.span, device_id=self.device_id)]

    def problems(self) -> Iterator[Problem]:
        yield from out_of_order(self.first_day, self.last_day, "last_day")
        if self.hours and self.hours > HOURS_IN_A_DAY:
            yield Problem("hours", "Hours are for part of a day. Leave them blank for whole days.")
        if self.approval and self.device.recovers:
            yield Problem("approval", "A winter shutdown is approved only for an oxidizer.")
        elif self.approval and any(month.first.month not in WINTER for month in self.span.months()):
            yield Problem("approval", "An approved shutdown must lie within November to March.")
