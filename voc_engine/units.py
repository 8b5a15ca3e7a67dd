"""Units of measure, each as its size in kilograms, liters or kilograms per liter."""

from decimal import Decimal
from enum import Enum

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

SIZES = VOLUMES | MASSES | DENSITIES | TOTALS | {"%": Decimal("0.01")}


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
