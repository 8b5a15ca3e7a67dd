from collections.abc import Iterable, Iterator

from django.db import models
from django.db.models.functions import Upper

from facilities.fields import CODE_LENGTH, DayField, WordField, too_early_for_records
from facilities.history import by_entry, keeps_history
from facilities.models import Dated, Operation
from facilities.models.base import Problem, Reach, one_live_row, out_of_order
from facilities.month_locks import locked_by_span
from records.models.dated import Amount, unique_reference
from records.models.materials import OfProduct
from records.models.supplies import Supply
from voc_engine.spans import Span


def _one_of(first: str, second: str) -> models.CheckConstraint:
    one = models.Q(**{f"{first}__isnull": True}) ^ models.Q(**{f"{second}__isnull": True})
    return models.CheckConstraint(condition=one, name=f"usage_of_{first}_or_{second}")


@keeps_history(in_bulk=True)
class Usage(OfProduct, Amount):
    """A day's use, or a month's total, of one material or mix on one operation or supply."""

    operation = models.ForeignKey(Operation, models.PROTECT, null=True, blank=True, db_index=False)
    supply = models.ForeignKey(Supply, models.PROTECT, null=True, blank=True, db_index=False)
    lot = models.CharField(
        max_length=CODE_LENGTH, blank=True, help_text="Ties the entry to that lot's lab result."
    )
    coat = WordField(
        max_length=CODE_LENGTH, blank=True, help_text="If it is not the material's usual coat."
    )
    application = WordField(
        "application method",
        max_length=CODE_LENGTH,
        blank=True,
        help_text="If it is not the operation's usual one.",
    )
    bypassed = models.BooleanField("the control device was bypassed", default=False)
    note = models.TextField(blank=True, max_length=2000)

    of_what = ("operation", "supply", "material", "mix")
    slot_fields = (*of_what, "day", "is_month_total")
    descriptive = frozenset({"note", "reference"})
    reach_columns = ("operation_id", "supply_id", "day", "is_month_total")
    rule_groups = (reach_columns, ("material_id", "mix_id", "unit"))

    class Meta(Amount.Meta):
        verbose_name = "usage entry"
        verbose_name_plural = "usage entries"
        indexes = [
            by_entry("usage"),
            models.Index(fields=["facility", "day", "id"], name="usage_by_day"),
            models.Index(fields=["operation", "day"], name="usage_by_operation"),
            models.Index(
                fields=["supply", "day"],
                condition=models.Q(supply__isnull=False),
                name="usage_by_supply",
            ),
            models.Index("material", Upper("lot"), name="usage_by_lot"),
            models.Index(
                fields=["mix"], condition=models.Q(mix__isnull=False), name="usage_by_mix"
            ),
        ]
        constraints = [
            models.CheckConstraint(condition=models.Q(quantity__gte=0), name="usage_not_negative"),
            _one_of("material", "mix"),
            _one_of("operation", "supply"),
            unique_reference("usage"),
        ]

    def __str__(self) -> str:
        return f"{self.amount} of {self.subject}, {self.span}"

    @property
    def subject(self) -> str:
        return f"{self.product.code} on {self.line.code}"

    @property
    def line(self) -> Operation | Supply:
        line = self.operation or self.supply
        assert line is not None
        return line

    @line.setter
    def line(self, line: Operation | Supply) -> None:
        self.operation = line if isinstance(line, Operation) else None
        self.supply = line if isinstance(line, Supply) else None

    def reach(self) -> Iterable[Reach]:
        if self.operation_id:
            return [Reach(self.span, self.operation_id)]
        return [Reach(self.span, line) for line in self._supplied_lines() if line]

    def problems(self) -> Iterator[Problem]:
        yield from super().problems()
        yield from self.product_problems()
        if why := too_early_for_records(self.day):
            yield Problem("day", why)
        if (self.operation_id is None) == (self.supply_id is None):
            yield Problem("operation", "Name one operation or one shared supply.")
        elif self.supply_id and not self._supplied_lines():
            message = f"{self.line.code} has no shares for {self.span}. Enter those first."
            yield Problem("supply", message)

    def _supplied_lines(self) -> set[int | None]:
        assert self.supply
        return self.supply.lines.get((self.day, self.is_month_total), set())


@keeps_history()
class Idle(Dated):
    """Days on which an operation did not run, and so has no usage to record."""

    operation = models.ForeignKey(Operation, models.PROTECT)
    first_day = DayField("from")
    last_day = DayField("to")

    identity = ("operation", "last_day", "first_day")
    dated_by = ("first_day", "last_day")

    class Meta(Dated.Meta):
        triggers = [*Dated.Meta.triggers, *locked_by_span()]
        verbose_name = "“did not run” mark"
        ordering = ["-first_day", "-pk"]
        constraints = [one_live_row("idle_marked_once", "operation", "first_day", "last_day")]

    def __str__(self) -> str:
        return f"{self.operation.code} did not run, {self.span}"

    @property
    def span(self) -> Span:
        return Span(self.first_day, self.last_day)

    def reach(self) -> Iterable[Reach]:
        return [Reach(self.span, self.operation_id)]

    def problems(self) -> Iterator[Problem]:
        yield from out_of_order(self.first_day, self.last_day, "last_day")

    def clashes(self) -> Iterator[Problem]:
        if any(super().clashes()):
            yield Problem("first_day", "These days are marked already.")
