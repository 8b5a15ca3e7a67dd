from collections.abc import Iterable, Iterator

from django.apps import apps
from django.db import models

from facilities.fields import (
    CODE_LENGTH,
    DayField,
    PercentField,
    WordField,
    parse_workdays,
    validate_workdays,
)
from facilities.history import keeps_history
from facilities.models.base import Problem, Reach, Record, one_live_row, out_of_order, unique_code
from voc_engine.spans import between


@keeps_history()
class Operation(Record):
    """A booth, tank or line: whatever the permit sets a limit on."""

    class CanOperation(models.TextChoices):
        EXTERIOR_BASE = "exterior-base", "Exterior base coat"
        OVERVARNISH = "overvarnish", "Overvarnish"
        INSIDE_SPRAY = "inside-spray", "Inside spray"

    code = models.CharField(max_length=CODE_LENGTH, help_text="A short name, such as B1.")
    name = models.CharField(max_length=200, blank=True)
    start = DayField("first day of operation", help_text="When it first ran, however long ago.")
    end = DayField("last day of operation", null=True, blank=True)
    workdays = WordField(
        max_length=64,
        blank=True,
        validators=[validate_workdays],
        help_text="A workday with no usage and no “did not run” mark is shown as missing.",
    )
    application = WordField("application method", max_length=CODE_LENGTH, blank=True)
    can_operation = models.CharField(
        "beverage can operation", max_length=20, choices=CanOperation, blank=True
    )

    identity = ("code",)
    descriptive = frozenset({"name"})

    class Meta(Record.Meta):
        ordering = ["code"]
        constraints = [unique_code("operation")]

    def __str__(self) -> str:
        return f"{self.code} · {self.name}" if self.name else self.code

    def reach(self) -> Iterable[Reach]:
        return [Reach(operation_id=self.pk)]

    def meaning_of(self, field: str) -> object:
        return parse_workdays(self.workdays) if field == "workdays" else super().meaning_of(field)

    def clashes(self) -> Iterator[Problem]:
        yield from super().clashes()
        # Usage names either, in one column.
        supplies = apps.get_model("records", "Supply").objects.of(self.facility_id).live()
        if supplies.filter(code__iexact=self.code).exists():
            yield Problem("code", "A shared supply has this code already.")

    def problems(self) -> Iterator[Problem]:
        yield from out_of_order(self.start, self.end, "end")


@keeps_history()
class OperationChange(Record):
    """A new working week or application method. What it leaves blank stays as it was."""

    operation = models.ForeignKey(Operation, models.PROTECT, related_name="changes")
    first_day = DayField("from", help_text="Earlier days keep what held then.")
    workdays = WordField(max_length=64, blank=True, validators=[validate_workdays])
    application = WordField("application method", max_length=CODE_LENGTH, blank=True)

    identity = ("operation", "first_day")

    class Meta(Record.Meta):
        ordering = ["-first_day", "pk"]
        constraints = [one_live_row("one_change_per_day", "operation", "first_day")]

    def __str__(self) -> str:
        return f"{self.operation.code} from {self.first_day}"

    def reach(self) -> Iterable[Reach]:
        return [Reach(between(self.first_day, None), self.operation_id)]


@keeps_history()
class Transfer(Record):
    """A transfer efficiency that the agency has approved. It comes before any rule's table."""

    operation = models.ForeignKey(Operation, models.PROTECT, related_name="transfers")
    application = WordField("application method", max_length=CODE_LENGTH)
    efficiency_pct = PercentField("transfer efficiency, %")
    first_day = DayField("from")
    approval = models.CharField(max_length=200, help_text="The agency's letter or order.")

    identity = ("operation", "application", "first_day")
    descriptive = frozenset({"approval"})

    class Meta(Record.Meta):
        verbose_name = "transfer efficiency"
        verbose_name_plural = "transfer efficiencies"
        ordering = ["operation__code", "application", "-first_day"]
        constraints = [
            one_live_row("one_transfer_from_a_day", "operation", "application", "first_day")
        ]

    def __str__(self) -> str:
        what = f"{self.efficiency_pct} % for {self.application}"
        return f"{what} on {self.operation.code}, from {self.first_day}"

    def reach(self) -> Iterable[Reach]:
        return [Reach(between(self.first_day, None), self.operation_id)]

    def problems(self) -> Iterator[Problem]:
        if not self.efficiency_pct:
            yield Problem("efficiency_pct", "This must be more than 0.")
