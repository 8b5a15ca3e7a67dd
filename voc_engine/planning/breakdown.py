"""What a figure is made of: by material, and by month."""

from collections import defaultdict
from decimal import Decimal
from itertools import starmap
from typing import NamedTuple

from voc_engine.figures import ZERO, Figure, known, total
from voc_engine.judge import Verdict
from voc_engine.makeup import Portion
from voc_engine.materials import Material
from voc_engine.methods import EACH_COATING, Method
from voc_engine.periods import MONTH
from voc_engine.plant import Operation, Requirement
from voc_engine.quantities import VOC, VOLUME_LESS_WATER_AND_EXEMPT, Quantity
from voc_engine.spans import ALL_TIME
from voc_engine.usage import Entry

Parts = list[tuple[Entry, Portion]]


class Driver(NamedTuple):
    """One material's part in a result, before any control device."""

    material: Material
    volume: Figure
    mass: Figure
    voc: Figure
    # Of the period's VOC. None if that is unknown, or there is none.
    share: Decimal | None
    # The average, had it been used alone. None for a total, or if it adds nothing to divide by.
    alone: Figure | None


def drivers(verdict: Verdict) -> list[Driver]:
    """With mixes taken apart. What is unknown comes first, then the most VOC."""
    sheet = verdict.sheet
    summed = [VOC, VOLUME_LESS_WATER_AND_EXEMPT] if verdict.method is EACH_COATING else sheet.summed
    if not summed:
        return []
    masses, divisor = (summed, None) if verdict.method.is_total else (summed[:1], summed[1])
    used: dict[Material, Parts] = defaultdict(list)
    for entry in sheet.entries():
        for portion in entry.portions:
            used[portion.composition.material].append((entry, portion))
    voc = {each: total(_sum(mass, parts) for mass in masses) for each, parts in used.items()}
    whole = known(total(voc.values()))

    def driver(material: Material, parts: Parts) -> Driver:
        below = _sum(divisor, parts) if divisor else ZERO
        return Driver(
            material,
            total(portion.volume for _, portion in parts),
            total(portion.mass for _, portion in parts),
            voc[material],
            known(voc[material] / whole) if whole else None,
            None if below == ZERO else voc[material] / below,
        )

    return sorted(
        starmap(driver, used.items()),
        key=lambda each: (isinstance(each.voc, Decimal), -(known(each.voc) or ZERO)),
    )


def _sum(quantity: Quantity, parts: Parts) -> Figure:
    return total(starmap(quantity.of, parts))


def monthly_total(line: Operation, method: Method, unit: str) -> Requirement:
    """A stand-in with no real limit, to have the engine add up a line's VOC by month."""
    return Requirement(method.title, line, method.code, MONTH.code, Decimal("1e30"), unit, ALL_TIME)
