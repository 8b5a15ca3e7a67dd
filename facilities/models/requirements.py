from collections.abc import Iterable, Iterator
from decimal import Decimal
from typing import cast

from django.db import models

from facilities.fields import CODE_LENGTH, AmountField, DayField, WordField
from facilities.history import keeps_history
from facilities.models.base import Problem, Reach, Record, one_live_row, out_of_order, unique_code
from facilities.models.operations import Operation
from facilities.numbers import as_typed
from voc_engine.methods import METHODS, TAPE_LABEL
from voc_engine.periods import PERIODS, AccountingMonths
from voc_engine.plant import SOLIDS_EQUIVALENT, applied_limit, is_below_solvent
from voc_engine.rounding import shown, significant
from voc_engine.spans import ONE_DAY, Span


def method_choices() -> list[tuple[str, str]]:
    return [(method.code, method.title) for method in METHODS.values()]


def period_choices() -> list[tuple[str, str]]:
    return [(period.code, period.title) for period in PERIODS.values()]


def limit_unit_choices() -> list[tuple[str, str]]:
    return list({unit: unit for method in METHODS.values() for unit in method.limit_units}.items())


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
    exempt_below_mg = AmountField(
        "exempt up to, Mg in 12 months",
        null=True,
        blank=True,
        help_text="Tape and label only. Results over the limit are excused until the line first "
        "takes more VOC than this.",
    )
    approval = models.CharField(
        max_length=200,
        blank=True,
        help_text="The agency's letter. For plastic parts, a control device earns credit only "
        "with one.",
    )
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
        return self.rounding == self.Rounding.LIMIT and self.method != SOLIDS_EQUIVALENT

    @property
    def applied_limit(self) -> Decimal:
        """What its results are held against."""
        if self.method != SOLIDS_EQUIVALENT:
            return cast("Decimal", self.limit)
        return significant(applied_limit(self.method, self.limit, self.unit))

    @property
    def applied_limit_text(self) -> str:
        if self.method != SOLIDS_EQUIVALENT:
            return self.limit_text
        return f"{shown(self.applied_limit, digits=7):f} {self.unit}"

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
        if self.unit not in method.limit_units:
            yield Problem(
                "unit", f"A limit on {method.code} is in {', '.join(method.limit_units)}."
            )
        elif self.method == SOLIDS_EQUIVALENT and not is_below_solvent(self.limit, self.unit):
            yield Problem("limit", "Enter the limit excluding water, which is below 7.36 lb/gal.")
        if self.exempt_below_mg is not None and method is not TAPE_LABEL:
            yield Problem("exempt_below_mg", "This exemption is for tape and label only.")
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


@keeps_history()
class AccountingMonth(Record):
    """The first day of one of the plant's own months, which runs to the day before the next."""

    start = DayField("first day")

    identity = ("start",)

    class Meta(Record.Meta):
        ordering = ["-start"]
        constraints = [one_live_row("accounting_month_once", "facility", "start")]

    def __str__(self) -> str:
        return f"Accounting month from {self.start}"

    def reach(self) -> Iterable[Reach]:
        limits = Requirement.objects.of(self.facility_id).filter(period=AccountingMonths.code)
        # It ends the month before it, too.
        around = Span(self.start - ONE_DAY, self.start)
        return [Reach(around, limit.operation_id, limit.pk) for limit in limits]
