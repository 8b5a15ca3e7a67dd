"""What each method adds up, and the column of the sheet of amounts that holds it."""

from collections.abc import Iterable
from typing import NamedTuple

from voc_engine import methods, quantities
from voc_engine.methods import METHODS, Method
from voc_engine.plant import Requirement
from voc_engine.quantities import MEASURED_VOC, VOC, Quantity


class Sum(NamedTuple):
    key: str
    heading: str


SUMS = {
    VOC: Sum("voc", "VOC for averages"),
    MEASURED_VOC: Sum("measured_voc", "VOC as measured"),
    quantities.CLEANUP_VOC: Sum("cleanup_voc", "VOC in cleanup solvent"),
    quantities.VOLUME_LESS_WATER_AND_EXEMPT: Sum("less_water", "Volume less water and exempt"),
    quantities.COATING_VOLUME_LESS_WATER: Sum("coating_less_water", "Coating less water"),
    quantities.SOLIDS_MASS: Sum("solids_mass", "Solids"),
    quantities.SOLIDS_VOLUME: Sum("solids", "Solids"),
    quantities.INDIANA_SOLIDS: Sum("indiana_solids", "Solids, Indiana"),
    quantities.PAPER_SOLIDS_APPLIED: Sum("paper_applied", "Solids applied"),
    quantities.PLASTIC_SOLIDS_APPLIED: Sum("plastic_applied", "Solids applied to plastic"),
    quantities.SOLIDS_DEPOSITED: Sum("deposited", "Solids deposited"),
}
# A method that is not a total divides its VOC by one of these.
DIVISORS = {
    methods.LESS_WATER: quantities.VOLUME_LESS_WATER_AND_EXEMPT,
    methods.EACH_COATING: quantities.VOLUME_LESS_WATER_AND_EXEMPT,
    methods.LESS_WATER_GEORGIA: quantities.COATING_VOLUME_LESS_WATER,
    methods.SOLIDS_USED: quantities.SOLIDS_VOLUME,
    methods.SOLIDS_APPLIED: quantities.PAPER_SOLIDS_APPLIED,
    methods.PLASTIC_PARTS: quantities.PLASTIC_SOLIDS_APPLIED,
    methods.SOLIDS_DEPOSITED: quantities.SOLIDS_DEPOSITED,
    methods.SOLIDS_EQUIVALENT: quantities.INDIANA_SOLIDS,
    methods.TAPE_LABEL: quantities.SOLIDS_MASS,
}


def voc_of(method: Method) -> Quantity:
    return MEASURED_VOC if method.is_total else VOC


def needed_by(requirements: Iterable[Requirement]) -> list[Quantity]:
    # Recovery devices and the exemption for small lines go by the VOC as measured.
    needed = {MEASURED_VOC, quantities.CLEANUP_VOC}
    for method in (METHODS[each.method] for each in requirements):
        if not method.is_total:
            needed |= {VOC, DIVISORS[method]}
    return [quantity for quantity in SUMS if quantity in needed]
