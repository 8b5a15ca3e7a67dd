"""Which of a material's analyses governs a use of it."""

from collections.abc import Iterable
from datetime import date
from typing import NamedTuple

from voc_engine.materials import Analysis, Material, Source


class Governing(NamedTuple):
    analysis: Analysis | None
    # Method 24 does not measure volume solids. These supply them, in order.
    formulations: tuple[Analysis, ...]


def governing(material: Material, day: date, lot: str = "") -> Governing:
    """Method 24 governs over formulation data (Georgia 2.46.6(a)), and a lot's own over both."""
    in_force = [each for each in material.analyses if not each.lot and each.since <= day]
    # A lab result comes after the use, so a lot's analyses count whatever their dates.
    of_lot = [each for each in material.analyses if lot and each.lot.lower() == lot.lower()]

    lot_formulation = _latest(of_lot, Source.FORMULATION)
    formulation = _latest(in_force, Source.FORMULATION)
    if of_lot:
        analysis = _latest(of_lot, Source.METHOD_24) or lot_formulation
    else:
        analysis = _latest(_since_reformulation(in_force), Source.METHOD_24) or formulation
    return Governing(analysis, tuple(filter(None, [lot_formulation, formulation])))


def _since_reformulation(analyses: list[Analysis]) -> list[Analysis]:
    """A reissued data sheet leaves lab results standing. Only a changed product retires them."""
    changes = [
        each.since for each in analyses if each.reformulated and each.source == Source.FORMULATION
    ]
    last_change = max(changes, default=date.min)
    return [each for each in analyses if each.since >= last_change]


def _latest(analyses: Iterable[Analysis], source: Source) -> Analysis | None:
    of_source = (each for each in analyses if each.source == source)
    return max(of_source, key=lambda each: each.since, default=None)
