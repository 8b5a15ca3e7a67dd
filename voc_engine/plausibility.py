"""Checks on an analysis: what cannot be so, and what deserves a second look."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal

from voc_engine.composition import SHARE_TOLERANCE, Composition
from voc_engine.figures import HUNDRED, ONE, ZERO, Figure, first_known
from voc_engine.materials import Analysis, Kind, Material
from voc_engine.rounding import shown, significant
from voc_engine.units import SIZES, WATER_DENSITY, share

TWIN_TOLERANCE = Decimal("0.05")
# In kg/l, from light naphtha to zinc-rich primer. Outside it, the unit is probably wrong.
LIKELY_DENSITIES = (Decimal("0.55"), Decimal("4"))


def impossibilities(sheet: Analysis) -> Iterator[tuple[str, str]]:
    """Each way in which the stated shares cannot be true, with the column to look at."""
    slack = SHARE_TOLERANCE * HUNDRED
    not_voc = _sum(sheet.water_wt_pct, sheet.exempt_wt_pct)
    volatiles = max(_sum(sheet.volatile_wt_pct), _sum(sheet.voc_wt_pct, not_voc))
    by_weight = _sum(volatiles, sheet.solids_wt_pct)
    by_volume = _sum(sheet.solids_vol_pct, sheet.water_vol_pct, sheet.exempt_vol_pct)

    if by_weight > HUNDRED + slack:
        yield (
            _first_stated(sheet, "solids_wt_pct", "voc_wt_pct", "water_wt_pct"),
            f"The shares by weight add up to {by_weight} %, which is more than 102 %.",
        )
    elif sheet.volatile_wt_pct is not None and not_voc > sheet.volatile_wt_pct + slack:
        yield (
            "volatile_wt_pct",
            f"Total volatiles include water and exempt solvent, which alone make {not_voc} %.",
        )
    if by_volume > HUNDRED + slack:
        yield (
            _first_stated(sheet, "solids_vol_pct", "water_vol_pct"),
            f"The shares by volume add up to {by_volume} %, which is more than 102 %.",
        )


def doubts(material: Material, sheet: Analysis) -> Iterator[str]:
    """What is odd about an analysis that is stored all the same."""
    density = Composition(material, sheet).density
    lightest, heaviest = LIKELY_DENSITIES
    if isinstance(density, Decimal) and not lightest <= density <= heaviest:
        yield f"A density of {sheet.density} {sheet.density_unit} is unlikely. Check the unit."

    if sheet.voc_actual and sheet.voc_less_water and sheet.voc_actual > sheet.voc_less_water:
        yield "Material VOC is above VOC less water, which cannot be. Are the two swapped?"
    shares = [sheet.voc_wt_pct, sheet.volatile_wt_pct, sheet.solids_wt_pct, sheet.solids_vol_pct]
    if any(shares) and all(each <= 1 for each in shares if each) and material.kind == Kind.COATING:
        yield "The percentages look like fractions: 0.35 is read as 0.35 %, not as 35 %."
    elif _is_too_lean(Composition(material, sheet)):
        yield "VOC, water, exempt solvent and solids fill little of its volume. Check the units."

    for name, stated, derived, unit in _twins(material, sheet):
        if not isinstance(stated, Decimal) or not isinstance(derived, Decimal):
            continue
        if significant(abs(stated - derived)) > significant(stated * TWIN_TOLERANCE):
            yield (
                f"{name} is stated as {shown(stated / SIZES[unit]):f} {unit}, "
                f"but the other figures give {shown(derived / SIZES[unit]):f} {unit}."
            )


def _is_too_lean(figures: Composition) -> bool:
    """Whether half of the volume is unaccounted for, even with the lightest of solvents."""
    solvent = figures.voc.per_volume / LIKELY_DENSITIES[0]
    unfilled = figures.less_water_and_exempt - figures.solids_by_volume - solvent
    return isinstance(unfilled, Decimal) and unfilled > Decimal("0.5")


def _twins(material: Material, sheet: Analysis) -> Iterator[tuple[str, Figure, Figure, str]]:
    """Each figure as stated, and as the rest of the sheet gives it."""
    whole = Composition(material, sheet)
    unit = sheet.content_unit or sheet.density_unit
    exempt = share(sheet.exempt_wt_pct) * whole.density / whole.content(sheet.exempt_density)
    water = share(sheet.water_wt_pct) * whole.density / WATER_DENSITY
    without_actual = Composition(material, replace(sheet, voc_actual=None))

    yield "VOC by weight", share(sheet.voc_wt_pct), whole.voc_in_volatiles, "%"
    yield "Material VOC", whole.content(sheet.voc_actual), without_actual.voc.per_volume, unit
    yield "VOC less water", whole.stated_voc_less_water, whole.voc_less_water, unit
    yield "Water by volume", share(sheet.water_vol_pct), water, "%"
    yield "Exempt solvent by volume", share(sheet.exempt_vol_pct), exempt, "%"
    if material.kind == Kind.COATING:
        rest = ONE - whole.voc.by_weight - whole.water_by_weight - whole.exempt_by_weight
        solids = first_known(ONE - share(sheet.volatile_wt_pct), rest)
        yield "Solids by weight", share(sheet.solids_wt_pct), solids, "%"
        yield "Solids by volume", share(sheet.solids_vol_pct), whole.derived_solids_by_volume, "%"


def _sum(*percentages: Decimal | None) -> Decimal:
    return sum(filter(None, percentages), ZERO)


def _first_stated(sheet: Analysis, *columns: str) -> str:
    return next(column for column in columns if getattr(sheet, column) is not None)
