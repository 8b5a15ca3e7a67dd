"""Units of measure, each as its size in kilograms, liters or kilograms per liter."""

from decimal import Decimal
from enum import Enum

from voc_engine.figures import HUNDRED, NOT_STATED, Figure

GALLON = Decimal("3.785411784")
POUND = Decimal("0.45359237")
POUND_PER_GALLON = POUND / GALLON
WATER_DENSITY = Decimal("8.33") * POUND_PER_GALLON

VOLUMES = {
    "gal": GALLON,
    "qt": GALLON / 4,
    "pt": GALLON / 8,
    "floz": GALLON / 128,
    "l": Decimal(1),
    "ml": Decimal("0.001"),
}
MASSES = {"lb": POUND, "kg": Decimal(1), "g": Decimal("0.001")}
# Counts a material's own can, pail or drum.
EACH = "each"

CONTENTS = {"lb/gal": POUND_PER_GALLON, "kg/l": Decimal(1), "g/l": Decimal("0.001")}
DENSITIES = CONTENTS | {"sg": WATER_DENSITY}
TOTALS = {"lb": POUND, "ton": 2000 * POUND, "kg": Decimal(1), "Mg": Decimal(1000)}

MASS_RATIOS = {"kg/kg": Decimal(1)}
# In dry standard cubic meters an hour.
FLOWS = {"dscm/h": Decimal(1), "dscfm": Decimal("0.028316846592") * 60}
# A degree's size in degrees Fahrenheit, and where the scale has water freeze.
TEMPERATURES = {"F": (Decimal(1), Decimal(32)), "C": (Decimal("1.8"), Decimal(0))}

SIZES = VOLUMES | MASSES | DENSITIES | TOTALS | MASS_RATIOS | {"%": Decimal("0.01")}


class Dimension(Enum):
    """What a term measures, with the US and the metric unit that it is shown in."""

    MASS = ("lb", "kg")
    VOLUME = ("gal", "l")
    CONTENT = ("lb/gal", "kg/l")
    SHARE = ("%", "%")

    def unit(self, *, metric: bool) -> str:
        us_unit, metric_unit = self.value
        return metric_unit if metric else us_unit


def is_metric(limit_unit: str) -> bool:
    return limit_unit not in {"lb/gal", "lb", "ton"}


def share(percent: Decimal | None) -> Figure:
    return NOT_STATED if percent is None else percent / HUNDRED


def temperature_in(unit: str, temperature: Decimal, given_in: str) -> Decimal:
    above_freezing = temperature - TEMPERATURES[given_in][1]
    return degrees_between(unit, above_freezing, given_in) + TEMPERATURES[unit][1]


def degrees_between(unit: str, difference: Decimal, given_in: str) -> Decimal:
    """A difference of two temperatures, in `unit`."""
    return difference * TEMPERATURES[given_in][0] / TEMPERATURES[unit][0]
