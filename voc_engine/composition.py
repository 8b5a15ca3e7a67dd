"""What is in a material: each figure from the first source that its analysis offers."""

from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from voc_engine.figures import (
    NOT_STATED,
    ONE,
    ZERO,
    Figure,
    Unknown,
    first_known,
    not_below_zero,
    times,
    unknown,
)
from voc_engine.materials import Analysis, Kind, Material, Source
from voc_engine.notes import Fix, Note
from voc_engine.rounding import significant
from voc_engine.units import DENSITIES, WATER_DENSITY, share

# Printed shares are rounded, so they may miss 100 % by this much either way.
SHARE_TOLERANCE = Decimal("0.02")
# Method 24's confidence limit for density, in kg/l.
DENSITY_PRECISION = Decimal("0.002")


class VocContent(NamedTuple):
    by_weight: Figure
    per_volume: Figure


class Composition:
    """Shares are fractions of the whole; densities and contents are in kg/l."""

    def __init__(
        self,
        material: Material,
        analysis: Analysis | None,
        formulations: tuple[Analysis, ...] = (),
    ) -> None:
        self.material = material
        self.analysis = analysis
        self._sheet = analysis or Analysis()
        self._formulations = formulations

    @cached_property
    def density(self) -> Figure:
        if self._sheet.density is None:
            return self._lacks("density")
        return self._sheet.density * DENSITIES[self._sheet.density_unit]

    def content(self, printed: Decimal | None) -> Figure:
        """One of the analysis's figures in mass per volume."""
        if printed is None:
            return NOT_STATED
        return printed * DENSITIES[self._sheet.content_unit or self._sheet.density_unit]

    # Exempt solvent. Left blank, there is none.

    @cached_property
    def exempt_by_volume(self) -> Figure:
        converted = times(share(self._sheet.exempt_wt_pct), self.density / self._exempt_density)
        return first_known(share(self._sheet.exempt_vol_pct), converted, otherwise=ZERO)

    @cached_property
    def exempt_by_weight(self) -> Figure:
        converted = times(share(self._sheet.exempt_vol_pct), self._exempt_density / self.density)
        return first_known(share(self._sheet.exempt_wt_pct), converted, otherwise=ZERO)

    @property
    def _exempt_density(self) -> Figure:
        stated = self.content(self._sheet.exempt_density)
        return first_known(stated, otherwise=self._lacks("density for its exempt solvent"))

    # Water

    @cached_property
    def water_by_volume(self) -> Figure:
        water = first_known(self.sourced_water_by_volume, otherwise=self.blank_water)
        return self._unless_overfull(water)

    @cached_property
    def water_by_weight(self) -> Figure:
        converted = times(self.sourced_water_by_volume, WATER_DENSITY / self.density)
        return first_known(share(self._sheet.water_wt_pct), converted, otherwise=self.blank_water)

    @cached_property
    def sourced_water_by_volume(self) -> Figure:
        return first_known(
            share(self._sheet.water_vol_pct),
            times(share(self._sheet.water_wt_pct), self.density / WATER_DENSITY),
            self._water_between_voc_figures(),
        )

    def _water_between_voc_figures(self) -> Figure:
        actual, less_water = self._sheet.voc_actual, self._sheet.voc_less_water
        if actual is None or not less_water or isinstance(self.exempt_by_volume, Unknown):
            return NOT_STATED
        return max(ZERO, ONE - actual / less_water - self.exempt_by_volume)

    @cached_property
    def blank_water(self) -> Figure:
        """Zero only where the sheet leaves no room for water, or where water counts as VOC.

        Taking every blank for zero would pass a waterborne coating that fails.
        """
        sheet = self._sheet
        volatiles_less_exempt = share(sheet.volatile_wt_pct) - self.exempt_by_weight
        if sheet.voc_wt_pct is None and isinstance(volatiles_less_exempt, Decimal):
            return ZERO
        accounted_for = (
            first_known(share(sheet.voc_wt_pct), self.content(sheet.voc_actual) / self.density)
            + share(sheet.exempt_wt_pct or ZERO)
            + self.sourced_solids_by_weight
        )
        if isinstance(accounted_for, Decimal) and (
            significant(accounted_for) >= ONE - SHARE_TOLERANCE
        ):
            return ZERO
        return self._lacks("water content (enter 0 if there is none)")

    @cached_property
    def less_water_and_exempt(self) -> Figure:
        """The share of the volume that is neither water nor exempt solvent."""
        return ONE - self._unless_overfull(self.water_by_volume + self.exempt_by_volume)

    @cached_property
    def is_all_water_or_exempt(self) -> bool:
        if isinstance(self.voc.by_weight, Decimal) and self.voc.by_weight > 0:
            return False
        shares = (
            self.water_by_weight + self.exempt_by_weight,
            ONE - self.less_water_and_exempt,
        )
        return any(isinstance(each, Decimal) and significant(each) >= ONE for each in shares)

    # VOC

    @cached_property
    def voc(self) -> VocContent:
        """The VOC as measured."""
        sheet = self._sheet
        by_weight = first_known(share(sheet.voc_wt_pct), self.voc_in_volatiles)
        per_volume = first_known(
            self.content(sheet.voc_actual),
            times(self.content(sheet.voc_less_water), not_below_zero(self.less_water_and_exempt)),
        )
        lacking = self._lacks("VOC content")
        return VocContent(
            first_known(by_weight, times(per_volume, ONE / self.density), otherwise=lacking),
            first_known(times(by_weight, self.density), per_volume, otherwise=lacking),
        )

    @cached_property
    def voc_in_volatiles(self) -> Figure:
        volatiles = share(self._sheet.volatile_wt_pct)
        return self._remainder(volatiles - self.water_by_weight - self.exempt_by_weight, "VOC")

    @cached_property
    def voc_judged(self) -> VocContent:
        """The VOC that averages count: a waterborne lab result is taken at its confidence limits.

        Georgia 2.51.5(a)(1).
        """
        if not self.is_at_confidence_limits:
            return self.voc
        sheet = self._sheet
        water, exempt = self.water_by_weight, self.exempt_by_weight
        volatiles = first_known(share(sheet.volatile_wt_pct), self.voc.by_weight + water + exempt)
        by_weight = not_below_zero(
            volatiles * (ONE - share(sheet.volatile_precision_pct))
            - water * (ONE + share(sheet.water_precision_pct))
            - exempt
        )
        return VocContent(by_weight, times(by_weight, self.density - DENSITY_PRECISION))

    @cached_property
    def is_at_confidence_limits(self) -> bool:
        sheet = self._sheet
        precisions = sheet.volatile_precision_pct, sheet.water_precision_pct
        return None not in precisions and self.is_waterborne_lab_result

    @property
    def is_waterborne_lab_result(self) -> bool:
        water = self.water_by_weight
        return self._sheet.source == Source.METHOD_24 and isinstance(water, Decimal) and water > 0

    @cached_property
    def voc_less_water(self) -> Figure:
        """The measured VOC per volume less water and exempt solvent."""
        volume = self.less_water_and_exempt
        if isinstance(volume, Decimal) and volume <= 0:
            return self._fault("leaves no volume once water and exempt solvent are taken out")
        return self.voc.per_volume / volume

    @property
    def stated_voc_less_water(self) -> Figure:
        return self.content(self._sheet.voc_less_water)

    # Solids. Thinners and cleanup solvents have none.

    @cached_property
    def solids_by_weight(self) -> Figure:
        rest = ONE - self.voc.by_weight - self.water_by_weight - self.exempt_by_weight
        return first_known(self.sourced_solids_by_weight, self._remainder(rest, "solids"))

    @property
    def sourced_solids_by_weight(self) -> Figure:
        if self.material.kind != Kind.COATING:
            return ZERO
        sheet = self._sheet
        return first_known(share(sheet.solids_wt_pct), ONE - share(sheet.volatile_wt_pct))

    @cached_property
    def solids_by_volume(self) -> Figure:
        if self.material.kind != Kind.COATING:
            return ZERO
        if self._sheet.source == Source.METHOD_24:
            others = [lender.solids_by_volume for lender in self.lenders]
        else:
            others = [self.derived_solids_by_volume]
        stated = share(self._sheet.solids_vol_pct)
        return first_known(stated, *others, otherwise=self._lacks("solids by volume"))

    @cached_property
    def indiana_solids(self) -> Figure:
        """Indiana (b)(2) goes by the solvent's own density, even over a stated figure."""
        sheet = self._sheet
        if self.material.kind == Kind.COATING:
            if sheet.voc_density is not None:
                return self.derived_solids_by_volume
            if sheet.source == Source.METHOD_24 and sheet.solids_vol_pct is None:
                borrowed = (lender.indiana_solids for lender in self.lenders)
                return first_known(*borrowed, otherwise=self.solids_by_volume)
        return self.solids_by_volume

    @property
    def lenders(self) -> list["Composition"]:
        return [Composition(self.material, formulation) for formulation in self._formulations]

    @property
    def derived_solids_by_volume(self) -> Figure:
        solvent = self.voc.per_volume / self.content(self._sheet.voc_density)
        return self._remainder(self.less_water_and_exempt - solvent, "solids")

    # What is wrong

    def _remainder(self, rest: Figure, name: str) -> Figure:
        """A figure found by difference. Far below zero, the sheet contradicts itself."""
        if isinstance(rest, Decimal) and rest < -SHARE_TOLERANCE:
            return self._fault(f"has figures that leave less than no {name}")
        return not_below_zero(rest)

    def _unless_overfull(self, part: Figure) -> Figure:
        """A density in the wrong unit must not turn a coating into water with no VOC."""
        if isinstance(part, Decimal) and part > ONE + SHARE_TOLERANCE:
            return self._fault("has more water and exempt solvent than volume: check its densities")
        return part

    def _lacks(self, figure: str) -> Unknown:
        return self._fault(f"gives no {figure}")

    def _fault(self, predicate: str) -> Unknown:
        material = self.material
        if self.analysis:
            text = f"{material.code}: the {self.analysis} {predicate}."
            return unknown(Note(text, Fix.CORRECT_ANALYSIS, self.analysis.ref))
        text = f"{material.code} has no analysis in force."
        return unknown(Note(text, Fix.ADD_ANALYSIS, material.ref))
