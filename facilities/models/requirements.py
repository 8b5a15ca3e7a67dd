from collections.abc import Iterable, Iterator

from django.db import models

from facilities.fields import CODE_LENGTH, AmountField, DayField, WordField
from facilities.history import keeps_history
from facilities.models.base import Problem, Reach, Record, one_live_row, out_of_order, unique_code
from facilities.models.operations import Operation
from facilities.numbers import as_typed
from voc_engine.methods import METHODS
from voc_engine.periods import PERIODS


def method_choices() -> list[tuple[str, str]]:
    return [(method.code, method.title) for method in METHODS.values()]


def period_choices() -> list[tuple[str, str]]:
    return [(period.code, period.title) for period in PERIODS.values()]


def limit_unit_choices() -> list[tuple[str, str]]:
    return list({unit: unit for method in METHODS.values() for unit in method.units}.items())


@keeps_history()
class Requirement(Record):
    """One limit of the permit, with the way that it is to be worked out."""

    class Rounding(models.TextChoices):
        NONE = "none", "No rounding"
        LIMIT = "limit", "Round to the decimals of the limit"

    code = models.CharField(max_length=CODE_LENGTH, help_text="A short name, such as B1-DAILY.")
    operation = models.ForeignKey(Operation, models.PROTECT, null=True, blank=True)
    method = models.CharField(max_length=30, choices=method_choices)
    period = models.CharField("averaging period", max_length=20, choices=period_choices)
    limit = AmountField(help_text="As the permit prints it.")
    unit = models.CharField(max_length=10, choices=limit_unit_choices)
    first_day = DayField("applies from")
    last_day = DayField("applies until", null=True, blank=True)
    coat = WordField(
        max_length=CODE_LENGTH, blank=True, help_text="Only if the limit is for one kind of coat."
    )
    rounding = models.CharField(
        max_length=10,
        choices=Rounding,
        default=Rounding.NONE,
        help_text="Round only if the permit or the agency says so.",
    )
    approval = models.CharField(max_length=200, blank=True)
    citation = models.CharField(
        max_length=200, blank=True, help_text="The permit condition or the rule."
    )

    identity = ("code",)
    descriptive = frozenset({"citation"})

    class Meta(Record.Meta):
        ordering = ["code"]
        constraints = [unique_code("requirement")]

    def __str__(self) -> str:
        return self.code

    @property
    def rounds(self) -> bool:
        return self.rounding == self.Rounding.LIMIT

    @property
    def limit_text(self) -> str:
        return f"{as_typed(self.limit)} {self.unit}"

    def reach(self) -> Iterable[Reach]:
        return [Reach(operation_id=self.operation_id, requirement_id=self.pk)]

    def meaning_of(self, field: str) -> object:
        # Where results are rounded to the limit's decimals, 0.2 and 0.20 are different limits.
        if field == "limit" and self.rounds:
            return as_typed(self.limit)
        return super().meaning_of(field)

    def problems(self) -> Iterator[Problem]:
        yield from out_of_order(self.first_day, self.last_day, "last_day")
        method = METHODS[self.method]
        if self.unit not in method.units:
            yield Problem("unit", f"A limit on {method.code} is in {', '.join(method.units)}.")
        if self.operation_id is None and not method.is_total:
            yield Problem("operation", "Name an operation. Only totals can cover a whole facility.")


@keeps_history()
class UnregulatedCoat(Record):
    """A manager's statement that no limit is meant to count this coat on this line."""

    operation = models.ForeignKey(Operation, models.PROTECT)
    coat = WordField(max_length=CODE_LENGTH)
    basis = models.CharField("why it is not regulated", max_length=500)

    identity = ("operation", "coat")

    class Meta(Record.Meta):
        ordering = ["operation__code", "coat"]
        constraints = [one_live_row("coat_unregulated_once", "operation", "coat")]

    def __str__(self) -> str:
        return f"{self.coat} on {self.operation.code}"

    def reach(self) -> Iterable[Reach]:
        return []
