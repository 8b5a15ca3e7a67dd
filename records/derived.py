"""An analysis's derived figures, ready to show."""

from dataclasses import dataclass
from typing import NamedTuple

from records.models import Analysis
from voc_engine.figures import Figure, Unknown
from voc_engine.materials import Kind
from voc_engine.rounding import shown
from voc_engine.units import SIZES, Dimension


class DerivedFigure(NamedTuple):
    label: str
    # Blank if it is unknown.
    text: str


@dataclass(frozen=True)
class Derived:
    material_voc: DerivedFigure
    voc_less_water: DerivedFigure
    others: list[DerivedFigure]
    lacking: list[str]
    doubts: list[str]


def derive(analysis: Analysis) -> Derived:
    composition = analysis.composition()
    content = Dimension.CONTENT.unit(metric=analysis.facility.is_metric)
    figures: list[tuple[str, Figure, str]] = [
        ("Material VOC", composition.voc.per_volume, content),
        ("VOC less water", composition.voc_less_water, content),
        ("Density", composition.density, content),
        ("VOC by weight", composition.voc.by_weight, "%"),
        ("Water by volume", composition.water_by_volume, "%"),
        ("Exempt solvent by volume", composition.exempt_by_volume, "%"),
    ]
    if analysis.material.kind == Kind.COATING:
        figures += [
            ("Solids by volume", composition.solids_by_volume, "%"),
            ("Solids by weight", composition.solids_by_weight, "%"),
        ]
    if composition.is_at_confidence_limits:
        label = "Material VOC at the lab's confidence limits"
        figures.append((label, composition.voc_judged.per_volume, content))

    causes = [
        cause.text
        for _, figure, _ in figures
        if isinstance(figure, Unknown)
        for cause in figure.causes
    ]
    material_voc, voc_less_water, *others = (
        DerivedFigure(label, in_unit(figure, unit)) for label, figure, unit in figures
    )
    return Derived(
        material_voc,
        voc_less_water,
        others,
        lacking=list(dict.fromkeys(causes)),
        doubts=analysis.doubts(),
    )


def in_unit(figure: Figure, unit: str, digits: int = 4) -> str:
    """An engine figure for reading, or nothing if it is unknown."""
    return "" if isinstance(figure, Unknown) else f"{shown(figure / SIZES[unit], digits):,f} {unit}"
