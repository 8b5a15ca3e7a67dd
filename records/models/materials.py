from collections.abc import Iterable, Iterator
from datetime import date
from decimal import Decimal
from typing import Any

from django.apps import apps
from django.db import models

from facilities.fields import CODE_LENGTH, AmountField, DayField, PositiveField, WordField
from facilities.history import keeps_history
from facilities.models import Record
from facilities.models.base import Problem, Reach, one_live_row, unique_code
from facilities.numbers import as_typed
from voc_engine import units
from voc_engine.materials import Kind
from voc_engine.spans import Span, month_of


def measure_choices() -> list[tuple[str, str]]:
    return [(unit, unit) for unit in (*units.VOLUMES, *units.MASSES)]


def usage_unit_choices() -> list[tuple[str, str]]:
    return [*measure_choices(), (units.EACH, "containers")]


def reach_of_usage(matching: models.Q, since: date | None = None, lot: str = "") -> list[Reach]:
    """The days from each operation's first such usage to its last, and the tests that had any."""
    usage = apps.get_model("records", "Usage").objects.live().filter(matching)
    if lot:
        usage = usage.filter(lot__iexact=lot)
    if since:
        # A month total goes by its last day.
        month = models.Q(is_month_total=True, day=since.replace(day=1))
        usage = usage.filter(models.Q(day__gte=since) | month)
    extents = usage.values_list("operation").annotate(
        first=models.Min("day"),
        last=models.Max("day"),
        last_total=models.Max("day", filter=models.Q(is_month_total=True)),
    )
    runs = apps.get_model("records", "RunUsage").objects.live().filter(matching)
    tests = {row.test for row in runs.select_related("test")}
    return [reach for test in tests for reach in test.reach()] + [
        Reach(Span(first, max(last, month_of(last_total).last) if last_total else last), operation)
        for operation, first, last, last_total in extents.order_by()
    ]


class Product(Record):
    """What a usage row can name. Materials and mixes share one set of codes."""

    code = models.CharField(
        max_length=CODE_LENGTH, help_text="The product number, or what the crew calls it."
    )
    name = models.CharField(max_length=200, blank=True)
    retired = models.BooleanField(
        default=False, help_text="It leaves the pick-lists, and keeps its history."
    )

    identity = ("code",)

    class Meta(Record.Meta):
        abstract = True
        ordering = ["code"]

    def __str__(self) -> str:
        return f"{self.code} · {self.name}" if self.name else self.code

    def clashes(self) -> Iterator[Problem]:
        yield from super().clashes()
        other = Mix if isinstance(self, Material) else Material
        if other.objects.of(self.facility_id).live().filter(code__iexact=self.code).exists():
            yield Problem("code", f"A {other._meta.verbose_name} has this code already.")


@keeps_history()
class Material(Product):
    kind = models.CharField(
        max_length=10,
        choices=[
            (Kind.COATING.value, "Coating"),
            (Kind.THINNER.value, "Thinner"),
            (Kind.CLEANUP.value, "Cleanup solvent"),
        ],
    )
    coat = WordField(
        max_length=CODE_LENGTH,
        blank=True,
        help_text="Its usual kind of coat, if the permit has limits by coat.",
    )
    container_size = PositiveField(
        null=True,
        blank=True,
        help_text="Lets staff count cans, pails or drums. Changing it restates past counts, so "
        "give a new size a material of its own.",
    )
    container_unit = models.CharField(max_length=10, choices=measure_choices, blank=True)
    supplier = models.CharField(max_length=200, blank=True)
    aliases = models.CharField(
        max_length=1000, blank=True, help_text="Other names or barcodes, with ; between them."
    )

    descriptive = frozenset({"name", "retired", "supplier", "aliases"})

    class Meta(Product.Meta):
        constraints = [unique_code("material")]

    def reach(self) -> Iterable[Reach]:
        return reach_of_usage(self.uses())

    def uses(self) -> models.Q:
        """Matches its usage, as it comes or in any mix."""
        mixes = Recipe.objects.live().filter(components__contains=[{"material": self.pk}])
        return models.Q(material=self.pk) | models.Q(
            mix__in=list(mixes.values_list("mix", flat=True))
        )

    def problems(self) -> Iterator[Problem]:
        if self.container_size is not None and not self.container_unit:
            yield Problem("container_unit", "Give the unit of the container's size.")

    def clashes(self) -> Iterator[Problem]:
        yield from super().clashes()
        if self.pk and self.container_size is None:
            tables = (apps.get_model("records", name).objects for name in ("Usage", "RunUsage"))
            if any(rows.live().filter(material=self, unit=units.EACH).exists() for rows in tables):
                yield Problem("container_size", "Some of its usage is counted in containers.")


@keeps_history()
class Mix(Product):
    descriptive = frozenset({"name", "retired"})

    class Meta(Product.Meta):
        verbose_name_plural = "mixes"
        constraints = [unique_code("mix")]

    def reach(self) -> Iterable[Reach]:
        return reach_of_usage(models.Q(mix=self.pk))


@keeps_history()
class Recipe(Record):
    mix = models.ForeignKey(Mix, models.PROTECT, related_name="recipes")
    effective = DayField(
        "in use from",
        null=True,
        blank=True,
        help_text="Blank for the first recipe. Earlier days keep the recipe they had.",
    )
    # In the row, because a recipe is entered, corrected and kept in history as a whole. Materials
    # are never deleted, so the references hold without a foreign key.
    components = models.JSONField("parts by volume", default=list, blank=True)

    identity = ("mix", "effective")

    class Meta(Record.Meta):
        ordering = ["mix__code", models.F("effective").desc(nulls_last=True)]
        constraints = [one_live_row("one_recipe_per_day", "mix", "effective")]

    def __str__(self) -> str:
        since = f"from {self.effective}" if self.effective else "at first"
        return f"{self.mix.code} {since}: {self.get_components_display()}"

    @property
    def parts(self) -> list[tuple[int, Decimal]]:
        """Each material's id with its parts, in the recipe's order."""
        return [(each["material"], Decimal(each["parts"])) for each in self.components]

    def set_parts(self, parts: Iterable[tuple[Material, Decimal]]) -> None:
        self.components = [
            {"material": material.pk, "parts": as_typed(amount)} for material, amount in parts
        ]

    def meaning_of(self, field: str) -> object:
        return self.parts if field == "components" else super().meaning_of(field)

    def get_components_display(self) -> str:
        materials = self._materials()
        return " + ".join(f"{as_typed(parts)} {materials[pk].code}" for pk, parts in self.parts)

    def reach(self) -> Iterable[Reach]:
        return reach_of_usage(models.Q(mix=self.mix_id), self.effective)

    def problems(self) -> Iterator[Problem]:
        listed = [material for material, _ in self.parts]
        if not any(parts > 0 for _, parts in self.parts):
            yield Problem("components", "A recipe needs at least one material with its parts.")
        elif any(parts < 0 for _, parts in self.parts):
            yield Problem("components", "Parts cannot be negative.")
        elif len(set(listed)) < len(listed):
            yield Problem("components", "A recipe can list a material only once.")

    def clashes(self) -> Iterator[Problem]:
        yield from super().clashes()
        if len(self._materials()) < len(self.parts):
            yield Problem("components", "A recipe can hold only this facility's materials.")

    def _materials(self) -> dict[Any, Material]:
        return Material.objects.of(self.facility_id).in_bulk([pk for pk, _ in self.parts])


class OfProduct(models.Model):
    """A quantity of one material or one mix."""

    material = models.ForeignKey(Material, models.PROTECT, null=True, blank=True, db_index=False)
    mix = models.ForeignKey(Mix, models.PROTECT, null=True, blank=True, db_index=False)
    quantity = AmountField()
    unit = models.CharField(max_length=10, choices=usage_unit_choices)

    class Meta:
        abstract = True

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
    def amount(self) -> str:
        is_one = self.unit == units.EACH and self.quantity == 1
        return f"{as_typed(self.quantity)} {'container' if is_one else self.get_unit_display()}"

    def product_problems(self) -> Iterator[Problem]:
        if (self.material_id is None) == (self.mix_id is None):
            yield Problem("material", "Name one material or one mix.")
        elif self.unit == units.EACH and not (self.material and self.material.container_size):
            code = self.product.code
            yield Problem("unit", f"{code} has no container size, so give a volume or a weight.")
