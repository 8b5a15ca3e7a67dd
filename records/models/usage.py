from collections.abc import Iterable, Iterator

from django.db import models
from django.db.models.functions import Upper

from facilities.fields import CODE_LENGTH, AmountField, DayField, WordField
from facilities.history import keeps_history
from facilities.models import Operation, Record
from facilities.models.base import Problem, Reach, in_the_future, one_live_row, out_of_order
from facilities.numbers import as_typed
from records.models.materials import Material, Mix, measure_choices
from voc_engine.spans import Span, month_of
from voc_engine.units import EACH


def usage_unit_choices() -> list[tuple[str, str]]:
    return [*measure_choices(), (EACH, "containers")]


def touching(span: Span) -> models.Q:
    """Matches the daily entries inside `span`, and the totals of the months that it touches."""
    first_of_month = span.first.replace(day=1)
    return models.Q(day__range=span) | models.Q(is_month_total=True, day=first_of_month)


@keeps_history()
class Usage(Record):
    """A day's use, or a month's total, of one material or mix on one operation."""

    operation = models.ForeignKey(Operation, models.PROTECT, db_index=False)
    # For a month total, the first of the month.
    day = DayField("date")
    is_month_total = models.BooleanField("month total", default=False)
    material = models.ForeignKey(Material, models.PROTECT, null=True, blank=True, db_index=False)
    mix = models.ForeignKey(Mix, models.PROTECT, null=True, blank=True, db_index=False)
    quantity = AmountField()
    unit = models.CharField(max_length=10, choices=usage_unit_choices)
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
    reference = models.CharField("sender's reference", max_length=200, blank=True)

    descriptive = frozenset({"note", "reference"})

    class Meta(Record.Meta):
        verbose_name = "usage entry"
        verbose_name_plural = "usage entries"
        ordering = ["-day", "-pk"]
        indexes = [
            models.Index(fields=["facility", "day", "id"], name="usage_by_day"),
            models.Index(fields=["operation", "day"], name="usage_by_operation"),
            models.Index("material", Upper("lot"), name="usage_by_lot"),
            models.Index(
                fields=["mix"], condition=models.Q(mix__isnull=False), name="usage_by_mix"
            ),
        ]
        constraints = [
            models.CheckConstraint(condition=models.Q(quantity__gte=0), name="usage_not_negative"),
            models.CheckConstraint(
                condition=models.Q(material__isnull=True, mix__isnull=False)
                | models.Q(material__isnull=False, mix__isnull=True),
                name="usage_of_material_or_mix",
            ),
            models.UniqueConstraint(
                fields=["facility", "reference"],
                condition=~models.Q(reference=""),
                name="usage_unique_reference",
            ),
        ]

    def __str__(self) -> str:
        return f"{self.amount} of {self.product.code} on {self.operation.code}, {self.span}"

    @property
    def product(self) -> Material | Mix:
        product = self.material or self.mix
        assert product is not None
        return product

    @product.setter
    def product(self, product: Material | Mix) -> None:
        self.material = product if isinstance(product, Material) else None
        self.mix = product if isinstance(product, Mix) else None

    @property
    def span(self) -> Span:
        return month_of(self.day) if self.is_month_total else Span(self.day, self.day)

    @property
    def amount(self) -> str:
        return f"{as_typed(self.quantity)} {self.get_unit_display()}"

    def get_day_display(self) -> str:
        return str(self.span)

    @property
    def slot(self) -> tuple[object, ...]:
        """Its operation, material and date."""
        return self.operation_id, self.material_id, self.mix_id, self.day, self.is_month_total

    @property
    def month_slot(self) -> tuple[object, ...]:
        """Entries that share this are kept either by the day or as totals, never both."""
        return self.operation_id, self.material_id, self.mix_id, self.day.replace(day=1)

    def reach(self) -> Iterable[Reach]:
        return [Reach(self.span, self.operation_id)]

    def problems(self) -> Iterator[Problem]:
        if (self.material_id is None) == (self.mix_id is None):
            yield Problem("material", "Name one material or one mix.")
        elif self.unit == EACH and not (self.material and self.material.container_size):
            code = self.product.code
            yield Problem("unit", f"{code} has no container size, so give a volume or a weight.")
        if self.is_month_total and self.day.day != 1:
            yield Problem("day", "A month total is dated by its month alone.")
        yield from in_the_future(self.day, self.facility, "day")

    def clashes(self) -> Iterator[Problem]:
        same_month = self.rivals().filter(
            operation=self.operation_id,
            material=self.material_id,
            mix=self.mix_id,
            day__range=month_of(self.day),
        )
        if same_month.exclude(is_month_total=self.is_month_total).exists():
            yield self.double_count()

    def double_count(self) -> Problem:
        kept_as = "daily entries" if self.is_month_total else "a month total"
        return Problem(
            "day",
            f"{self.product.code} on {self.operation.code} has {kept_as} for {month_of(self.day)}. "
            "A month total beside daily entries would count it twice.",
        )


@keeps_history()
class Idle(Record):
    """Days on which an operation did not run, and so has no usage to record."""

    operation = models.ForeignKey(Operation, models.PROTECT)
    first_day = DayField("from")
    last_day = DayField("to")

    identity = ("operation", "last_day", "first_day")

    class Meta(Record.Meta):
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
