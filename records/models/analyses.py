from collections.abc import Iterable, Iterator
from dataclasses import fields
from typing import Any

from django.db import models
from django.db.models.functions import Lower

from facilities.fields import CODE_LENGTH, AmountField, DayField, PercentField, PositiveField
from facilities.history import keeps_history
from facilities.models import Record
from facilities.models.base import Problem, Reach, in_the_future, one_live_row
from records.models.materials import Material, reach_of_usage
from voc_engine import materials as engine
from voc_engine.composition import Composition
from voc_engine.governing import governing
from voc_engine.materials import Source
from voc_engine.plausibility import doubts, impossibilities
from voc_engine.units import DENSITIES

# The figures that are in `content_unit`.
CONTENT_FIELDS = ("voc_actual", "voc_less_water", "voc_density", "exempt_density")


def density_unit_choices() -> list[tuple[str, str]]:
    return [(unit, "specific gravity" if unit == "sg" else unit) for unit in DENSITIES]


def _percent(label: str, **options: Any) -> PercentField:
    return PercentField(label, null=True, blank=True, **options)


@keeps_history()
class Analysis(Record):
    """A data sheet or a lab result, with each figure as printed. A blank is unknown, not zero."""

    material = models.ForeignKey(Material, models.PROTECT, related_name="analyses")
    source = models.CharField(
        max_length=12,
        choices=[
            (Source.FORMULATION.value, "Supplier's data sheet"),
            (Source.METHOD_24.value, "Method 24 lab result"),
        ],
        default=Source.FORMULATION.value,
    )
    lot = models.CharField(
        max_length=CODE_LENGTH, blank=True, help_text="Only if it is for one lot or batch."
    )
    effective = DayField(
        "effective date",
        null=True,
        blank=True,
        help_text="Leave it blank if it holds for all earlier use too.",
    )
    reformulated = models.BooleanField(
        "the product was reformulated",
        default=False,
        help_text="Earlier lab results then stop governing. A sheet that is only reissued is not.",
    )
    approval = models.CharField(
        max_length=200, blank=True, help_text="The agency's approval of these figures, if any."
    )
    estimate = models.BooleanField(
        "the figures are an estimate",
        default=False,
        help_text="The sheet gives ranges or ceilings, and these are their worse ends.",
    )

    density = PositiveField(null=True, blank=True)
    density_unit = models.CharField(max_length=10, choices=density_unit_choices, blank=True)

    voc_wt_pct = _percent("VOC, % by weight")
    volatile_wt_pct = _percent(
        "total volatiles, % by weight", help_text="VOC, water and exempt solvent together."
    )
    water_wt_pct = _percent("water, % by weight")
    exempt_wt_pct = _percent("exempt solvent, % by weight")
    solids_wt_pct = _percent("solids, % by weight")
    solids_vol_pct = _percent("solids, % by volume")
    water_vol_pct = _percent("water, % by volume")
    exempt_vol_pct = _percent("exempt solvent, % by volume")

    voc_actual = AmountField(
        "material VOC",
        null=True,
        blank=True,
        help_text="Per gallon or liter as it comes, water and all. Printed as “VOC actual” or "
        "“VOC including water”. Of two figures, the lower.",
    )
    voc_less_water = AmountField(
        "VOC less water",
        null=True,
        blank=True,
        help_text="With water and exempt solvent taken out. Printed as “coating VOC”, “regulatory "
        "VOC” or “excluding water”. Of two figures, the higher.",
    )
    voc_density = PositiveField("density of the VOC", null=True, blank=True)
    exempt_density = PositiveField(
        "density of the exempt solvent",
        null=True,
        blank=True,
        help_text="Acetone is 6.59 lb/gal, or 0.79 kg/l.",
    )
    content_unit = models.CharField(
        "unit of the VOC figures", max_length=10, choices=density_unit_choices, blank=True
    )

    volatile_precision_pct = _percent("lab's precision for volatiles, %")
    water_precision_pct = _percent("lab's precision for water, %")

    identity = ("material", "source", "lot", "effective")

    class Meta(Record.Meta):
        verbose_name_plural = "analyses"
        ordering = ["material__code", models.F("effective").desc(nulls_last=True), "lot", "pk"]
        constraints = [
            one_live_row("one_analysis_per_day", "material", "source", Lower("lot"), "effective")
        ]

    def __str__(self) -> str:
        return f"{self.material.code}, {self.as_printed()}"

    def as_printed(self) -> engine.Analysis:
        names = [field.name for field in fields(engine.Analysis) if field.name != "ref"]
        return engine.Analysis(ref=self.pk, **{name: getattr(self, name) for name in names})

    def composition(self) -> Composition:
        """What this analysis gives, where a lab result borrows what it does not measure."""
        sheet = self.as_printed()
        others = self.rivals().filter(material=self.material_id)
        material = engine.Material(
            self.material.code,
            self.material.kind,
            (sheet, *(other.as_printed() for other in others)),
        )
        day = self.effective or self.facility.today()
        return Composition(material, sheet, governing(material, day, self.lot).formulations)

    def doubts(self) -> list[str]:
        return list(
            doubts(engine.Material(self.material.code, self.material.kind), self.as_printed())
        )

    def reach(self) -> Iterable[Reach]:
        if self.lot:
            return reach_of_usage(models.Q(material=self.material_id), lot=self.lot)
        return reach_of_usage(self.material.uses(), self.effective)

    def problems(self) -> Iterator[Problem]:
        if self.density is not None and not self.density_unit:
            yield Problem("density_unit", "Give the unit of the density.")
        has_contents = any(getattr(self, name) is not None for name in CONTENT_FIELDS)
        if has_contents and not (self.content_unit or self.density_unit):
            yield Problem("content_unit", "Give the unit of the VOC figures.")
        if self.source == Source.METHOD_24 and self.effective:
            yield from in_the_future(self.effective, self.facility, "effective")
        yield from map(Problem._make, impossibilities(self.as_printed()))
